package io.github.rankone.internal.inference;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;

/** Builds the covariance of a fit from the rows that it fitted. */
public final class Covariances {
    /** Up to this many labels the whole covariance is cheap, and small enough to save. */
    public static final int SMALL = 400;

    /** Up to this many it is still the quickest way to the intervals of many cells. */
    public static final int DENSE = 3000;

    /** With more labels, this many cells may each have a solve of their own. */
    public static final int SOLVED_CELLS = 1000;

    private Covariances() {}

    /** For the intervals of this many cells. Throws {@link LimitException} if they are too many for so large a fit. */
    public static Covariance forCells(double cells, FitModel model, Observations fitted, Job job) {
        int labels = model.determinacy().columns().count();
        if (labels <= SMALL || (labels <= DENSE && cells > 100)) {
            return dense(model, fitted, job);
        }
        if (cells > SOLVED_CELLS) {
            throw new LimitException("with more than " + DENSE + " labels, intervals are computed for at most "
                    + SOLVED_CELLS + " listed cells at a time");
        }
        return new SolvedCovariance(design(model, fitted), information(model, fitted), job);
    }

    static DenseCovariance dense(FitModel model, Observations fitted, Job job) {
        int rank = (int) (fitted.count() - model.goodness().degreesOfFreedom());
        return DenseCovariance.of(design(model, fitted), information(model, fitted), rank, job);
    }

    private static Design design(FitModel model, Observations fitted) {
        return Design.of(fitted.entries(), model.determinacy().columns());
    }

    private static double[] information(FitModel model, Observations fitted) {
        double[] weights = new double[fitted.count()];
        for (int row = 0; row < weights.length; row++) {
            double mean = fitted.exposure(row)
                    * model.factors().product(fitted.entries().index(row)).real();
            weights[row] = fitted.weight(row) * model.family().information(mean);
        }
        return weights;
    }

    /**
     * Random errors of the log-factors, per unit of dispersion. Each is the fit of pure noise, (MᵀWM)⁻·Mᵀ√W·s, with a
     * random sign s for each row. The signs come from the rows' contents, so that their order does not matter.
     */
    static double[][] draws(int count, FitModel model, Observations fitted, Job job) {
        Design design = design(model, fitted);
        double[] weights = information(model, fitted);
        double[][] noise = new double[count][design.columns()];
        for (int row = 0; row < design.rows(); row++) {
            int[] columns = design.row(row);
            // The residual tells the rows of one cell apart, in any unit.
            double mean = fitted.exposure(row)
                    * model.factors().product(fitted.entries().index(row)).real();
            long signs = Math.round(1e4 * model.family().pearson(fitted.value(row), mean));
            for (int column : columns) {
                signs = CellSet.mix(signs + column);
            }
            for (int draw = 0; draw < count; draw++) {
                double term = Math.sqrt(weights[row]) * (1 - 2 * (signs >>> draw & 1));
                for (int column : columns) {
                    noise[draw][column] += term;
                }
            }
        }
        return Arrays.stream(noise)
                .map(new SolvedCovariance(design, weights, job)::times)
                .toArray(double[][]::new);
    }
}
