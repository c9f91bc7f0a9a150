package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Ranking;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds gross errors by reweighting. It begins with the log loss, under which a huge value has no more pull than any
 * other, and with Huber's weights, which are convex. Then come Cauchy's weights, under which a far entry
 * loses all its pull, and the fit's own loss.
 */
final class GrossErrors {
    private static final int HUBER_ROUNDS = 6;
    private static final int MAX_ROUNDS = 60;

    /** The median of |z| for a standard normal z. */
    private static final double NORMAL_MEDIAN = 0.6745;

    /** The same where z is complex, with two such parts. */
    private static final double COMPLEX_MEDIAN = 1.1774;

    /** The square of the tuning constant that gives Cauchy's weights 95% efficiency. */
    private static final double CAUCHY = 5.7;

    private Solution fit;
    private final int rank;
    private final Job job;
    private final Family family;
    private final Observations data;
    private final double floor;

    /** Each row's distance from the fit; NaN where the loss has none for it. */
    private final double[] distances;

    private GrossErrors(Solution fit, Family family, Job job) {
        this.job = job;
        rank = fit.model().rank(job) / (fit.data().isComplex() ? 2 : 1);
        this.fit = fit;
        this.family = family;
        data = fit.data();
        distances = new double[data.count()];
        Arrays.setAll(
                distances,
                row -> Math.sqrt(
                        data.weight(row) * family.information(data.entries().magnitude(row))));
        // Counts scatter by 1 at least, though small ones may not show it; exact data still differ by rounding.
        boolean counts = family.suitsCounts()
                && data.weights() == null
                && IntStream.range(0, data.count()).allMatch(row -> data.value(row) == Math.rint(data.value(row)));
        floor = counts ? 1 : Math.max(Double.MIN_NORMAL, 1e-7 * medianDistance(0));
    }

    /** The fitted rows that lie too far out, farthest first. */
    static int[] find(Solution fit, Job job) {
        GrossErrors search = new GrossErrors(fit, Family.of(Loss.LOG), job);
        search.reweigh(z -> 1, 1, Newton.ROUGH);
        double scale = search.settle(HUBER_ROUNDS);
        if (!fit.family().isLinearInLogs()) {
            search = new GrossErrors(search.fit, fit.family(), job);
            scale = search.settle(0);
        }
        return search.beyond(scale);
    }

    /** These rows, then each row that they leave alone with a label. It is met whatever it is, so it may as well be the wrong one. */
    static int[] withUnconfirmed(int[] flagged, Design design) {
        int[] lost = design.select(flagged).degrees();
        int[] degrees = design.degrees();
        BitSet out = new BitSet();
        Arrays.stream(flagged).forEach(out::set);
        return IntStream.concat(
                        Arrays.stream(flagged),
                        IntStream.range(0, flagged.length == 0 ? 0 : design.rows())
                                .filter(row -> !out.get(row)
                                        && Arrays.stream(design.row(row))
                                                .anyMatch(column ->
                                                        lost[column] > 0 && degrees[column] - lost[column] == 1)))
                .toArray();
    }

    /** Reweights until the scale stops falling, and returns it. */
    private double settle(int huberRounds) {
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
        fit = fit.movedToward(family, data.withAmounts(weights, data.exposure()), accuracy, job);
    }

    /** A zero has no logarithm, and a negative value none that a positive fit could meet. */
    private boolean hasSay(int row) {
        return !family.isLinearInLogs()
                || data.value(row) > 0
                || (!data.entries().isZero(row) && fit.family().hasSigns());
    }

    /** As many rows as the rank can be met exactly, so they say nothing of the scale. */
    private double measure() {
        Arrays.setAll(distances, row -> hasSay(row) ? fit.distance(family, row) : Double.NaN);
        return Math.max(floor, medianDistance(rank) / (data.isComplex() ? COMPLEX_MEDIAN : NORMAL_MEDIAN));
    }

    private double medianDistance(int skipped) {
        double[] sorted = Arrays.stream(distances)
                .filter(distance -> !Double.isNaN(distance))
                .sorted()
                .toArray();
        return skipped >= sorted.length ? 0 : sorted[(int) ((skipped + sorted.length - 1L) / 2)];
    }

    /** The largest of n normal residuals is near √(2 ln n), so noise alone seldom lies 1.5 beyond that. The last factor
     * allows for a scale that was estimated from few degrees of freedom. */
    private int[] beyond(double scale) {
        double limit = scale * (Math.sqrt(2 * Math.log(data.count() + 1.0)) + 1.5) * (1 + 8.0 / (data.count() - rank));
        return Ranking.top(distances.length, distances.length, row -> distances[row] > limit ? distances[row] : 0);
    }
}
