package io.github.rankone.io.internal.result;

import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.Holdout;
import io.github.rankone.Suspect;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.inference.Coefficients;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.DenseCovariance;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Product;
import io.github.rankone.internal.total.MissingTotals;
import io.github.rankone.io.internal.table.CellSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A converged fit, with its diagnostics.
 *
 * @param covariance null if it was too large to save
 * @param typicalMiss the median relative distance of an entry from its fit; NaN without degrees of freedom
 * @param wrongSigns under the log loss, the entries whose fit has the other sign
 * @param globalOptimum whether that is proved; null in a file that does not say
 * @param suspects null unless the fit is robust
 * @param totals null if they were not computed
 * @param slopes the coefficients, and what all errors allow for
 * @param base the cell at which the user has the factors be 1; null if none
 * @param misfit by column, the root mean square of the residuals; null unless modes are linked or the fit is complex
 * @param definitions what the figures meant to the release that computed them
 * @param fit the solver's own fit with its data; null if the figures were loaded
 */
public record FitFigures(
        FitModel model,
        @Nullable DenseCovariance covariance,
        double typicalMiss,
        int wrongSigns,
        @Nullable Boolean globalOptimum,
        List<Entry> separated,
        List<Suspect> largestResiduals,
        @Nullable List<Suspect> suspects,
        @Nullable Holdout holdout,
        @Nullable Totals totals,
        Coefficients slopes,
        int @Nullable [] base,
        double @Nullable [] misfit,
        Definitions definitions,
        @Nullable Fit fit)
        implements TableResult.Answer {
    /** Stands for an estimate that does not exist. */
    public static final Estimate NO_ESTIMATE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Up to this many entries a result file has the overall total. */
    private static final int UNASKED = 1_000_000;

    /** Up to this many it is computed with the fit. Beyond, it would take longer than that, so it waits for the file. */
    private static final int AT_ONCE = 100_000;

    /**
     * Totals of the missing cells, each empty where a cell is not determined.
     *
     * @param byLabel for each mode and index; no modes if they were not computed
     * @param expected whether they are known to be expected values; release 1.0 summed the medians of a log fit
     * @param obstacle why there is no overall total; null if there is one, or the file does not say
     */
    public record Totals(
            Optional<Estimate> overall,
            List<List<Optional<Estimate>>> byLabel,
            boolean expected,
            MissingTotals.@Nullable Obstacle obstacle) {
        static Totals of(Fit fit, boolean byLabel, boolean expected, Job job) {
            MissingTotals totals = fit.totals(expected, job);
            int[] shape = fit.given().entries().shape();
            List<List<Optional<Estimate>>> modes = new ArrayList<>();
            for (int mode = 0; byLabel && mode < shape.length; mode++) {
                modes.add(new ArrayList<>());
                for (int index = 0; index < shape[mode]; index++) {
                    job.progress("totalling the missing cells by label");
                    modes.get(mode).add(totals.of(mode, index).estimate());
                }
            }
            MissingTotals.Total overall = totals.of(MissingTotals.ALL, 0);
            return new Totals(overall.estimate(), modes, expected, overall.obstacle());
        }
    }

    /** A fit without diagnostics. */
    public static FitFigures of(FitModel model) {
        return new FitFigures(
                model,
                null,
                Double.NaN,
                0,
                null,
                List.of(),
                List.of(),
                null,
                null,
                null,
                Coefficients.none(ErrorModel.OF_LOSS),
                null,
                null,
                Definitions.CURRENT,
                null);
    }

    /** This and the largest residuals take as long as a log fit, so a fit that is at hand computes them on first use. */
    @Override
    public double typicalMiss() {
        return fit == null ? typicalMiss : fit.typicalMiss();
    }

    @Override
    public List<Suspect> largestResiduals() {
        return fit == null ? largestResiduals : fit.largestResiduals();
    }

    public ErrorModel errors() {
        return slopes.errors();
    }

    /** One for each covariate. */
    public List<Estimate> coefficients() {
        return slopes.estimates();
    }

    public FitFigures with(FitModel other, int @Nullable [] otherBase) {
        return new FitFigures(
                other,
                covariance,
                typicalMiss,
                wrongSigns,
                globalOptimum,
                separated,
                largestResiduals,
                suspects,
                holdout,
                totals,
                slopes,
                otherBase,
                misfit,
                definitions,
                fit);
    }

    /** Whether even the largest residuals are only rounding, or no degree of freedom is left to show any. */
    public boolean isExact() {
        return largestResiduals().stream()
                .noneMatch(row -> Product.of(row.expected(), row.expectedImaginary())
                                .relativeError(row.entry().value(), row.entry().imaginary())
                        >= 1e-8);
    }

    /** With the totals by label at any size, or else with the overall total that a result file has. */
    FitFigures withTotals(boolean byLabel, Job job) {
        if (fit == null || !fit.hasTotals()) {
            return this;
        }
        boolean lacking = byLabel
                ? totals == null || totals.byLabel.isEmpty()
                : totals == null && fit.given().count() <= UNASKED;
        return lacking ? with(Totals.of(fit, byLabel, true, job)) : this;
    }

    private FitFigures with(Totals others) {
        return new FitFigures(
                model,
                covariance,
                typicalMiss,
                wrongSigns,
                globalOptimum,
                separated,
                largestResiduals,
                suspects,
                holdout,
                others,
                slopes,
                base,
                misfit,
                definitions,
                fit);
    }

    /** Computes what is cheap. Combined modes have cells that do not exist, and so no totals. */
    public static FitFigures of(Fit fit, boolean robust, CellSpace space, Job job) {
        Entries entries = fit.given().entries();
        boolean small = fit.model().determinacy().columns().count() <= Covariances.SMALL;
        boolean totalled = fit.hasTotals() && !space.isCombined() && entries.count() <= (small ? UNASKED : AT_ONCE);
        boolean complex = fit.model().isComplex();
        Covariance covariance = (small && !complex) || totalled ? fit.covariance(job) : null;
        boolean byLabel = small && Cells.count(entries.shape()) <= UNASKED;
        return new FitFigures(
                over(space, fit.model()),
                covariance instanceof DenseCovariance dense ? dense : null,
                Double.NaN,
                fit.wrongSigns(),
                fit.globalOptimum(job),
                fit.separated(),
                List.of(),
                robust ? fit.suspects() : null,
                fit.holdout().orElse(null),
                totalled ? Totals.of(fit, byLabel, true, job) : null,
                fit.covariances().slopes(),
                null,
                (complex || entries.structure().isLinked()) && !space.isCombined()
                        ? fit.residuals().byColumn()
                        : null,
                fit.covariances().definitions(),
                fit);
    }

    /** With the number of best fits that these cells tell apart. */
    public static FitModel over(CellSpace space, FitModel model) {
        return model.with(space.uniqueness(model.uniqueness(), model::statusOfLabels));
    }
}
