package io.github.rankone.internal.model;

import java.util.Arrays;
import java.util.List;

/** Numbers distinct longs from 0, in the order in which they first come. */
public final class LongIds {
    private long[] keys = new long[16];
    /** One more than the id of the key that hashes here; 0 for a free place. */
    private int[] table = new int[32];

    private int size;

    /** The id of a key, which is {@link #size()} before the call if the key is new. */
    public int id(long key) {
        int place = place(key);
        if (table[place] != 0) {
            return table[place] - 1;
        }
        keys[size++] = key;
        table[place] = size;
        if (size == keys.length) {
            grow();
        }
        return size - 1;
    }

    private int place(long key) {
        int mask = table.length - 1;
        int place = (int) (((key ^ key >>> 29) * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
        while (table[place] != 0 && keys[table[place] - 1] != key) {
            place = (place + 1) & mask;
        }
        return place;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * size);
        // While it fits the cache, a sparse table spares most lookups a second probe.
        table = new int[(size < 1 << 15 ? 8 : 4) * size];
        for (int id = 0; id < size; id++) {
            table[place(keys[id])] = id + 1;
        }
    }

    public int size() {
        return size;
    }

    public long key(int id) {
        return keys[id];
    }

    public long[] keys() {
        return Arrays.copyOf(keys, size);
    }

    /** For each of the first rows, a number that it shares with the rows that agree with it in all these columns. */
    public static int[] ofRows(List<int[]> columns, int rows) {
        int[] groups = new int[rows];
        for (int[] column : columns) {
            LongIds ids = new LongIds();
            for (int row = 0; row < rows; row++) {
                groups[row] = ids.id((long) groups[row] << 32 | column[row]);
            }
        }
        return groups;
    }
}
