package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds gross errors by reweighting: first with Huber's weights, which are convex, then with Cauchy's, which let go. */
final class GrossErrors {
    private static final int HUBER_ROUNDS = 6;
    private static final int MAX_ROUNDS = 60;

    /** The median of |z| for a standard normal z. */
    private static final double NORMAL_MEDIAN = 0.6745;

    private final PlainFit fit;
    private final Observations data;
    private final double floor;

    GrossErrors(PlainFit fit) {
        this.fit = fit;
        data = fit.data();
        double typical = median(
                IntStream.range(0, data.count())
                        .mapToDouble(row ->
                                Math.sqrt(data.weight(row) * Family.information(fit.loss(), Math.abs(data.value(row)))))
                        .toArray(),
                0);
        // Counts scatter by 1 at least, though small ones may not show it; exact data still differ by rounding.
        boolean counts = fit.loss() == Loss.POISSON
                && data.weights() == null
                && IntStream.range(0, data.count()).allMatch(row -> data.value(row) == Math.rint(data.value(row)));
        floor = counts ? 1 : Math.max(Double.MIN_NORMAL, 1e-7 * typical);
    }

    /** The fitted rows that lie too far out, farthest first. */
    int[] find(Job job) {
        double[] distances = new double[data.count()];
        double scale = measure(distances);
        double earlier = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS && (round < 2 * HUBER_ROUNDS || scale < 0.98 * earlier); round++) {
            job.progress("looking for gross errors, round " + (round + 1));
            double[] weights = new double[distances.length];
            for (int row = 0; row < weights.length; row++) {
                double z = distances[row] / scale;
                weights[row] = data.weight(row)
                        * Math.max(1e-10, round < HUBER_ROUNDS ? Math.min(1, 1 / z) : 1 / (1 + z * z / 5.7));
            }
            fit.reweigh(weights, Math.max(Newton.EXACT, Math.min(Newton.ROUGH, 1e-10 * scale / floor)));
            earlier = scale;
            scale = measure(distances);
        }
        // Pure noise seldom passes this anywhere in the table; a scale from few degrees of freedom needs more room.
        double limit = scale
                * (Math.sqrt(2 * Math.log(data.count() + 1.0)) + 1.5)
                * (1 + 4.0 / (1 + data.count() - fit.rank()));
        return Ranking.top(distances.length, distances.length, row -> distances[row] > limit ? distances[row] : 0);
    }

    /** Fills in the distances and returns their scale. As many rows as the rank can be met exactly, and do not count. */
    private double measure(double[] distances) {
        Arrays.setAll(distances, fit::distance);
        return Math.max(floor, median(distances.clone(), fit.rank()) / NORMAL_MEDIAN);
    }

    private static double median(double[] numbers, int skipped) {
        Arrays.sort(numbers);
        return skipped >= numbers.length ? 0 : numbers[(int) ((skipped + numbers.length - 1L) / 2)];
    }
}
