package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.model.Entries;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one model is fitted to: a value on the model's scale and a weight for every entry. The weight 0 holds an entry out. */
public final class Sample {

    private static final int SMALL = 5000;

    final Entries entries;
    final Fibres[] fibres;
    final double[] values;
    final double[] weights;

    /** The number of cells with a weight, whose repeats must be neighbours, and their Σ w·y². */
    final int count;

    final double squares;

    /** For each mode, the labels that have an entry with a weight. */
    private final BitSet[] seen;

    public Sample(SortedEntries sorted, double[] values, double[] weights) {
        entries = sorted.entries;
        fibres = sorted.fibres;
        this.values = values;
        this.weights = weights;
        seen = Stream.generate(BitSet::new).limit(entries.order()).toArray(BitSet[]::new);
        int taken = 0;
        double sum = 0;
        for (int position = 0; position < entries.count(); position++) {
            if (weights[position] > 0) {
                taken += position > 0 && shareCell(entries, position - 1, position) ? 0 : 1;
                sum += weights[position] * values[position] * values[position];
                for (int mode = 0; mode < seen.length; mode++) {
                    seen[mode].set(entries.indices(mode)[position]);
                }
            }
        }
        count = taken;
        squares = sum;
    }

    public static boolean shareCell(Entries entries, int first, int second) {
        for (int mode = entries.order() - 1; mode >= 0; mode--) {
            if (entries.indices(mode)[first] != entries.indices(mode)[second]) {
                return false;
            }
        }
        return true;
    }

    /** Whether the entries are so few that sweeps cost little. */
    public boolean isSmall() {
        return entries.count() < SMALL;
    }

    /** Whether every label of a cell has an entry. */
    public boolean reaches(int[] index) {
        return IntStream.range(0, index.length).allMatch(mode -> seen[mode].get(index[mode]));
    }
}
