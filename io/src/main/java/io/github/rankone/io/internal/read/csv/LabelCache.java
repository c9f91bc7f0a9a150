package io.github.rankone.io.internal.read.csv;

import io.github.rankone.io.internal.read.text.Block;
import java.util.Arrays;

/**
 * Finds a label by its bytes, which hold no 0. The key of a label under eight bytes is those bytes; of a longer one, their
 * hash. All is in two flat arrays, since a lookup costs what its cache misses cost.
 */
final class LabelCache {
    static final int UNKNOWN = -1;

    /** Set in the key of a long label, whose bytes must then be compared. */
    static final long HASHED = Long.MIN_VALUE;

    /** Pairs of a key, or 0, and what it leads to: the label's id, below the place of its bytes in the pool. */
    private long[] table = new long[64];

    private long[] pool = new long[64];
    private final long[] sink = new long[1];
    private int pooled;
    private int size;

    static long mix(long hash, long word) {
        return Long.rotateLeft((hash ^ word) * 0x9E3779B97F4A7C15L, 29);
    }

    /** The first 0 to 7 bytes of a word. */
    static long leadingBytes(long word, int count) {
        return word & ((1L << (8 * count)) - 1);
    }

    /** Brings what these keys lead to into the cache. With no branch in the loop, its misses overlap. */
    void prefetch(long[] keys, int from, int to) {
        long sum = 0;
        for (int at = from; at < to; at++) {
            sum += pool[(int) (table[home(keys[at]) + 1] >>> 32) & (pool.length - 1)];
        }
        // The store keeps the compiler from dropping the loads.
        sink[0] = sum;
    }

    /** The id of the label that these bytes spell, or {@link #UNKNOWN}. */
    int find(long key, Block block, int from, int to) {
        int place = place(key);
        long found = table[place + 1];
        return table[place] != 0 && ((key & HASHED) == 0 || matches((int) (found >>> 32), block, from, to))
                ? (int) found
                : UNKNOWN;
    }

    /** Remembers a label, unless another has its hash. */
    void put(long key, Block block, int from, int to, int id) {
        int place = place(key);
        if (table[place] != 0) {
            return;
        }
        table[place] = key;
        table[place + 1] = ((long) pooled << 32) | id;
        for (int at = from; at <= to && (key & HASHED) != 0; at += Long.BYTES) {
            pool = pooled < pool.length ? pool : Arrays.copyOf(pool, 2 * pooled);
            pool[pooled++] = to - at < Long.BYTES ? leadingBytes(block.word(at), to - at) : block.word(at);
        }
        if (4 * ++size > table.length) {
            grow();
        }
    }

    /** The last word of each label ends in 0, so equal words mean equal lengths. */
    private boolean matches(int start, Block block, int from, int to) {
        int next = start;
        int at = from;
        for (; to - at >= Long.BYTES; at += Long.BYTES) {
            if (pool[next++] != block.word(at)) {
                return false;
            }
        }
        return pool[next] == leadingBytes(block.word(at), to - at);
    }

    private int home(long key) {
        return (int) (((key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L) >>> 33) & (table.length - 2);
    }

    private int place(long key) {
        int place = home(key);
        while (table[place] != key && table[place] != 0) {
            place = (place + 2) & (table.length - 2);
        }
        return place;
    }

    private void grow() {
        long[] old = table;
        table = new long[2 * old.length];
        for (int at = 0; at < old.length; at += 2) {
            if (old[at] != 0) {
                System.arraycopy(old, at, table, place(old[at]), 2);
            }
        }
    }
}
