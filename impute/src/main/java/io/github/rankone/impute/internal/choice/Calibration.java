package io.github.rankone.impute.internal.choice;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What the held-out entries say of the models. An error is a root mean square, relative to that of the values.
 *
 * @param trust the share of an estimate that comes from the models; the rest is the mean of the data
 * @param reach the half-width of a 95% interval in the models' standard deviations, which alone would be too hopeful; infinite if too few entries were held out
 */
public record Calibration(int entries, double error, double meanError, double mean, double trust, double reach) {

    private static final double COVERAGE = 0.95;

    static Calibration of(List<Trial> trials, double mean) {
        double[] values = trials.stream()
                .map(Trial::values)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] estimates = trials.stream()
                .map(Trial::estimates)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] misses = trials.stream()
                .map(Trial::misses)
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        int count = values.length;
        // Least squares gives the share. A gain of under a fiftieth of the squared error is likely to be chance.
        double slope = sum(count, at -> (values[at] - mean) * (estimates[at] - mean))
                / sum(count, at -> Math.pow(estimates[at] - mean, 2));
        double share = slope < 1 ? Math.max(0, slope) : 1;
        double blended = sum(count, at -> Math.pow(values[at] - mean - share * (estimates[at] - mean), 2));
        double whole = sum(count, at -> Math.pow(values[at] - estimates[at], 2));
        boolean blends = blended < 0.98 * whole;
        double squares = sum(count, at -> values[at] * values[at]);
        // As in conformal prediction, a new miss is as likely to have any rank among the held-out ones.
        int rank = (int) Math.ceil(COVERAGE * (count + 1));
        return new Calibration(
                count,
                Math.sqrt((blends ? blended : whole) / squares),
                Math.sqrt(sum(count, at -> Math.pow(values[at] - mean, 2)) / squares),
                mean,
                blends ? share : 1,
                rank > count ? Double.POSITIVE_INFINITY : misses[rank - 1]);
    }

    private static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }
}
