package io.github.rankone.io.read;

import java.util.Arrays;

/** The fast path of {@link IndexLines}: indices of up to nine digits and a plain number, between spaces or tabs. */
final class IndexScanner extends BlockScanner {
    private final EntryBuffer entries;
    private final Values values;
    private final NumberScanner numbers;
    private final int[][] codes;
    private double[] slotValues = new double[0];

    IndexScanner(LineHandler handler, EntryBuffer entries, Values values) {
        super(handler);
        this.entries = entries;
        this.values = values;
        numbers = values.scanner();
        codes = new int[entries.order()][0];
    }

    @Override
    BlockScanner fork() {
        return new IndexScanner(handler, entries, values);
    }

    @Override
    void resize(int capacity) {
        for (int mode = 0; mode < codes.length; mode++) {
            codes[mode] = Arrays.copyOf(codes[mode], capacity);
        }
        slotValues = Arrays.copyOf(slotValues, capacity);
    }

    @Override
    int scanLine(int start, int slot) {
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
    void commitSlots(int from, int to, int firstLine) {
        entries.addAll(codes, slotValues, from, to, firstLine, block.fraction);
    }
}
