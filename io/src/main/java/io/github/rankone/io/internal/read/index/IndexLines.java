package io.github.rankone.io.internal.read.index;

import io.github.rankone.io.internal.read.column.ColumnBuffer;
import io.github.rankone.io.internal.read.column.IndexModes;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.BlockPipeline;
import io.github.rankone.io.internal.read.text.BlockScanner;
import io.github.rankone.io.internal.read.text.LineHandler;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lines of indices and a value between blanks: the body of a .tns, an sptensor or a coordinate Matrix Market file. */
final class IndexLines implements LineHandler {
    private final ReadContext reading;
    private final ValueParser values;
    private final int valueFields;
    private final ColumnBuffer entries;
    private final ColumnBuffer unvalued;
    private final IndexModes modes;
    private final int[] index;

    /** A value takes one field, or two for its real and imaginary parts, or none where every value is 1. */
    IndexLines(int order, int valueFields, ValueParser values, ReadContext reading) {
        this.reading = reading;
        this.values = values;
        this.valueFields = valueFields;
        entries = new ColumnBuffer(order, reading.job());
        unvalued = new ColumnBuffer(order, reading.job());
        modes = new IndexModes(entries, unvalued, reading);
        index = new int[order];
    }

    void read(TextInput text, int firstLine) throws IOException {
        BlockScanner scanner =
                valueFields == 1 && !text.isSmall() ? new IndexScanner(this, entries, values) : new BlockScanner(this);
        BlockPipeline.run(text, firstLine, scanner, reading.job());
    }

    static boolean isComment(List<String> words) {
        return words.isEmpty() || words.get(0).startsWith("%") || words.get(0).startsWith("```");
    }

    @Override
    public void accept(String line, int number) {
        List<String> words = Fields.words(line);
        if (isComment(words)) {
            return;
        }
        int order = index.length;
        if (words.size() != order + valueFields) {
            throw Fault.BAD_TABLE.refusal(
                    number,
                    "expected " + Messages.count(order, "index", "indices") + (valueFields > 0 ? " and a value" : "")
                            + ", and found " + Messages.count(words.size(), "field", "fields") + ": "
                            + Messages.quote(Fields.trim(line)));
        }
        for (int mode = 0; mode < order; mode++) {
            long spelled = Fields.index(words.get(mode));
            if (spelled < 0) {
                throw Fault.BAD_TABLE.refusal(
                        number,
                        Messages.quote(words.get(mode))
                                + " is not an index, which is a whole number from 0 to 2^63-1;"
                                + " for labels pass --format csv, and for a matrix --layout wide");
            }
            index[mode] = modes.code(spelled);
        }
        if (valueFields == 0) {
            entries.add(index, 1, 0, number);
        } else if (valueFields == 1
                ? values.read(words.get(order), number)
                : values.readParts(words.get(order), words.get(order + 1), number)) {
            entries.add(index, values.real(), values.imaginary(), number);
        } else {
            unvalued.add(index, 0, 0, number);
        }
    }

    /** Refuses a file with more or fewer lines than its header declares. */
    void requireCount(long declared, int headerLine) {
        long found = (long) entries.count() + unvalued.count();
        if (found != declared) {
            throw Fault.BAD_TABLE.refusal(
                    headerLine,
                    "the header declares " + Messages.count(declared, "entry", "entries") + ", and the file holds "
                            + found + (found < declared ? "; it may be truncated" : ""));
        }
    }

    ColumnBuffer entries() {
        return entries;
    }

    /** The default base is 0 or 1, or −1 to let each mode count from 0 if it holds a 0. */
    List<Mode> modes(int @Nullable [] declaredShape, int defaultBase) {
        if (entries.count() == 0) {
            throw Messages.noEntries();
        }
        return modes.resolveAll(declaredShape, defaultBase);
    }
}
