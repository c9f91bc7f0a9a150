package io.github.rankone.internal.inference;

import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The sums over a fit's rows from which its figures follow. Those of several parts add up.
 *
 * @param misses Σ w·|y − μ|, or with relative errors each term over the mean size of y and μ
 * @param sizes Σ w·|y|, or with relative errors Σ w
 */
public record ResidualSums(double rows, double deviance, double pearson, double misses, double sizes) {
    /** The rows that one task takes. */
    public static final int SLICE = 1 << 16;

    public static ResidualSums of(Family family, Observations data, IntToDoubleFunction means, Job job) {
        ResidualSums[] slices = new ResidualSums[data.count() / SLICE + 1];
        job.parallel(
                slices.length,
                slice -> slices[slice] = of(
                        family,
                        data,
                        means,
                        Job.cut(data.count(), slice, slices.length),
                        Job.cut(data.count(), slice + 1, slices.length)));
        return Arrays.stream(slices).reduce(ResidualSums::plus).orElseThrow();
    }

    private static ResidualSums of(Family family, Observations data, IntToDoubleFunction means, int from, int to) {
        boolean relative = family.hasRelativeErrors();
        double deviance = 0;
        double pearson = 0;
        double misses = 0;
        double sizes = 0;
        for (int row = from; row < to; row++) {
            double value = data.value(row);
            double weight = data.weight(row);
            double mean = means.applyAsDouble(row);
            double standardised = family.pearson(value, mean);
            deviance += weight * family.deviance(value, mean);
            pearson += weight * standardised * standardised;
            misses += weight * Math.abs(value - mean) / (relative ? (Math.abs(value) + Math.abs(mean)) / 2 : 1);
            sizes += weight * (relative ? 1 : Math.abs(value));
        }
        return new ResidualSums(to - from, deviance, pearson, misses, sizes);
    }

    /** From each row's √w·|y − μ|. A complex row counts as two real ones. */
    public static ResidualSums ofComplex(Observations data, double[] distances) {
        double misses = 0;
        double sizes = 0;
        for (int row = 0; row < distances.length; row++) {
            misses += Math.sqrt(data.weight(row)) * distances[row];
            sizes += data.weight(row) * data.entries().magnitude(row);
        }
        double squares = Vectors.dot(distances, distances);
        return new ResidualSums(2.0 * distances.length, squares, squares, misses, sizes);
    }

    private ResidualSums plus(ResidualSums other) {
        return new ResidualSums(
                rows + other.rows,
                deviance + other.deviance,
                pearson + other.pearson,
                misses + other.misses,
                sizes + other.sizes);
    }

    public GoodnessOfFit goodness(int rank) {
        return GoodnessOfFit.of(deviance, pearson, (long) rows - rank);
    }

    /** The weighted mean of the relative misses, corrected for the parameters that were fitted. */
    public double meanMiss(int rank) {
        return rows == rank ? Double.NaN : misses / sizes * Math.sqrt(rows / (rows - rank));
    }
}
