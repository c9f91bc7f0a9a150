package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.internal.model.Posterior;
import io.github.rankone.impute.internal.model.Sample;
import io.github.rankone.internal.model.Entries;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A model that was fitted without one fold, and what it says of that fold's entries. Those with a label that it never saw are
 * left out.
 *
 * @param values of the entries
 * @param estimates of them, on the data's scale
 * @param misses on the model's scale, in the model's own standard deviations
 */
record Trial(Posterior posterior, double[] values, double[] estimates, double[] misses) {

    /** More entries would not make the figures better. */
    private static final int MOST_ENTRIES = 50_000;

    static Trial of(Posterior posterior, Scale scale, Entries entries, Sample fitted, IntPredicate heldOut) {
        int stride = 1 + entries.count() / Folds.COUNT / MOST_ENTRIES;
        int[] positions = IntStream.range(0, entries.count())
                .filter(heldOut)
                .filter(position -> position % stride == 0 && fitted.reaches(entries.index(position)))
                .toArray();
        Trial trial = new Trial(
                posterior, new double[positions.length], new double[positions.length], new double[positions.length]);
        for (int at = 0; at < positions.length; at++) {
            int[] index = entries.index(positions[at]);
            double mean = posterior.mean(index);
            double variance = posterior.variance(index);
            trial.values[at] = entries.values()[positions[at]];
            trial.estimates[at] = scale.toData(mean, variance);
            trial.misses[at] = Math.abs(scale.toModel(trial.values[at]) - mean) / Math.sqrt(variance);
        }
        return trial;
    }

    double squaredError() {
        return IntStream.range(0, values.length)
                .mapToDouble(at -> Math.pow(values[at] - estimates[at], 2))
                .sum();
    }
}
