package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The entries in the order in which the update of one mode reads them: by that mode's label, and within a label by fibre.
 * The entries of a fibre differ only in the inner mode, so they share the product over the remaining, outer modes.
 */
final class Fibres {

    final int innerMode;
    final int[] outerModes;

    /** Each entry's position among the given entries, and its label in the inner mode. */
    final int[] positions;

    final int[] innerLabels;

    /** Where each fibre's entries begin, and where each label's fibres begin. Both end with the count. */
    final int[] fibreStarts;

    final int[] labelStarts;

    Fibres(Entries entries, int mode) {
        // The mode with the most labels gives the longest fibres.
        int[] others = IntStream.range(0, entries.order())
                .filter(other -> other != mode)
                .boxed()
                .sorted(Comparator.comparingInt(entries::size))
                .mapToInt(other -> other)
                .toArray();
        innerMode = others[others.length - 1];
        outerModes = Arrays.copyOf(others, others.length - 1);
        positions = SortedEntries.sorted(
                entries,
                IntStream.concat(IntStream.of(mode), Arrays.stream(others)).toArray());
        innerLabels = Gather.of(entries.indices(innerMode), positions);
        labelStarts = new int[entries.size(mode) + 1];
        IntList starts = new IntList();
        for (int at = 0; at < positions.length; at++) {
            if (at == 0 || !shareFibre(entries, positions[at - 1], positions[at])) {
                starts.add(at);
                labelStarts[entries.indices(mode)[positions[at]] + 1]++;
            }
        }
        starts.add(positions.length);
        fibreStarts = starts.toArray();
        Arrays.parallelPrefix(labelStarts, Integer::sum);
    }

    private boolean shareFibre(Entries entries, int first, int second) {
        for (int mode = 0; mode < entries.order(); mode++) {
            if (mode != innerMode && entries.indices(mode)[first] != entries.indices(mode)[second]) {
                return false;
            }
        }
        return true;
    }
}
