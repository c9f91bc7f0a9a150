package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.internal.model.Posterior;
import io.github.rankone.impute.internal.model.Sample;
import io.github.rankone.impute.internal.model.TermSum;
import io.github.rankone.internal.model.Entries;
import java.util.stream.IntStream;

/**
 * A model that was fitted without one fold, and what it says of that fold's entries. Entries with a label that it never saw
 * are left out.
 *
 * @param positions of the held-out entries
 * @param estimates of them, on the data's scale
 * @param levels the estimates on the model's scale
 * @param misses on the model's scale
 * @param variances that the model expects of the misses
 */
record Trial(
        int fold,
        Posterior posterior,
        int[] positions,
        double[] estimates,
        double[] levels,
        double[] misses,
        double[] variances) {

    /** More entries would not make the figures better. */
    private static final int MOST_ENTRIES = 100_000;

    static Trial of(Given given, int fold, Sample fitted, Scale scale, Posterior posterior) {
        Entries entries = given.entries();
        int stride = 1 + given.count() / Folds.COUNT / MOST_ENTRIES;
        int[] held = IntStream.range(0, given.count())
                .filter(position -> given.folds()[position] == fold)
                .toArray();
        int[] positions = IntStream.range(0, held.length / stride)
                .map(at -> held[at * stride])
                .filter(position -> fitted.reaches(entries.index(position)))
                .toArray();
        Trial trial = new Trial(
                fold,
                posterior,
                positions,
                new double[positions.length],
                new double[positions.length],
                new double[positions.length],
                new double[positions.length]);
        TermSum terms = posterior.terms();
        for (int at = 0; at < positions.length; at++) {
            int[] index = entries.index(positions[at]);
            double mean = terms.mean(index);
            double variance = terms.variance(index);
            trial.estimates[at] = Math.max(given.floor(), scale.toData(mean, variance + terms.noise()));
            trial.levels[at] = mean;
            trial.misses[at] = Math.abs(scale.toModel(given.values()[positions[at]]) - mean);
            trial.variances[at] = variance + terms.noise() / given.weights()[positions[at]];
        }
        return trial;
    }

    /** Σ w·(y − estimate)², in units of the data's size. It is infinite for a model that broke down. */
    double squaredError(Given given) {
        double sum = IntStream.range(0, positions.length)
                .mapToDouble(at -> given.weights()[positions[at]]
                        * Math.pow((given.values()[positions[at]] - estimates[at]) / given.size(), 2))
                .sum();
        return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }
}
