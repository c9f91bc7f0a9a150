package io.github.rankone.internal.total;

import io.github.rankone.Estimate;
import io.github.rankone.Loss;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.Optional;

/**
 * The sum of the fitted cells, with the prediction error √(φ·Σ V(μ) + gᵀC g). The first term is the scatter of the missing
 * cells under the variance function V of the loss. The second is the error of the fit, where g is the gradient of the
 * total and C the covariance. Under the Poisson loss this is the formula of the over-dispersed chain ladder (England and
 * Verrall, 1999).
 *
 * <p>φ is Pearson's dispersion. Under a sandwich it is Σ w·(y − μ)² / Σ V(μ) instead, in which the large entries count
 * most, as they do in a total. That stays right where V is wrong, if the missing cells resemble the given ones.
 *
 * <p>Only the Poisson loss matches the total of the given entries. Where rank 1 is wrong another loss misses that total,
 * and will miss the total of the missing cells by about the same share. The square of this bias is added under a sandwich,
 * and otherwise if it is more than chance explains.
 */
final class PlainTotals implements TotalEstimator {
    /** The standard deviations within which a miss of the given total may be chance. */
    private static final double CHANCE = 1.5;

    private final Covariances fit;
    private final Covariance covariance;
    private final double unit;
    private final ErrorModel.Kind kind;

    /** The scatter of each label's entries, and last that of all entries; none where the formula needs neither. */
    private final Scatter[] scatters;

    /** Sums of w·(y − μ)², of its square over the largest such term, and of V(μ). */
    private static final class Scatter {
        double squares;
        double fourths;
        double variance;
        int rows;

        /** Σ w·(y − μ) with the sign of μ, its variance if the entries were independent, and Σ w·|μ|. */
        double miss;

        double missVariance;
        double size;

        /** The degrees of freedom of the squares' sum by Satterthwaite's rule, which are few if a few entries dominate it. */
        double degrees;
    }

    PlainTotals(Covariances fit, Covariance covariance, double unit, Job job) {
        this.fit = fit;
        this.covariance = covariance;
        this.unit = unit;
        kind = fit.definitions() == Definitions.FIRST
                ? ErrorModel.Kind.MODEL
                : fit.errors().kind();
        boolean unbiased = fit.definitions() == Definitions.FIRST || fit.model().loss() == Loss.POISSON;
        scatters = kind == ErrorModel.Kind.SANDWICH || !unbiased ? scatters(job) : new Scatter[0];
    }

    private Scatter[] scatters(Job job) {
        FitModel model = fit.model();
        Observations rows = fit.fitted();
        Design design = fit.design();
        Scatter[] found = new Scatter[design.columns() + 1];
        Arrays.setAll(found, column -> new Scatter());
        double[] means = model.slopes().means(model.factors(), rows, job);
        Arrays.setAll(means, row -> Family.meeting(rows.value(row), means[row]));
        double[] squares = new double[means.length];
        Arrays.setAll(squares, row -> rows.weight(row) * Math.pow((rows.value(row) - means[row]) / unit, 2));
        double largest = Arrays.stream(squares).reduce(Double.MIN_NORMAL, Math::max);
        for (int row = 0; row < means.length; row++) {
            for (int slot = 0; slot <= design.width() && !fit.singletons().contains(design, row); slot++) {
                Scatter scatter = found[slot < design.width() ? design.column(row, slot) : design.columns()];
                scatter.squares += squares[row];
                scatter.fourths += squares[row] / largest * squares[row];
                scatter.variance += model.family().variance(means[row] / unit);
                scatter.rows++;
                scatter.miss += rows.weight(row) * (rows.value(row) - means[row]) / unit * Math.signum(means[row]);
                scatter.missVariance += rows.weight(row) * squares[row];
                scatter.size += rows.weight(row) * Math.abs(means[row]) / unit;
            }
        }
        for (Scatter scatter : found) {
            scatter.degrees = 2 * (scatter.squares / largest) * scatter.squares / scatter.fourths;
        }
        return found;
    }

    @Override
    public Optional<Estimate> estimate(CellSum sum, int column) {
        GoodnessOfFit goodness = fit.model().goodness();
        // A dispersion counts a mirrored entry twice, and a missing cell is one observation.
        double dispersion = goodness.assumedDispersion() * fit.observedShare();
        double quantile = goodness.quantile();
        double bias = 0;
        if (scatters.length > 0) {
            Scatter all = scatters[scatters.length - 1];
            Scatter own = column != MissingTotals.ALL && scatters[column].rows >= MissingTotals.OWN_ROWS
                    ? scatters[column]
                    : all;
            if (kind == ErrorModel.Kind.SANDWICH) {
                dispersion = own.squares
                        / own.variance
                        * all.rows
                        * fit.observedShare()
                        / (double) goodness.degreesOfFreedom();
                quantile = goodness.quantile(own.degrees);
            }
            if (kind == ErrorModel.Kind.SANDWICH || own.miss * own.miss > CHANCE * CHANCE * own.missVariance) {
                bias = own.miss / own.size * sum.value;
            }
        }
        // Nothing tells which cluster a missing cell would be in, nor how the cells of a cluster vary together.
        double error = kind == ErrorModel.Kind.CLUSTERED || goodness.intervalDegrees() == 0
                ? Double.NaN
                : Math.sqrt(Math.max(0, sum.variance) * dispersion
                        + goodness.assumedDispersion() * covariance.of(sum.gradient)
                        + bias * bias);
        return Optional.of(new Estimate(sum.value, error, sum.value - quantile * error, sum.value + quantile * error));
    }
}
