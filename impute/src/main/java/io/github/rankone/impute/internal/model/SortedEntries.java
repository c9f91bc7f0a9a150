package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The given entries, sorted once for each mode. All models that are tried on them share it. */
public final class SortedEntries {

    final Entries entries;
    final Fibres[] fibres;

    public SortedEntries(Entries entries, Job job) {
        this.entries = entries;
        fibres = new Fibres[entries.order()];
        job.parallel(fibres.length, mode -> fibres[mode] = new Fibres(entries, mode));
    }

    /** The entries' positions, sorted by their labels in these modes, of which the first varies slowest. */
    public static int[] sorted(Entries entries, int[] modes) {
        int[] positions = IntStream.range(0, entries.count()).toArray();
        for (int at = modes.length - 1; at >= 0; at--) {
            positions = sorted(positions, entries, modes[at]);
        }
        return positions;
    }

    /** A stable counting sort of positions by their labels in one mode. */
    private static int[] sorted(int[] positions, Entries entries, int mode) {
        int[] labels = Gather.of(entries.indices(mode), positions);
        int[] next = new int[entries.size(mode) + 1];
        for (int label : labels) {
            next[label + 1]++;
        }
        Arrays.parallelPrefix(next, Integer::sum);
        int[] sorted = new int[positions.length];
        for (int at = 0; at < positions.length; at++) {
            sorted[next[labels[at]]++] = positions[at];
        }
        return sorted;
    }
}
