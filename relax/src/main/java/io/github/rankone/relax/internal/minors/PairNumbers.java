package io.github.rankone.relax.internal.minors;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;

/** Numbers the distinct pairs in a list by first appearance: in a plain table where that is small, else by hashing. */
final class PairNumbers {
    private static final int MAX_PAIRS = 1 << 29;
    private static final int CHECKPOINT_MASK = (1 << 16) - 1;

    /** The number of each pair of the list. */
    final int[] numbers;

    private int count;

    PairNumbers(int[] first, int firstSize, int[] second, int secondSize, int length, Job job) {
        if (length >= MAX_PAIRS) {
            throw new LimitException(
                    "the paper's methods take fewer than " + MAX_PAIRS + " entries; use the algebraic method");
        }
        numbers = new int[length];
        long cells = (long) firstSize * secondSize;
        int hashSlots = Integer.highestOneBit(length + length / 4 + 1) << 1;
        boolean direct = cells <= 3L * hashSlots && cells < MAX_PAIRS;
        int[] table = new int[direct ? (int) cells : hashSlots];
        long[] keys = new long[direct ? 0 : hashSlots];
        for (int at = 0; at < length; at++) {
            if ((at & CHECKPOINT_MASK) == CHECKPOINT_MASK) {
                job.checkpoint();
            }
            long key = (long) first[at] * secondSize + second[at];
            int slot = direct ? (int) key : claimSlot(keys, key + 1);
            if (table[slot] == 0) {
                table[slot] = ++count;
            }
            numbers[at] = table[slot] - 1;
        }
    }

    private static int claimSlot(long[] keys, long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & (keys.length - 1);
        while (keys[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        keys[slot] = key;
        return slot;
    }

    int count() {
        return count;
    }
}
