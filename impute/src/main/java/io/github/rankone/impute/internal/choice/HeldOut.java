package io.github.rankone.impute.internal.choice;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Ranking;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The held-out entries of some trials, pooled. They calibrate the models and measure their error. */
final class HeldOut {

    /** With fewer entries, not even the largest miss gives a 95% interval. */
    static final int FEWEST = 19;

    /** A blend with the mean must lower the squared error to this share, since a smaller gain is likely to be chance. */
    private static final double GAIN = 0.98;

    private static final int MANY = 100;

    private final Given given;
    private final int[] positions;
    private final double[] estimates;
    private final List<Trial> trials;

    HeldOut(Given given, List<Trial> trials) {
        this.given = given;
        positions = trials.stream()
                .map(Trial::positions)
                .flatMapToInt(Arrays::stream)
                .toArray();
        this.trials = trials;
        estimates = pooled(Trial::estimates);
    }

    private double[] pooled(Function<Trial, double[]> numbers) {
        return trials.stream().map(numbers).flatMapToDouble(Arrays::stream).toArray();
    }

    int count() {
        return positions.length;
    }

    /** Needs {@link #FEWEST} entries. If it may blend, the estimates are drawn toward the mean as far as least squares says. */
    Calibration calibration(boolean mayBlend) {
        double mean = given.mean();
        double slope =
                product(at -> value(at) - mean, at -> estimates[at] - mean) / squares(at -> estimates[at] - mean);
        double share = slope < 1 ? Math.max(0, slope) : 1;
        boolean blends = mayBlend
                && squares(at -> value(at) - mean - share * (estimates[at] - mean))
                        < GAIN * squares(at -> value(at) - estimates[at]);

        return new Calibration(mean, blends ? share : 1, reach(), null, given.floor());
    }

    Reach reach() {
        return Reach.of(pooled(Trial::levels), pooled(Trial::misses), pooled(Trial::variances));
    }

    /** The value of an entry that alone makes up most of the squared error among many; otherwise NaN. */
    double dominantValue() {
        IntToDoubleFunction loss =
                at -> given.weights()[positions[at]] * Math.pow((value(at) - estimates[at]) / given.size(), 2);
        int[] worst = Ranking.top(count(), 1, loss);
        return count() >= MANY
                        && worst.length > 0
                        && loss.applyAsDouble(worst[0]) > 0.6 * squares(at -> value(at) - estimates[at])
                ? value(worst[0])
                : Double.NaN;
    }

    /** The root mean square of the errors of the estimates after a change, relative to that of the values. */
    double error(DoubleUnaryOperator change) {
        return Math.sqrt(squares(at -> value(at) - change.applyAsDouble(estimates[at])) / squares(this::value));
    }

    /** The mean square of the values, in units of the data's size. */
    double meanSquare() {
        return squares(this::value)
                / Arrays.stream(positions)
                        .mapToDouble(position -> given.weights()[position])
                        .sum();
    }

    /** Up to so many pairs of an estimate and its value, evenly spread over the entries. */
    double[][] pairs(int most, Calibration calibration) {
        int shown = Math.min(most, count());
        return IntStream.range(0, shown)
                .map(at -> Job.cut(count(), at, shown))
                .mapToObj(at -> new double[] {calibration.blend(estimates[at]), value(at)})
                .toArray(double[][]::new);
    }

    private double value(int at) {
        return given.values()[positions[at]];
    }

    private double squares(IntToDoubleFunction term) {
        return product(term, term);
    }

    private double product(IntToDoubleFunction first, IntToDoubleFunction second) {
        double sum = 0;
        for (int at = 0; at < positions.length; at++) {
            sum += given.weights()[positions[at]]
                    * (first.applyAsDouble(at) / given.size())
                    * (second.applyAsDouble(at) / given.size());
        }
        return sum;
    }
}
