package io.github.rankone.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What the zero entries say about dead columns, which no non-zero entry uses. Each set holds the dead columns of one
 * zero entry, and at least one of them is 0 in every completion.
 */
public final class ZeroSets implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet forced = new BitSet();
    private final List<int[]> shared = new ArrayList<>();

    /** Takes sets in any order, each ascending and without repeats. */
    public ZeroSets(List<int[]> sets) {
        for (int[] set : sets) {
            if (set.length == 1) {
                forced.set(set[0]);
            }
        }
        List<int[]> open = new ArrayList<>();
        for (int[] set : sets) {
            if (!holdsForced(set, set.length)) {
                open.add(set);
            }
        }
        open.sort(Arrays::compare);
        for (int[] set : open) {
            if (shared.isEmpty() || !Arrays.equals(set, shared.get(shared.size() - 1))) {
                shared.add(set);
            }
        }
    }

    /** The columns that are 0 in every completion. */
    public BitSet forced() {
        return forced;
    }

    /** The sets without a forced column, sorted. */
    public List<int[]> shared() {
        return shared;
    }

    /** Sets from which the constructor rebuilds this. */
    public List<int[]> sets() {
        List<int[]> sets = new ArrayList<>();
        for (int column = forced.nextSetBit(0); column >= 0; column = forced.nextSetBit(column + 1)) {
            sets.add(new int[] {column});
        }
        sets.addAll(shared);
        return sets;
    }

    /** Whether some set lies within the first {@code count} columns, which ascend without repeats. */
    public boolean anyWithin(int[] columns, int count) {
        return holdsForced(columns, count) || search(columns, 0, count, 0, 0, shared.size());
    }

    private boolean holdsForced(int[] columns, int count) {
        for (int i = 0; i < count; i++) {
            if (forced.get(columns[i])) {
                return true;
            }
        }
        return false;
    }

    /** Sets low…high share a prefix of {@code depth} matched columns. The depth is at most the order. */
    private boolean search(int[] columns, int from, int count, int depth, int low, int high) {
        if (low == high) {
            return false;
        }
        if (shared.get(low).length == depth) {
            return true;
        }
        for (int i = from; i < count; i++) {
            int first = firstAtLeast(columns[i], depth, low, high);
            if (search(columns, i + 1, count, depth + 1, first, firstAtLeast(columns[i] + 1, depth, first, high))) {
                return true;
            }
        }
        return false;
    }

    private int firstAtLeast(int column, int depth, int low, int high) {
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (shared.get(middle)[depth] < column) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
