package io.github.rankone.io.read;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The fast path of a long CSV: labels and plain numbers, quoted or not, with no String for a label seen before. */
final class LongRowScanner extends BlockScanner {
    private static final int IGNORED = -1;
    private static final long ONES = 0x0101010101010101L;

    private final LongRows rows;
    private final char delimiter;
    private final Reading reading;
    private final Values values;
    private final NumberScanner numbers;
    /** Each scanner has its own, so that lookups need no turn. */
    private final LabelCache[] caches;

    private final int order;

    /** For each column: a mode, or the order plus 0, 1 or 2 for the value, the weight or the exposure. */
    private final int[] roles;

    private final long[][] keys;
    private final int[][] starts;
    private final int[][] ends;
    private final int[][] ids;
    private final double[][] amounts = new double[3][0];

    LongRowScanner(LineHandler handler, LongRows rows, char delimiter, Reading reading) {

        super(handler);
        this.rows = rows;
        this.delimiter = delimiter;
        this.reading = reading;

        values = rows.values();
        numbers = values.scanner();
        order = rows.entries().order();
        caches = new LabelCache[order];
        Arrays.setAll(caches, mode -> new LabelCache());
        LongColumns columns = rows.columns();
        roles = new int[columns.width()];
        Arrays.fill(roles, IGNORED);
        int[] numeric = {columns.value(), columns.weight(), columns.exposure()};
        for (int role = 0; role < order + numeric.length; role++) {
            int column = role < order ? columns.modes()[role] : numeric[role - order];
            if (column != LongColumns.NONE) {
                roles[column] = role;
            }
        }
        keys = new long[order][0];
        starts = new int[order][0];
        ends = new int[order][0];
        ids = new int[order][0];
    }

    @Override
    BlockScanner fork() {
        return new LongRowScanner(handler, rows, delimiter, reading);
    }

    @Override
    void resize(int capacity) {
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
    int scanLine(int start, int slot) {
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
        double number = amounts[amount][slot];
        return (amount > 0 && number < 0) || values.isMarker(number) ? ODD : end;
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
    void commitSlots(int from, int to, int firstLine) {

        // New labels are taken row by row, so that they keep the order of the file.
        for (int slot = from; slot < to; slot++) {
            for (int mode = 0; mode < order; mode++) {
                if (ids[mode][slot] == LabelCache.UNKNOWN) {
                    ids[mode][slot] = addLabel(mode, slot, firstLine + slot - from);
                }
            }
        }
        EntryBuffer entries = rows.entries();

        int position = entries.addAll(ids, amounts[0], from, to, firstLine, block.fraction);
        copy(amounts[1], from, to, entries.weights(), position);
        copy(amounts[2], from, to, entries.exposure(), position);
    }

    @Override
    void finishSlots(int from, int to) {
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

    private static void copy(double[] slots, int from, int to, double @Nullable [] target, int position) {
        if (target != null) {
            System.arraycopy(slots, from, target, position, to - from);
        }
    }
}
