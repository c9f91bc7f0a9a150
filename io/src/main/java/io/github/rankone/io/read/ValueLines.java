package io.github.rankone.io.read;

import io.github.rankone.io.table.InputException;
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
    private final Reading reading;
    private final Values values;
    private long found;

    ValueLines(long declared, boolean pairs, Sink sink, Reading reading) {
        this.declared = declared;
        this.sink = sink;
        this.reading = reading;
        fieldsPerValue = pairs ? 2 : 1;
        values = new Values(reading);
    }

    void read(TextInput text, int headerLine) throws IOException {
        BlockPipeline.run(text, headerLine + 1, new BlockScanner(this), reading.job());
        if (found < declared) {
            throw InputException.at(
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
            throw InputException.at(
                    number, "expected a real and an imaginary part, and found " + InputException.quote(line));
        }
        for (int at = 0; at < words.size(); at += fieldsPerValue) {
            if (++found > declared) {
                throw InputException.at(
                        number, "the file holds more than the " + declared + " values that it declares");
            }
            boolean given = fieldsPerValue == 1
                    ? values.read(words.get(at), number)
                    : values.readParts(words.get(at), words.get(at + 1), number);
            sink.add(given ? values.real() : Double.NaN, values.imaginary(), number);
        }
    }
}
