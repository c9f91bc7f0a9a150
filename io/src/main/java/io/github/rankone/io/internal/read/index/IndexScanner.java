package io.github.rankone.io.internal.read.index;

import io.github.rankone.io.internal.read.column.ColumnBuffer;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.Block;
import io.github.rankone.io.internal.read.text.BlockScanner;
import io.github.rankone.io.internal.read.text.LineHandler;
import io.github.rankone.io.internal.read.text.NumberScanner;
import java.util.Arrays;

/** The fast path of {@link IndexLines}: indices of up to nine digits and a plain number, between spaces or tabs. */
final class IndexScanner extends BlockScanner {
    private final ColumnBuffer entries;
    private final ValueParser values;
    private final NumberScanner numbers;
    private final int[][] codes;
    private double[] slotValues = new double[0];

    IndexScanner(LineHandler handler, ColumnBuffer entries, ValueParser values) {
        super(handler);
        this.entries = entries;
        this.values = values;
        numbers = new NumberScanner(values.certainMark());
        codes = new int[entries.order()][0];
    }

    @Override
    protected BlockScanner fork() {
        return new IndexScanner(handler, entries, values);
    }

    @Override
    protected void resize(int capacity) {
        for (int mode = 0; mode < codes.length; mode++) {
            codes[mode] = Arrays.copyOf(codes[mode], capacity);
        }
        slotValues = Arrays.copyOf(slotValues, capacity);
    }

    @Override
    protected int scanLine(int start, int slot) {
        byte[] bytes = block.bytes;

        int at = skipBlanks(bytes, start);
        for (int[] column : codes) {
            long word = block.word(at);
            int digits = NumberScanner.leadingDigits(word);
            int number = NumberScanner.digitsValue(word, digits);
            at += digits;
            if (!isBlank(bytes[at])) {
                int ninth = bytes[at++] - '0';
                if (ninth < 0 || ninth > 9 || !isBlank(bytes[at])) {
                    return ODD;
                }
                number = 10 * number + ninth;
            }
            column[slot] = number - 1;
            at = skipBlanks(bytes, at + 1);
        }
        at = numbers.scan(block, at, slotValues, slot);
        if (at == ODD || values.isMarker(slotValues[slot])) {
            return ODD;
        }
        at = skipBlanks(bytes, at);
        return Block.isLineEnd(bytes[at]) ? at : ODD;
    }

    private static boolean isBlank(byte character) {
        return character == ' ' || character == '\t';
    }

    private static int skipBlanks(byte[] bytes, int from) {
        int at = from;
        while (isBlank(bytes[at])) {
            at++;
        }
        return at;
    }

    @Override
    protected void commitSlots(int from, int to, int firstLine) {
        entries.addAll(codes, slotValues, from, to, firstLine, block.fraction);
    }
}
