package io.github.rankone.io.internal.read.csv;

import io.github.rankone.io.internal.read.column.ColumnBuffer;
import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.read.layout.LongRows;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.text.Block;
import io.github.rankone.io.internal.read.text.BlockScanner;
import io.github.rankone.io.internal.read.text.Encodings;
import io.github.rankone.io.internal.read.text.LineHandler;
import io.github.rankone.io.internal.read.text.NumberScanner;
import io.github.rankone.io.internal.table.ReadContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The fast path of a long CSV: labels and plain numbers, quoted or not, with no String for a label seen before. */
final class LongRowScanner extends BlockScanner {
    private static final int IGNORED = -1;
    private static final long ONES = 0x0101010101010101L;

    private final LongRows rows;
    private final char delimiter;
    private final ReadContext reading;
    private final ValueParser values;
    private final NumberScanner numbers;
    /** Each scanner has its own caches, so that threads need no lock to look a label up. */
    private final LabelCache[] caches;

    private final int order;

    /** For each column: its mode, or the order plus its first place among the columns of numbers. */
    private final int[] roles;

    private final long[][] keys;
    private final int[][] starts;
    private final int[][] ends;
    private final int[][] ids;
    private final double[][] amounts;

    /** The imaginary parts of the values; null unless they may be complex. */
    private double @Nullable [] imaginary;

    LongRowScanner(LineHandler handler, LongRows rows, char delimiter, ReadContext reading) {

        super(handler);
        this.rows = rows;
        this.delimiter = delimiter;
        this.reading = reading;

        values = rows.values();
        numbers = new NumberScanner(values.certainMark());
        order = rows.entries().order();
        caches = new LabelCache[order];
        Arrays.setAll(caches, mode -> new LabelCache());
        Roles columns = rows.columns();
        roles = new int[columns.width()];
        Arrays.fill(roles, IGNORED);
        amounts = new double[columns.numbers().length][0];
        for (int role = order + amounts.length - 1; role >= 0; role--) {
            roles[role < order ? columns.modes()[role] : columns.numbers()[role - order]] = role;
        }
        imaginary = reading.options().complex() ? new double[0] : null;
        keys = new long[order][0];
        starts = new int[order][0];
        ends = new int[order][0];
        ids = new int[order][0];
    }

    @Override
    protected BlockScanner fork() {
        return new LongRowScanner(handler, rows, delimiter, reading);
    }

    @Override
    protected void resize(int capacity) {
        imaginary = imaginary == null ? null : Arrays.copyOf(imaginary, capacity);
        for (int mode = 0; mode < order; mode++) {
            keys[mode] = Arrays.copyOf(keys[mode], capacity);
            starts[mode] = Arrays.copyOf(starts[mode], capacity);
            ends[mode] = Arrays.copyOf(ends[mode], capacity);
            ids[mode] = new int[capacity];
        }
        for (int amount = 0; amount < amounts.length; amount++) {
            amounts[amount] = Arrays.copyOf(amounts[amount], capacity);
        }
    }

    @Override
    protected int scanLine(int start, int slot) {
        byte[] bytes = block.bytes;
        int at = start;
        for (int column = 0; column < roles.length; column++) {
            if (column > 0 && bytes[at++] != delimiter) {
                return ODD;
            }
            while (bytes[at] == ' ') {
                at++;
            }
            boolean quoted = bytes[at] == '"';
            at += quoted ? 1 : 0;
            int role = roles[column];
            at = role >= order
                    ? scanAmount(at, role - order, slot)
                    : scanLabel(at, quoted ? '"' : delimiter, role, slot);
            if (at == ODD || (quoted && bytes[at++] != '"')) {
                return ODD;
            }
        }
        while (bytes[at] == delimiter || bytes[at] == ' ') {
            at++;
        }
        return Block.isLineEnd(bytes[at]) ? at : ODD;
    }

    private int scanAmount(int start, int amount, int slot) {
        int end = numbers.scan(block, start, amounts[amount], slot);
        end = values.isMarker(amounts[amount][slot]) ? ODD : end;
        return imaginary == null || amount > 0 || end == ODD ? end : scanImaginary(end, imaginary, slot);
    }

    /** What may follow the real part, as in 1.5-2i. */
    private int scanImaginary(int start, double[] parts, int slot) {
        byte[] bytes = block.bytes;
        parts[slot] = 0;
        if (bytes[start] != '-' && (bytes[start] != '+' || bytes[start + 1] == '-')) {
            return start;
        }
        int end = numbers.scan(block, bytes[start] == '+' ? start + 1 : start, parts, slot);
        return end != ODD && (bytes[end] == 'i' || bytes[end] == 'j') ? end + 1 : ODD;
    }

    /** A label ends at the closing character or at any control character up to CR, found eight bytes at a time. */
    private int scanLabel(int start, char closing, int mode, int slot) {

        long hash = 0;
        for (int at = start; ; at += Long.BYTES) {
            long word = block.word(at);
            long others = word ^ (closing * ONES);
            long stops = (((others - ONES) & ~others) | ((word - 0x0E * ONES) & ~word)) & (ONES << 7);
            if (stops == 0) {
                hash = LabelCache.mix(hash, word);
                continue;
            }
            int length = Long.numberOfTrailingZeros(stops) >>> 3;
            if (mode == IGNORED) {
                return at + length;
            }
            long tail = LabelCache.leadingBytes(word, length);
            keys[mode][slot] = at == start ? tail : LabelCache.mix(hash, tail) | LabelCache.HASHED;
            starts[mode][slot] = start;
            ends[mode][slot] = at + length;
            return at + length == start ? ODD : at + length;
        }
    }

    @Override
    protected void commitSlots(int from, int to, int firstLine) {

        // New labels are taken row by row, so that they keep the order of the file.
        for (int slot = from; slot < to; slot++) {
            for (int mode = 0; mode < order; mode++) {
                if (ids[mode][slot] == LabelCache.UNKNOWN) {
                    ids[mode][slot] = addLabel(mode, slot, firstLine + slot - from);
                }
            }
        }
        ColumnBuffer entries = rows.entries();

        int position = entries.addAll(ids, amounts[0], from, to, firstLine, block.fraction);
        if (imaginary != null) {
            entries.setImaginary(position, imaginary, from, to);
        }
        for (int further = 1; further < amounts.length; further++) {
            System.arraycopy(
                    amounts[roles[rows.columns().numbers()[further]] - order],
                    from,
                    entries.further(further - 1),
                    position,
                    to - from);
        }
    }

    @Override
    protected void finishSlots(int from, int to) {
        for (int mode = 0; mode < order; mode++) {
            findLabels(mode, from, to);
        }
    }

    private void findLabels(int mode, int from, int to) {
        LabelCache cache = caches[mode];
        long[] key = keys[mode];
        int[] start = starts[mode];
        int[] end = ends[mode];
        int[] id = ids[mode];
        cache.prefetch(key, from, to);
        for (int slot = from; slot < to; slot++) {
            id[slot] = cache.find(key[slot], block, start[slot], end[slot]);
        }
    }

    private int addLabel(int mode, int slot, int line) {
        int start = starts[mode][slot];
        int end = ends[mode][slot];
        int id = caches[mode].find(keys[mode][slot], block, start, end);
        if (id == LabelCache.UNKNOWN) {
            id = rows.modes().id(mode, Fields.trim(Encodings.decode(block.bytes, start, end, line, reading)), line);
            caches[mode].put(keys[mode][slot], block, start, end, id);
        }
        return id;
    }
}
