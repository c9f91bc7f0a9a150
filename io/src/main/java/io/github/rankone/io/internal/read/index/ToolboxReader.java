package io.github.rankone.io.internal.read.index;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.read.column.ColumnBuffer;
import io.github.rankone.io.internal.read.column.DenseEntries;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.IndexModes;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.HeaderLines;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The Tensor Toolbox's text: a kind, the order and the sizes on three lines, then the values. */
public final class ToolboxReader {
    private static final List<String> KINDS = List.of("tensor", "sptensor", "matrix", "ktensor");

    private ToolboxReader() {}

    /** Whether this line is a lone word and the next a lone number, as no other format begins. */
    public static boolean startsAt(TextInput text, int line) throws IOException {
        List<String> words = Fields.words(text.line(line));
        int next = text.nextContentLine(line + 1, "#");
        return words.size() == 1
                && next > 0
                && Mode.wholeNumber(Fields.trim(text.line(next))) >= 0
                && (KINDS.contains(words.get(0).toLowerCase(Locale.ROOT)) || hasSizesAfter(text, next));
    }

    private static boolean hasSizesAfter(TextInput text, int orderLine) throws IOException {
        return text.hasLine(orderLine + 1)
                && Fields.words(text.line(orderLine + 1)).size()
                        == Math.max(2, Mode.wholeNumber(Fields.trim(text.line(orderLine))));
    }

    public static Frame read(TextInput text, ReadContext reading) throws IOException {
        HeaderLines header = new HeaderLines(text, "#");
        String kind = String.join(" ", header.words()).toLowerCase(Locale.ROOT);
        if (kind.equals("ktensor")) {
            throw header.fault("a ktensor holds factors, not entries; export full(K) instead");
        }
        if (!KINDS.contains(kind)) {
            throw header.fault("expected tensor, sptensor or matrix, and found " + Messages.quote(kind));
        }
        int order = header.numbers(1, "the number of modes")[0];
        if (order < 1 || order > Entries.MAX_ORDER) {
            throw header.fault("a tensor has 1 to " + Entries.MAX_ORDER + " modes, not " + order);
        }
        int[] shape = header.numbers(order, Messages.count(order, "size", "sizes"));
        if (DenseEntries.cells(shape) == 0) {
            throw Messages.noEntries();
        }
        if (!kind.equals("sptensor")) {
            DenseEntries cells = new DenseEntries(shape, kind.equals("tensor"), reading);
            new ValueLines(DenseEntries.cells(shape), false, cells::add, reading).read(text, header.line());
            return cells.toFrame("Tensor Toolbox " + kind, Map.of());
        }
        int count = header.numbers(1, "the number of entries")[0];
        IndexLines lines = new IndexLines(order, 1, new ValueParser(reading), reading);
        lines.read(text, header.line() + 1);
        lines.requireCount(count, header.line());
        // One base serves the whole file here, though the file does not record it.
        boolean fromZero = reading.options().indexBase() < 0 && holdsZero(lines.entries());
        if (fromZero) {
            reading.tell(ReadingCode.ZERO_BASED.of("the file holds an index of 0, so all its modes count"));
        }
        return lines.entries().toFrame("Tensor Toolbox sptensor", lines.modes(shape, fromZero ? 0 : 1));
    }

    private static boolean holdsZero(ColumnBuffer entries) {
        for (int mode = 0; mode < entries.order(); mode++) {
            if (entries.lowest(mode) == IndexModes.ZERO) {
                return true;
            }
        }
        return false;
    }
}
