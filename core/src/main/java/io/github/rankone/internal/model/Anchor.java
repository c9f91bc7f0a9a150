package io.github.rankone.internal.model;

import io.github.rankone.internal.job.Job;

/** Finds the entry at which factors are 1: the largest, and among equals the one with the least index. */
public final class Anchor {
    private static final int SLICE = 1 << 18;

    private Anchor() {}

    /** Its position. There must be an entry. */
    public static int find(Entries entries, Job job) {
        int slices = entries.count() / SLICE + 1;
        int[] best = new int[slices];
        job.parallel(
                slices,
                slice -> best[slice] = find(
                        entries, Job.cut(entries.count(), slice, slices), Job.cut(entries.count(), slice + 1, slices)));
        int found = best[0];
        for (int entry : best) {
            found = beats(entries, entry, found) ? entry : found;
        }
        return found;
    }

    private static int find(Entries entries, int from, int to) {
        int best = from;
        double largest = entries.magnitude(from);
        double[] values = entries.values();
        boolean real = entries.imaginary() == null;
        for (int entry = from + 1; entry < to; entry++) {
            if ((real ? Math.abs(values[entry]) : entries.magnitude(entry)) >= largest && beats(entries, entry, best)) {
                best = entry;
                largest = entries.magnitude(entry);
            }
        }
        return best;
    }

    private static boolean beats(Entries entries, int entry, int other) {
        int order = Double.compare(entries.magnitude(other), entries.magnitude(entry));
        for (int mode = 0; order == 0 && mode < entries.order(); mode++) {
            order = Integer.compare(entries.indices(mode)[entry], entries.indices(mode)[other]);
        }
        return order < 0;
    }
}
