package io.github.rankone.internal.total;

import io.github.rankone.Estimate;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a log fit. Its cells are medians, and what turns them into means depends on the shape of the noise, so
 * that is measured on the entries. The only assumption is that the missing cells resemble the given ones.
 *
 * <ol>
 *   <li>Each entry y is predicted from the others, as p = y·exp(−r/(1 − h)) for its log residual r and leverage h.
 *   <li>An uncertain logarithm makes a prediction too large on average. So each p and each missing cell m is divided by
 *       exp(v/2), where v is the variance of its logarithm.
 *   <li>The total is c·Σ m, with c = Σ y / Σ p.
 *   <li>An entry moves that total in two ways: through c, by g·(y − c·p) with g = Σ m / Σ p, and through the fit. The
 *       squares of these moves add up to the variance of the estimate, and the missing cells add their own scatter,
 *       Σ m²·Σ (y − c·p)² / Σ p².
 * </ol>
 *
 * <p>A label with enough entries has a c of its own, so the totals by label need not add up to the overall one.
 */
final class CalibratedTotals implements TotalEstimator {
    /** The fit meets an entry whose leverage is this near to 1, whatever its value. */
    private static final double MET = 1e-6;

    /** A total is withheld if the error of its estimate exceeds this share of it, where a first-order error means little. */
    private static final double TRUSTED_ERROR = 1;

    /** So is one of which the division by exp(v/2) leaves less than this share, since then its cells are hardly known at all. */
    private static final double LEAST_KEPT = 0.1;

    private final Covariances fit;
    private final Design design;
    private final Leverages leverages;
    private final Covariance inverse;
    private final double dispersion;
    private final Incidence incidence;
    private final Job job;

    /** Each entry's |y| and p, times its share in the calibration. A value whose sign the fit misses is negative. */
    private final double[] values;

    private final double[] predictions;

    /** Each entry's score w·r, over the √(1 − h) by which the fit has shrunk it. */
    private final double[] scores;

    /** The square of each score; that of an entry which the fit meets is its mean under the model. */
    private final double[] squares;

    private final Calibration overall;

    /** Null on a large pattern that is linked too weakly to know the leverages. */
    static @Nullable CalibratedTotals of(Covariances fit, double unit, boolean visited, Job job) {
        Observations rows = fit.observed();
        Design design = Design.of(rows.entries(), fit.model().determinacy().columns());
        double[] weights = new double[rows.count()];
        Arrays.setAll(weights, rows::weight);
        Leverages leverages = Leverages.of(fit, design, weights, visited, job);
        return leverages == null ? null : new CalibratedTotals(fit, rows, design, weights, leverages, unit, job);
    }

    private CalibratedTotals(
            Covariances fit,
            Observations rows,
            Design design,
            double[] weights,
            Leverages leverages,
            double unit,
            Job job) {
        this.fit = fit;
        this.design = design;

        this.leverages = leverages;
        this.job = job;
        inverse = fit.ofLabels(1, job);
        dispersion = fit.model().goodness().dispersion();
        incidence = Incidence.of(design, job);
        double[] means = fit.model().slopes().means(fit.model().factors(), rows, job);
        // A missing cell is taken to scatter like an entry of the median weight, so noisier entries count less.
        double median =
                rows.weights() == null ? 1 : Arrays.stream(weights).sorted().toArray()[weights.length / 2];
        values = new double[weights.length];
        predictions = new double[weights.length];
        scores = new double[weights.length];
        squares = new double[weights.length];
        for (int row = 0; row < weights.length; row++) {
            double rest = 1 - leverages.ofEntries[row];
            double residual = Math.log(Math.abs(rows.value(row) / means[row]));
            if (rest > MET) {
                double variance = dispersion * (1 - rest) / (weights[row] * rest);
                values[row] = Math.min(1, weights[row] / median) * rows.value(row) / unit * Math.signum(means[row]);
                predictions[row] = Math.abs(values[row]) * Math.exp(-residual / rest - variance / 2);
                scores[row] = weights[row] * residual / Math.sqrt(rest);
            }
            squares[row] = rest > MET ? scores[row] * scores[row] : dispersion * weights[row];
        }

        overall = new Calibration(predicted(IntStream.range(0, weights.length)));
    }

    private int[] predicted(IntStream rows) {
        return rows.filter(row -> predictions[row] > 0).toArray();
    }

    @Override
    public double ofLabel(int column) {
        return Math.exp(-dispersion * leverages.ofLabel(column) / 2);
    }

    @Override
    public double ofCell(int[] row) {
        return Math.exp(-dispersion * leverages.ofCell(row) / 2);
    }

