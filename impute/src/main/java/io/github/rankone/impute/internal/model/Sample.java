package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The entries that a model is fitted to, grouped by each mode's labels. The values are on the model's scale. */
public final class Sample {

    final Entries entries;
    final double[] values;

    /** For each mode, the positions of the entries by label, and where each label's begin. */
    final int[][] positions;

    final int[][] starts;
    final double squares;

    /** Takes the entries that pass a test. There is a value for every entry. */
    public Sample(Entries entries, double[] values, IntPredicate taken) {
        this.entries = entries;
        this.values = values;
        int[] own = IntStream.range(0, entries.count()).filter(taken).toArray();
        positions = new int[entries.order()][own.length];
        starts = new int[entries.order()][];
        for (int mode = 0; mode < entries.order(); mode++) {
            int[] labels = entries.indices(mode);
            starts[mode] = new int[entries.size(mode) + 1];
            for (int position : own) {
                starts[mode][labels[position] + 1]++;
            }
            Arrays.parallelPrefix(starts[mode], Integer::sum);
            int[] next = starts[mode].clone();
            for (int position : own) {
                positions[mode][next[labels[position]]++] = position;
            }
        }
        squares = Arrays.stream(own)
                .mapToDouble(position -> values[position] * values[position])
                .sum();
    }

    public int count() {
        return positions[0].length;
    }

    /** Whether every label of a cell has an entry. */
    public boolean reaches(int[] index) {
        return IntStream.range(0, index.length)
                .allMatch(mode -> starts[mode][index[mode] + 1] > starts[mode][index[mode]]);
    }
}
