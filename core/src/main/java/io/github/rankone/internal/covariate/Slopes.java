package io.github.rankone.internal.covariate;

import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * The covariates' part of a fit: a cell is the product of its factors times exp(Σ value·(covariate − origin)).
 *
 * @param values one of the best choices, also where the data leave a slope open
 * @param origins 0, unless the factors would then leave the range of doubles
 */
public record Slopes(double[] values, double[] origins, CovariateSpace space) implements Serializable {
    public static final Slopes NONE = new Slopes(new double[0], new double[0], CovariateSpace.NONE);

    /** The largest logarithm that the factors take over from the covariates' centres. */
    private static final double FOLDED = 100;

    public static Slopes of(double[] values, CovariateSpace space) {
        double size = IntStream.range(0, values.length)
                .mapToDouble(j -> Math.abs(values[j] * space.centres()[j]))
                .sum();
        return new Slopes(values, size < FOLDED ? new double[values.length] : space.centres(), space);
    }

    public int size() {
        return values.length;
    }

    /** The logarithm of what these covariates multiply a cell by. */
    public double logarithm(double[] covariates) {
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            sum += values[j] * (covariates[j] - origins[j]);
        }
        return sum;
    }

    /** Each row's mean: its exposure, times its factors, times the part of its covariates. */
    public double[] means(Factors factors, Observations rows, Job job) {
        double[] means = new double[rows.count()];
        FactorCheck.multiply(rows.entries(), factors, means);
        if (size() > 0 || rows.exposure() != null) {
            int slices = means.length / (1 << 16) + 1;
            job.parallel(slices, slice -> {
                for (int row = Job.cut(means.length, slice, slices), end = Job.cut(means.length, slice + 1, slices);
                        row < end;
                        row++) {
                    double sum = 0;
                    for (int j = 0; j < values.length; j++) {
                        sum += values[j] * (rows.covariates()[j][row] - origins[j]);
                    }
                    means[row] *= rows.exposure(row) * Math.exp(sum);
                }
            });
        }
        return means;
    }
}
