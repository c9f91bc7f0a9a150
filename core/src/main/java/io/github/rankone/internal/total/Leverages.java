package io.github.rankone.internal.total;

import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.Singletons;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.GradedBasis;
import io.github.rankone.internal.model.Columns;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How uncertain the logarithms of a log fit's cells are: the variance v of each cell per unit of dispersion, and the
 * leverage h = w·v of each entry. They are exact where the whole covariance is at hand.
 *
 * <p>Otherwise a cell's labels are taken to err independently, so that v = θ·Σ 1/D over its labels, whose weights are D.
 * An entry's own weight is left out of D for h/(1 − h) = θ·Σ w/(D − w), and θ makes the leverages add up to the rank, as
 * they must. That holds on a well-linked pattern and fails on a band, so it is checked against a few fits of pure noise.
 */
final class Leverages {
    private static final int DRAWS = 8;

    /** The approximation stands if it moves the logarithm of a total by less than this, or errs by less than that share. */
    private static final double HARMLESS_SHIFT = 0.005;

    private static final double CLOSE_SHARE = 0.15;

    /** Where it does not stand, up to this many labels get the whole covariance, which takes under a second. */
    private static final int EXACT_LABELS = 1000;

    private static final int THETA_STEPS = 50;

    private final @Nullable Covariance exact;

    /** θ/D by column, without the whole covariance. */
    private final double[] ofLabels;

    /** Each entry's h. */
    final double[] ofEntries;

    private Leverages(@Nullable Covariance exact, double[] ofLabels, double[] ofEntries) {
        this.exact = exact;
        this.ofLabels = ofLabels;
        this.ofEntries = ofEntries;
    }

    /**
     * Null on a large pattern that is linked too weakly.
     *
     * @param design the rows that are observations of their own
     * @param weights their weights, with those of their mirrors
     * @param visited whether the cells are few enough to be summed one by one
     */
    static @Nullable Leverages of(Covariances fit, Design design, double[] weights, boolean visited, Job job) {
        if (visited && fit.isGraded(job)) {
            return new Leverages(
                    fit.dense(job),
                    new double[0],
                    new GradedBasis(design, new double[0][], weights, job).leverages(weights, job));
        }
        if (!visited || design.columns() > Covariances.SMALL) {
            Leverages approximate = approximate(design, weights, fit.labelRank(), fit.singletons(), job);
            if (approximate.agreesWithNoise(fit, job)) {
                return approximate;
            }
        }
        if (!visited || design.columns() > EXACT_LABELS) {
            return null;
        }
        Covariance exact = fit.dense(job);
        double[] leverages = new double[weights.length];
        Arrays.setAll(
                leverages, row -> weights[row] * exact.of(Contrast.ofRow(design.row(row), FitModel.NO_COVARIATES)));
        return new Leverages(exact, new double[0], leverages);
    }

    private static Leverages approximate(Design design, double[] weights, int rank, Singletons singletons, Job job) {
        double[] totals = new double[design.columns()];
        design.scatter(weights, 0, weights.length, totals);
        double[] odds = new double[weights.length];
        for (int row = 0; row < odds.length; row++) {
            for (int slot = 0; slot < design.width(); slot++) {
                odds[row] += weights[row] / Math.max(0, totals[design.column(row, slot)] - weights[row]);
            }
            odds[row] = singletons.contains(design, row) ? Double.POSITIVE_INFINITY : odds[row];
        }
        // Σ h rises with θ and is concave in it, so Newton's method from 0 climbs to the root.
        double theta = Double.MIN_NORMAL;
        double[] leverages = new double[odds.length];
        for (int step = 0; step < THETA_STEPS; step++) {
            job.checkpoint();
            double lack = rank;
            double slope = 0;
            for (int row = 0; row < odds.length; row++) {
                double rest = 1 / (1 + theta * odds[row]);
                leverages[row] = 1 - rest;
                lack -= leverages[row];
                slope += rest == 0 ? 0 : odds[row] * rest * rest;
            }
            if (lack < 1e-10 * rank || slope == 0) {
                break;
            }
            theta += lack / slope;
        }
        double scale = theta;
        return new Leverages(
                null,
                Arrays.stream(totals)
                        .map(total -> total > 0 ? scale / total : 0)
                        .toArray(),
                leverages);
    }

    /** Compares the mean of v over all cells with the mean square of the fits of pure noise. */
    private boolean agreesWithNoise(Covariances fit, Job job) {
        BitSet live = fit.model().determinacy().live();
        Columns columns = fit.model().determinacy().columns();
        double drawn = 0;
        for (double[] draw : fit.draws(DRAWS, job)) {
            double meanOfCells = columns.symmetric() ? draw[columns.scaleColumn()] : 0;
            for (int mode = 0; mode < columns.order(); mode++) {
                double mean = mean(columns, mode, live, column -> draw[column]);
                meanOfCells += mean;
                drawn += mean(columns, mode, live, column -> Math.pow(draw[column] - mean, 2)) / DRAWS;
            }
            drawn += meanOfCells * meanOfCells / DRAWS;
        }
        double approximate = IntStream.range(0, columns.order())
                .mapToDouble(mode -> mean(columns, mode, live, this::ofLabel))
                .sum();
        double difference = Math.abs(drawn - approximate);
        return difference <= CLOSE_SHARE * approximate
                || fit.model().goodness().dispersion() * difference / 2 <= HARMLESS_SHIFT;
    }

    private static double mean(Columns columns, int mode, BitSet live, IntToDoubleFunction item) {
        return IntStream.range(columns.offset(mode), columns.offset(mode) + columns.length(mode))
                .filter(live::get)
                .mapToDouble(item)
                .average()
                .orElse(0);
    }

    /** One label's part of v, where that is approximated. */
    double ofLabel(int column) {
        return ofLabels[column];
    }

    /** The v of the cell with these columns. */
    double ofCell(int[] row) {
        if (exact != null) {
            return exact.of(Contrast.ofRow(row, FitModel.NO_COVARIATES));
        }
        double sum = 0;
        for (int column : row) {
            sum += ofLabels[column];
        }
        return sum;
    }
}
