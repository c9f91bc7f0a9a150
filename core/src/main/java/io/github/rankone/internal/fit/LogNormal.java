package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Product;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of a log fit, which are medians, into expected values. A missing cell is its median times e^ε, with
 * ε of variance s², so its mean is larger by e^(s²/2). The fitted median is itself too large on average by e^(v/2),
 * where v is the variance of its logarithm.
 *
 * @param dispersion the variance of the logarithm of an entry of weight 1
 * @param scatter s²: a missing cell scatters like a given entry of the median weight
 * @param draws random errors of the log-factors per unit of dispersion; none if the covariance gives v itself
 */
record LogNormal(double dispersion, double scatter, long degreesOfFreedom, Covariance covariance, double[][] draws) {
    /** Enough that their own scatter adds little to the error of a total. */
    private static final int DRAWS = 8;

    /** Null unless the loss is log and the data show a scatter. */
    static @Nullable LogNormal of(FitModel model, Observations fitted, Covariance covariance, Job job) {
        double dispersion = model.goodness().dispersion();
        if (model.loss() != Loss.LOG || !(dispersion > 0)) {
            return null;
        }
        double weight = fitted.weights() == null
                ? 1
                : Arrays.stream(fitted.weights(), 0, fitted.count()).sorted().toArray()[fitted.count() / 2];
        boolean direct = covariance instanceof DenseCovariance
                && Cells.count(fitted.entries().shape()) <= MissingTotals.VISITED;
        double[][] draws = direct ? new double[0][] : Covariances.draws(DRAWS, model, fitted, job);
        return new LogNormal(dispersion, dispersion / weight, model.goodness().degreesOfFreedom(), covariance, draws);
    }

    /** What multiplies the fitted median of the cell with these columns. */
    double multiplier(int[] row) {
        if (draws.length == 0) {
            return Math.exp((scatter - dispersion * covariance.ofRow(row)) / 2);
        }
        // A normal z of variance v has E cos z = e^(−v/2).
        double cosines = 0;
        for (double[] draw : draws) {
            double error = 0;
            for (int column : row) {
                error += draw[column];
            }
            cosines += Math.cos(Math.sqrt(dispersion) * error);
        }
        return Math.exp(scatter / 2) * cosines / draws.length;
    }

    /**
     * The sum of multiplier × median over all cells, given each mode's factor by column. A cosine is the real part of
     * a product over the modes, so the sum is too.
     */
    double sumOverAllCells(Columns columns, double[] factors) {
        double sum = 0;
        for (double[] draw : draws) {
            Product product = Product.of(1, 0);
            for (int mode = 0; mode < columns.order(); mode++) {
                double real = 0;
                double imaginary = 0;
                for (int column = columns.offset(mode);
                        column < columns.offset(mode) + columns.length(mode);
                        column++) {
                    real += factors[column] * Math.cos(Math.sqrt(dispersion) * draw[column]);
                    imaginary += factors[column] * Math.sin(Math.sqrt(dispersion) * draw[column]);
                }
                product = product.times(real, imaginary);
            }
            sum += product.real();
        }
        return Math.exp(scatter / 2) * sum / draws.length;
    }

    /** The variance of a cell over the square of its mean. */
    double relativeVariance() {
        return Math.expm1(scatter);
    }

    /** The relative variance that estimating s² adds to a total. */
    double varianceFromScatter() {
        return scatter * scatter / (2.0 * degreesOfFreedom);
    }
}
