package io.github.rankone.relax.internal.minors;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;

/**
 * A tensor seen as cubic: entry e is at (rows[e], columns[e]) of slice slices[e], and a slice is one combination of the
 * remaining indices. A symmetric entry appears once for each unordered pair of its indices, with the row first.
 */
public record Slices(
        boolean symmetric,
        int rowCount,
        int columnCount,
        int sliceCount,
        int count,
        int[] rows,
        int[] columns,
        int[] slices,
        double[] values) {
    /** The tensor has two modes or more. */
    public static Slices of(Entries entries, Job job) {
        Entries listed = entries.symmetric() ? everyPairFirst(entries, job) : entries;
        int count = listed.count();
        int[] slices = listed.order() > 2 ? listed.indices(2) : new int[count];
        int sliceCount = listed.order() > 2 ? listed.size(2) : 1;
        for (int mode = 3; mode < listed.order(); mode++) {
            PairNumbers pairs =
                    new PairNumbers(slices, sliceCount, listed.indices(mode), listed.size(mode), count, job);
            slices = pairs.numbers;
            sliceCount = pairs.count();
        }
        return new Slices(
                entries.symmetric(),
                listed.size(0),
                listed.size(1),
                sliceCount,
                count,
                listed.indices(0),
                listed.indices(1),
                slices,
                listed.values());
    }

    private static Entries everyPairFirst(Entries entries, Job job) {
        int order = entries.order();
        long most = (long) entries.count() * order * (order - 1) / 2;
        Job.requireHeap(most * (4.0 * order + 72), "listing the permutations of the entries");
        int[][] indices = new int[order][(int) Math.min(most, Entries.MAX_COUNT)];
        double[] values = new double[indices[0].length];
        int count = 0;
        for (int entry = 0; entry < entries.count(); entry++) {
            if (entry % 4096 == 0) {
                job.checkpoint();
            }
            int[] index = entries.index(entry);
            Arrays.sort(index);
            for (int p = 0; p < order; p++) {
                for (int q = p + 1; q < order; q++) {
                    boolean repeated = (p > 0 && index[p] == index[p - 1]) || (q > p + 1 && index[q] == index[q - 1]);
                    if (!repeated) {
                        putPairFirst(index, p, q, indices, count);
                        values[count++] = entries.values()[entry];
                    }
                }
            }
        }
        return new Entries(entries.shape(), true, count, indices, values, null);
    }

    private static void putPairFirst(int[] index, int p, int q, int[][] indices, int position) {
        indices[0][position] = index[p];
        indices[1][position] = index[q];
        int next = 2;
        for (int mode = 0; mode < index.length; mode++) {
            if (mode != p && mode != q) {
                indices[next++][position] = index[mode];
            }
        }
    }

    /** The entry of largest magnitude; among equals, the one with the least row and then the least column. */
    int largest() {
        int best = 0;
        double largest = Math.abs(values[0]);
        for (int entry = 1; entry < count; entry++) {
            double magnitude = Math.abs(values[entry]);
            if (magnitude > largest || (magnitude == largest && precedes(entry, best))) {
                best = entry;
                largest = magnitude;
            }
        }
        return best;
    }

    /** The default pivot: the row and the column of the largest entry. */
    public int[] largestPair() {
        int entry = largest();
        return new int[] {rows[entry], columns[entry]};
    }

    private boolean precedes(int entry, int other) {
        return rows[entry] != rows[other] ? rows[entry] < rows[other] : columns[entry] < columns[other];
    }
}
