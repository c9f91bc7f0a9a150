package io.github.rankone.internal.inference;

import io.github.rankone.CellStatus;
import io.github.rankone.Estimate;
import io.github.rankone.LimitException;
import io.github.rankone.Loss;
import io.github.rankone.Suspect;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import io.github.rankone.internal.model.ZeroSets;
import io.github.rankone.internal.pattern.CompletionCount;
import io.github.rankone.internal.pattern.NoisyPhases;
import io.github.rankone.internal.pattern.ZeroLimits;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that gives a fit's cells and their statuses without the data. A cell is its index and its covariates. */
public record FitModel(
        Family family,
        Factors factors,
        Slopes slopes,
        Determinacy determinacy,
        ZeroLimits limits,
        Uniqueness uniqueness,
        GoodnessOfFit goodness) {
    /** In a fit that has covariates, a cell without them is free. */
    public static final double[] NO_COVARIATES = new double[0];

    /** The fitted design need only span the fitted rows. The phases are null over the reals. */
    public static FitModel of(
            Family family,
            Factors factors,
            Slopes slopes,
            BitSet live,
            Kernel kernel,
            @Nullable NoisyPhases phases,
            Observations separated,
            Design fitted,
            GoodnessOfFit goodness,
            Job job) {
        Columns columns = factors.columns();
        requireDoubles(family, factors, live);
        Function<List<int[]>, CompletionCount.Counted> count = sets -> phases == null
                ? CompletionCount.countOverReals(columns, live, new ZeroSets(sets), kernel)
                : CompletionCount.countOverComplex(
                        columns, live, new ZeroSets(sets), kernel, phases.kernel(), phases.torsion());
        Determinacy determinacy = count.apply(List.of()).determinacy();
        ZeroLimits limits = ZeroLimits.of(determinacy, separated, slopes.space(), fitted, kernel.nullity(), job);
        List<int[]> deadSets = limits.rows().stream()
                .map(row -> Arrays.stream(row, 0, columns.order())
                        .filter(column -> !live.get(column))
                        .toArray())
                .filter(dead -> dead.length > 0)
                .map(Columns::sortedDistinct)
                .toList();
        Uniqueness ofLabels = count.apply(deadSets).uniqueness();
        int dependences = slopes.space().dependences().size();
        Uniqueness uniqueness =
                dependences == 0 ? ofLabels : new Uniqueness(ofLabels.freeParameters() + dependences, Optional.empty());
        return new FitModel(family, factors, slopes, determinacy, limits, uniqueness, goodness);
    }

    /** Only under squares can a factor of 0 be the best one, and not one that is too small for a double. */
    private static void requireDoubles(Family family, Factors factors, BitSet live) {
        int count = factors.columns().count() - (factors.columns().symmetric() ? 1 : 0);
        for (int column = 0; column < count; column++) {
            double factor = factors.real()[column];
            if ((!Double.isFinite(factor) || (factor == 0 && family.isConvex())) && live.get(column)) {
                throw new LimitException(
                        "the factors of the best fit do not fit in doubles: either the values span too far, or"
                                + " there are hardly more entries than labels and their long chains magnify the noise; rescale the"
                                + " extreme rows or columns, or give more entries");
            }
        }
    }

    public Loss loss() {
        return family.loss();
    }

    public FitModel with(Factors others) {
        return new FitModel(family, others, slopes, determinacy, limits, uniqueness, goodness);
    }

    public FitModel with(GoodnessOfFit others) {
        return new FitModel(family, factors, slopes, determinacy, limits, uniqueness, others);
    }

    /** What gives the cells, which unlike the rest can be sent elsewhere. */
    public FittedCells cells() {
        return new FittedCells(factors, slopes, determinacy, limits);
    }

    public boolean vanishes(int[] index, double[] covariates) {
        return cells().vanishes(index, covariates);
    }

    public CellStatus status(int[] index, double[] covariates) {
        return cells().status(index, covariates);
    }

    public Product value(int[] index, double[] covariates) {
        return cells().value(index, covariates);
    }

    /** A cell's value if it is determined, else NaN. */
    public double determinedValue(int[] index, double[] covariates) {
        return status(index, covariates) == CellStatus.DETERMINED
                ? value(index, covariates).real()
                : Double.NaN;
    }

    /** A row's exposure times that value. */
    public double determinedMean(Observations rows, int row) {
        return rows.exposure(row) * determinedValue(rows.entries().index(row), rows.covariates(row));
    }

    /** A row's entry beside that mean, which may be complex. */
    public Suspect beside(Observations rows, int row) {
        double mean = determinedMean(rows, row);
        return new Suspect(
                rows.batch().entry(row),
                mean,
                isComplex() && !Double.isNaN(mean)
                        ? rows.exposure(row)
                                * value(rows.entries().index(row), NO_COVARIATES)
                                        .imaginary()
                        : 0);
    }

    public boolean isComplex() {
        return factors.imaginary() != null;
    }

    /** A cell with its interval. */
    public Optional<Estimate> estimate(Covariance covariance, int[] index, double[] covariates) {
        return isComplex() || cells().statusOfSpan(index, covariates) != CellStatus.DETERMINED
                ? Optional.empty()
                : interval(value(index, covariates).real(), cells().logarithm(index, covariates), covariance);
    }

    /** The interval of a number whose size has this logarithm. It is symmetric in that, except under squares. */
    public Optional<Estimate> interval(double value, Contrast logarithm, Covariance covariance) {
        double relative = goodness.intervalDegrees() == 0
                ? Double.NaN
                : Math.sqrt(goodness.assumedDispersion() * covariance.of(logarithm));
        if (Double.isNaN(relative)) {
            return Optional.empty();
        }
        double reach = goodness.quantile(covariance.degreesOfFreedom(logarithm)) * relative;
        double first = family.intervalEnd(value, -reach);
        double second = family.intervalEnd(value, reach);
        return Optional.of(
                new Estimate(value, Math.abs(value) * relative, Math.min(first, second), Math.max(first, second)));
    }

    /** The logarithm of one label's factor over another's; null unless the data determine that ratio. */
    public @Nullable Contrast ratio(int mode, int index, int base) {
        int above = determinacy.columns().column(mode, index);
        int below = determinacy.columns().column(mode, base);
        Contrast contrast = new Contrast(new int[] {above, below}, new double[] {1, -1}, new double[slopes.size()]);
        return determinacy.statusOfRatio(above, below) == CellStatus.DETERMINED
                        && slopes.space().fixes(contrast)
                ? contrast
                : null;
    }

    public FitModel with(Uniqueness others) {
        return new FitModel(family, factors, slopes, determinacy, limits, others, goodness);
    }

    /** The status that a cell's labels allow it, whatever its covariates. */
    public CellStatus statusOfLabels(int[] index) {
        return slopes.space().dependences().isEmpty() ? status(index, slopes.origins()) : determinacy.status(index);
    }

    /** The number of best fits if the covariates were left aside; at least as many as that where they have a dependence. */
    public Uniqueness uniquenessOfLabels() {
        long free = uniqueness.freeParameters() - slopes.space().dependences().size();
        return free == uniqueness.freeParameters()
                ? uniqueness
                : new Uniqueness(
                        free,
                        free > 0
                                ? Optional.empty()
                                : Optional.of(determinacy.fixesLiveCells() ? BigInteger.ONE : BigInteger.TWO));
    }
}
