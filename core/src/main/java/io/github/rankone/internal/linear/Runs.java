package io.github.rankone.internal.linear;

import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.LongIds;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows in the order of one term that has most of the columns, such as the workers of a panel. That term's block of MᵀWM is diagonal, so a pass
 * over its runs of rows eliminates, or <i>absorbs</i>, it exactly.
 *
 * @param first the term's first column
 * @param start the rows of its label j go from {@code start[j]} up to {@code start[j + 1]}
 * @param others the rows without that term
 */
public record Runs(int first, int[] start, Design others) {
    /** With fewer rows, nothing is slow enough for this to matter. */
    private static final int LEAST_ROWS = 20_000;

    private static final double WIDEST_RATIO = 1e13;

    /** Null unless there is such a term, and the rows are in its order. */
    static @Nullable Runs of(Design design) {
        int slot = dominant(design);
        if (slot < 0 || !isSorted(design, slot)) {
            return null;
        }
        int[] start = new int[design.blockWidth(slot) + 1];
        int[] levels = design.term(slot).levels();
        for (int row = 0; row < design.rows(); row++) {
            start[levels[row] + 1] = row + 1;
        }
        for (int label = 1; label < start.length; label++) {
            start[label] = Math.max(start[label], start[label - 1]);
        }
        return new Runs(
                design.term(slot).offset(),
                start,
                design.ofSlots(IntStream.range(0, design.width())
                        .filter(other -> other != slot)
                        .toArray()));
    }

    /** The slot of a term that has more columns than all others together; −1 if there is none, or terms share columns. */
    public static int dominant(Design design) {
        boolean apart = IntStream.range(1, design.width())
                .allMatch(slot ->
                        design.term(slot).offset() > design.term(slot - 1).offset());
        return !apart || design.width() < 2 || design.rows() < LEAST_ROWS
                ? -1
                : IntStream.range(0, design.width())
                        .filter(slot -> 2L * design.blockWidth(slot) > design.columns())
                        .findFirst()
                        .orElse(-1);
    }

    public static boolean isSorted(Design design, int slot) {
        int[] levels = design.term(slot).levels();
        for (int row = 1; row < design.rows(); row++) {
            if (levels[row] < levels[row - 1]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the rounding of each run's weighted mean leaves its lightest row a say. */
    boolean resolves(double @Nullable [] weights) {
        for (int label = 0; weights != null && label < labels(); label++) {
            double least = Double.POSITIVE_INFINITY;
            double total = 0;
            for (int row = start[label]; row < start[label + 1]; row++) {
                total += weights[row];
                least = weights[row] < least && weights[row] > 0 ? weights[row] : least;
            }
            if (total > WIDEST_RATIO * least) {
                return false;
            }
        }
        return true;
    }

    public int labels() {
        return start.length - 1;
    }

    /** Rows that span all of them over any ring: each pair of neighbours in a run whose difference is new, and one row of any other run. */
    public int[] spanning() {
        LongIds differences = new LongIds();
        IntList kept = new IntList();
        long[] hashes = new long[others.columns()];
        Arrays.setAll(hashes, CellSet::mix);
        for (int label = 0; label < labels(); label++) {
            int last = -1;
            long before = 0;
            for (int row = start[label]; row < start[label + 1]; row++) {
                long hash = 0;
                for (int slot = 0; slot < others.width(); slot++) {
                    hash += hashes[others.column(row, slot)];
                }
                int known = differences.size();
                if (row > start[label] && differences.id(hash - before) == known) {
                    if (last < row - 1) {
                        kept.add(row - 1);
                    }
                    kept.add(row);
                    last = row;
                }
                before = hash;
            }
            if (last < 0 && start[label] < start[label + 1]) {
                kept.add(start[label]);
            }
        }
        return kept.toArray();
    }

    /** The rows of some labels, spread evenly, that have about this many together. */
    public int[] sample(int rows) {
        IntList chosen = new IntList();
        for (int label : Gather.spread(labels(), (int) Math.max(1, (long) labels() * rows / others.rows()))) {
            for (int row = start[label]; row < start[label + 1]; row++) {
                chosen.add(row);
            }
        }
        return chosen.toArray();
    }
}
