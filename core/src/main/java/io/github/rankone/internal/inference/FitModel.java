package io.github.rankone.internal.inference;

import io.github.rankone.CellStatus;
import io.github.rankone.Estimate;
import io.github.rankone.LimitException;
import io.github.rankone.Loss;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Product;
import io.github.rankone.internal.model.ZeroSets;
import io.github.rankone.internal.pattern.CompletionCount;
import io.github.rankone.internal.pattern.ZeroLimits;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** All that gives a fit's cells and their statuses without the data. */
public record FitModel(
        Family family,
        Factors factors,
        Determinacy determinacy,
        ZeroLimits limits,
        Uniqueness uniqueness,
        GoodnessOfFit goodness) {
    private static final Product ZERO = new Product(0, 0, 0);

    /** The fitted design need only span the fitted rows. */
    public static FitModel of(
            Family family,
            Factors factors,
            BitSet live,
            Kernel kernel,
            List<int[]> separated,
            Design fitted,
            GoodnessOfFit goodness,
            Job job) {
        Columns columns = factors.columns();
        // Only under squares can a factor of 0 be the best one, and not one that is too small for a double.
        if (live.get(0, columns.count() - (columns.symmetric() ? 1 : 0)).stream()
                .mapToDouble(column -> factors.real()[column])
                .anyMatch(factor -> !Double.isFinite(factor) || (factor == 0 && family.isConvex()))) {
            throw new LimitException(
                    "the factors of the best fit do not fit in doubles: either the values span too far, or"
                            + " there are hardly more entries than labels and their long chains magnify the noise; rescale the"
                            + " extreme rows or columns, or give more entries");
        }
        Determinacy determinacy = CompletionCount.overReals(columns, live, new ZeroSets(List.of()), kernel);
        ZeroLimits limits = ZeroLimits.of(determinacy, separated, fitted, kernel.nullity(), job);
        List<int[]> deadSets = limits.rows().stream()
                .map(row -> Arrays.stream(row, 0, columns.order())
                        .filter(column -> !live.get(column))
                        .toArray())
                .filter(dead -> dead.length > 0)
                .map(Columns::sortedDistinct)
                .toList();
        Uniqueness uniqueness = CompletionCount.uniqueness(
                CompletionCount.overReals(columns, live, new ZeroSets(deadSets), kernel),
                kernel.nullity(),
                BigInteger.ONE.shiftLeft(kernel.signNullity()));
        return new FitModel(family, factors, determinacy, limits, uniqueness, goodness);
    }

    public Loss loss() {
        return family.loss();
    }

    /** Whether the cell's fit is 0 in the limit. */
    public boolean vanishes(int... index) {
        return limits.vanishesAt(index);
    }

    public CellStatus status(int... index) {
        return vanishes(index) ? CellStatus.DETERMINED : determinacy.status(index);
    }

    public Product value(int... index) {
        return vanishes(index) ? ZERO : factors.product(index);
    }

    /** A cell's value if it is determined, else NaN. */
    public double determinedValue(int... index) {
        return status(index) == CellStatus.DETERMINED ? value(index).real() : Double.NaN;
    }

    /** A cell with its 95% interval, which is symmetric in the logarithm except under squares. */
    public Optional<Estimate> estimate(Covariance covariance, int... index) {
        if (determinacy.status(index) != CellStatus.DETERMINED || goodness.degreesOfFreedom() == 0) {
            return Optional.empty();
        }
        double value = factors.product(index).real();
        double relative = Math.sqrt(
                goodness.dispersion() * covariance.ofRow(determinacy.columns().row(index)));
        double reach = goodness.quantile() * relative;
        double first = family.intervalEnd(value, -reach);
        double second = family.intervalEnd(value, reach);
        return Optional.of(
                new Estimate(value, Math.abs(value) * relative, Math.min(first, second), Math.max(first, second)));
    }
}
