package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Ranking;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds gross errors by reweighting. It begins with the log loss, under which a huge value has no more pull than any
 * other, and with Huber's weights, which are convex. Cauchy's weights, which let go, and the fit's own loss follow.
 */
final class GrossErrors {
    private static final int HUBER_ROUNDS = 6;
    private static final int MAX_ROUNDS = 60;

    /** The median of |z| for a standard normal z. */
    private static final double NORMAL_MEDIAN = 0.6745;

    /** The square of the tuning constant that gives Cauchy's weights 95% efficiency. */
    private static final double CAUCHY = 5.7;

    private final PlainFit fit;
    private final Loss loss;
    private final Observations data;
    private final double floor;

    /** Each row's distance from the fit; NaN where the loss has none for it. */
    private final double[] distances;

    private GrossErrors(PlainFit fit, Loss loss) {
        this.fit = fit;
        this.loss = loss;
        data = fit.data();
        distances = new double[data.count()];
        Arrays.setAll(
                distances, row -> Math.sqrt(data.weight(row) * Family.information(loss, Math.abs(data.value(row)))));
        // Counts scatter by 1 at least, though small ones may not show it; exact data still differ by rounding.
        boolean counts = loss == Loss.POISSON
                && data.weights() == null
                && IntStream.range(0, data.count()).allMatch(row -> data.value(row) == Math.rint(data.value(row)));
        floor = counts ? 1 : Math.max(Double.MIN_NORMAL, 1e-7 * medianDistance(0));
    }

    /** The fitted rows that lie too far out, farthest first. */
    static int[] find(PlainFit fit, Job job) {
        GrossErrors search = new GrossErrors(fit, Loss.LOG);
        search.reweigh(z -> 1, 1, Newton.ROUGH);
        double scale = search.settle(HUBER_ROUNDS, job);
        if (fit.loss() != Loss.LOG) {
            search = new GrossErrors(fit, fit.loss());
            scale = search.settle(0, job);
        }
        return search.beyond(scale);
    }

    /** Reweights until the scale stops falling, and returns it. */
    private double settle(int huberRounds, Job job) {
        double scale = measure();
        double earlier = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MAX_ROUNDS && (round < huberRounds + 4 || scale < 0.98 * earlier); round++) {
            job.progress("looking for gross errors, round " + (round + 1));
            double accuracy = Math.max(Newton.EXACT, Math.min(Newton.ROUGH, 1e-10 * scale / floor));
            reweigh(round < huberRounds ? z -> Math.min(1, 1 / z) : z -> 1 / (1 + z * z / CAUCHY), scale, accuracy);
            earlier = scale;
            scale = measure();
        }
        return scale;
    }

    private void reweigh(DoubleUnaryOperator weightOfDistance, double scale, double accuracy) {
        double[] weights = new double[distances.length];
        Arrays.setAll(
                weights,
                row -> hasSay(row)
                        ? data.weight(row) * Math.max(1e-10, weightOfDistance.applyAsDouble(distances[row] / scale))
                        : 0);
        fit.reweigh(loss, weights, accuracy);
    }

    /** A zero has no logarithm, and a negative value none that a positive fit could meet. */
    private boolean hasSay(int row) {
        return loss != Loss.LOG || data.value(row) > 0 || (data.value(row) < 0 && fit.loss() != Loss.POISSON);
    }

    /** As many rows as the rank can be met exactly, so they say nothing of the scale. */
    private double measure() {
        Arrays.setAll(distances, row -> hasSay(row) ? fit.distance(loss, row) : Double.NaN);
        return Math.max(floor, medianDistance(fit.rank()) / NORMAL_MEDIAN);
    }

    private double medianDistance(int skipped) {
        double[] sorted = Arrays.stream(distances)
                .filter(distance -> !Double.isNaN(distance))
                .sorted()
                .toArray();
        return skipped >= sorted.length ? 0 : sorted[(int) ((skipped + sorted.length - 1L) / 2)];
    }

    /** Pure noise seldom passes this limit anywhere in the table; a scale from few degrees of freedom needs more room. */
    private int[] beyond(double scale) {
        double limit =
                scale * (Math.sqrt(2 * Math.log(data.count() + 1.0)) + 1.5) * (1 + 8.0 / (data.count() - fit.rank()));
        return Ranking.top(distances.length, distances.length, row -> distances[row] > limit ? distances[row] : 0);
    }
}
