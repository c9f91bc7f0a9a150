package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A covariance in full.
 *
 * @param lower row i holds the items up to the diagonal; that is NaN for a label without an error
 * @param replicates as in {@link Covariance#replicates}
 */
public record DenseCovariance(double[][] lower, int @Nullable [] replicates) implements Covariance {
    /** A variance below 0 by this share of its terms is no rounding, but the work of two ways of clustering. */
    private static final double ROUNDING = 1e-9;

    public DenseCovariance(double[][] lower) {
        this(lower, null);
    }

    /** A generalised inverse of MᵀWM. */
    static DenseCovariance of(Design design, double[] weights, int rank, Job job) {
        double[][] matrix = Symmetric.zeros(design.columns());
        double[] coefficients = design.coefficients();
        for (int row = 0; row < design.rows(); row++) {
            Symmetric.addOuter(matrix, weights[row], design.row(row), coefficients, coefficients.length);
        }
        return inverting(matrix, Symmetric.diagonal(matrix), rank, job);
    }

    /** Sweeps the columns that keep most of their scale, as many as the exact rank; the others get 0. */
    static DenseCovariance inverting(double[][] matrix, double[] scales, int rank, Job job) {
        return new DenseCovariance(
                Symmetric.inverse(matrix, Symmetric.sweep(matrix, scales, new double[scales.length], rank, job)));
    }

    /** The matrix of a linear map on vectors of this size. */
    static DenseCovariance ofMap(UnaryOperator<double[]> map, int size, Job job) {
        double[][] lower = new double[size][];
        job.parallel(size, i -> {
            double[] unit = new double[size];
            unit[i] = 1;
            lower[i] = Arrays.copyOf(map.apply(unit), i + 1);
        });
        return new DenseCovariance(lower);
    }

    @Override
    public double[] times(double[] gradient) {
        return Symmetric.times(lower, gradient);
    }

    @Override
    public double of(double[] gradient) {
        int[] used =
                IntStream.range(0, lower.length).filter(i -> gradient[i] != 0).toArray();
        return form(used, Gather.of(gradient, used));
    }

    @Override
    public double of(Contrast contrast) {
        int labels = contrast.columns().length;
        int slopes = contrast.covariates().length;
        int[] places = Arrays.copyOf(contrast.columns(), labels + slopes);
        double[] items = Arrays.copyOf(contrast.multiples(), places.length);
        for (int j = 0; j < slopes; j++) {
            places[labels + j] = lower.length - slopes + j;
            items[labels + j] = contrast.covariates()[j];
        }
        return form(places, items);
    }

    private double form(int[] places, double[] items) {
        double sum = 0;
        double size = 0;
        for (int a = 0; a < places.length; a++) {
            for (int b = 0; b <= a && items[a] != 0; b++) {
                double term = (a == b ? 1 : 2) * items[a] * Symmetric.get(lower, places[a], places[b]) * items[b];
                sum += term;
                size += Math.abs(term);
            }
        }
        return sum < -ROUNDING * size ? Double.NaN : Math.max(0, sum);
    }
}
