package io.github.rankone.io.internal.read.index;

import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.BlockPipeline;
import io.github.rankone.io.internal.read.text.BlockScanner;
import io.github.rankone.io.internal.read.text.LineHandler;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import java.io.IOException;
import java.util.List;

/** The values of an array in text, between any blanks and line ends. */
final class ValueLines implements LineHandler {
    /** Takes the next value, which is NaN if it is missing. */
    interface Sink {
        void add(double real, double imaginary, int line);
    }

    private final long declared;
    private final int fieldsPerValue;
    private final Sink sink;
    private final ReadContext reading;
    private final ValueParser values;
    private long found;

    ValueLines(long declared, boolean pairs, Sink sink, ReadContext reading) {
        this.declared = declared;
        this.sink = sink;
        this.reading = reading;
        fieldsPerValue = pairs ? 2 : 1;
        values = new ValueParser(reading);
    }

    void read(TextInput text, int headerLine) throws IOException {
        BlockPipeline.run(text, headerLine + 1, new BlockScanner(this), reading.job());
        if (found < declared) {
            throw Fault.BAD_VALUE.refusal(
                    headerLine,
                    "the header declares " + declared + " values, and the file holds " + found
                            + "; it may be truncated");
        }
    }

    @Override
    public void accept(String line, int number) {
        List<String> words = Fields.words(line);
        if (IndexLines.isComment(words)) {
            return;
        }
        if (words.size() % fieldsPerValue != 0) {
            throw Fault.BAD_VALUE.refusal(
                    number, "expected a real and an imaginary part, and found " + Messages.quote(line));
        }
        for (int at = 0; at < words.size(); at += fieldsPerValue) {
            if (++found > declared) {
                throw Fault.BAD_VALUE.refusal(
                        number, "the file holds more than the " + declared + " values that it declares");
            }
            boolean given = fieldsPerValue == 1
                    ? values.read(words.get(at), number)
                    : values.readParts(words.get(at), words.get(at + 1), number);
            sink.add(given ? values.real() : Double.NaN, values.imaginary(), number);
        }
    }
}