    @Override
    public Optional<Estimate> estimate(CellSum sum, int column) {
        job.checkpoint();
        int[] own = column == MissingTotals.ALL
                ? overall.rows
                : predicted(Arrays.stream(
                                incidence.rows(),
                                incidence.start()[column],
                                incidence.start()[column + 1])
                        .distinct());
        Calibration by =
                column == MissingTotals.ALL || own.length < MissingTotals.OWN_ROWS ? overall : new Calibration(own);
        double total = by.ratio * sum.value;
        // A few entries show their own scatter poorly, so it is blended with that of all entries.
        double trust = own.length / (double) (own.length + MissingTotals.OWN_ROWS);
        double ofEstimate = varianceOfEstimate(sum, by, trust);
        if (!(by.ratio > 0
                && sum.size >= LEAST_KEPT * sum.plainSize
                && Math.sqrt(ofEstimate) <= TRUSTED_ERROR * by.ratio * sum.size)) {
            return Optional.empty();
        }
        if (fit.errors().kind() == ErrorModel.Kind.CLUSTERED) {
            return Optional.of(new Estimate(total, Double.NaN, Double.NaN, Double.NaN));
        }
        double error = Math.sqrt(ofEstimate + Math.max(0, sum.variance) * by.scatter);
        double reach = fit.model().goodness().quantile(by.degreesOfFreedom) * error;
        double factor = Math.exp(reach / total);
        return Optional.of(
                sum.hasMixedSigns()
                        ? new Estimate(total, error, total - reach, total + reach)
                        : new Estimate(total, error, total / factor, total * factor));
    }

    /**
     * Σ (a + z·score)² over the entries, where a is an entry's move through c, and z = c·M·H⁻·(Σ m·row − g·Σ p·row) is the
     * effect of its score through the fit. Each square is blended with its mean under equal relative errors.
     */
    private double varianceOfEstimate(CellSum sum, Calibration by, double trust) {
        double[] gradient = sum.gradient.clone();
        Vectors.addMultiple(gradient, -sum.value, by.shares);
        // What cancels but for rounding would lead a solve out of the range of H.
        Arrays.setAll(
                gradient, column -> Math.abs(gradient[column]) < 1e-12 * sum.size ? 0 : by.ratio * gradient[column]);
        double[] effects = inverse.times(gradient);
        double rounding = 1e-13 * Arrays.stream(effects).map(Math::abs).max().orElse(0);
        double throughFit = new Passes(design, job).sum(effects, (from, count, block) -> {
            double part = 0;
            for (int i = 0; i < count; i++) {
                // The effect on a heavy entry is all but 0, and its weight would make the rounding of that large.
                part += Math.abs(block[i]) < rounding ? 0 : squares[from + i] * block[i] * block[i];
            }
            return part;
        });
        double own =
                sum.value * sum.value * by.moves + 2 * sum.value * Vectors.dot(effects, by.movesByScore) + throughFit;
        double pooled = sum.value * sum.value * by.moves
                + 2 * sum.value * by.slope * Vectors.dot(effects, by.shares)
                + dispersion * Vectors.dot(effects, gradient);
        return trust * Math.max(0, own) + (1 - trust) * Math.max(0, pooled);
    }

    /** The ratio c of some entries, and the sums over them that its error needs. Those are per unit of Σ p. */
    private final class Calibration {
        final int[] rows;
        final double ratio;

        /** Σ p·row. */
        final double[] shares = new double[design.columns()];

        /** Σ a², and Σ a·score·row, for the moves a = (y − c·p)·√(1 − h). */
        double moves;

        final double[] movesByScore = new double[design.columns()];

        /** Σ a·score, which is what an entry's a·score would be per unit of its p. */
        double slope;

        /** Σ a² / Σ p²: the relative variance of a missing cell. */
        final double scatter;

        /** By Satterthwaite's rule, so that they are few where a few entries dominate the scatter. */
        final double degreesOfFreedom;

        Calibration(int[] rows) {
            this.rows = rows;
            double predicted =
                    Arrays.stream(rows).mapToDouble(row -> predictions[row]).sum();
            ratio = Arrays.stream(rows).mapToDouble(row -> values[row]).sum() / predicted;
            double squares = 0;
            double fourths = 0;
            for (int row : rows) {
                double share = predictions[row] / predicted;
                double move = (values[row] / predicted - ratio * share) * Math.sqrt(1 - leverages.ofEntries[row]);
                design.addRow(row, share, shares);
                design.addRow(row, move * scores[row], movesByScore);
                slope += move * scores[row];
                squares += share * share;
                moves += move * move;
                fourths += Math.pow(move, 4);
            }
            scatter = moves / squares;
            degreesOfFreedom = Math.min(rows.length - 1, 2 * moves * moves / fourths);
        }
    }
}
