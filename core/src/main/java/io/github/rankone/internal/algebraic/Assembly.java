package io.github.rankone.internal.algebraic;

import io.github.rankone.Structure;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.Torsion;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Anchor;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Gauge;
import io.github.rankone.internal.model.Product;
import io.github.rankone.internal.pattern.CompletionCount;
import io.github.rankone.internal.pattern.RowSpace;
import io.github.rankone.internal.pattern.Support;

/** Joins magnitudes, directions and zeros into a completion, and measures it against the entries. */
final class Assembly {
    private final Entries entries;
    private final Support support;
    private final Gauge gauge;
    private final double[] turns;
    private final Determinacy determinacy;
    private final Uniqueness uniqueness;
    private final boolean complex;
    private final Job job;

    Assembly(Entries entries, Support support, Columns columns, SignsOrPhases directions, Job job) {
        this.entries = entries;
        this.support = support;
        this.job = job;
        Entries nonZero = support.nonZero().entries();
        int[] anchor = nonZero.count() == 0 ? null : support.design().row(Anchor.find(nonZero, job));
        gauge = new Gauge(columns, support.live(), anchor);
        turns = directions.turns();
        Kernel kernel = directions.kernel();
        Torsion torsion = directions.torsion();
        complex = torsion != null;
        CompletionCount.Counted counted = torsion == null
                ? CompletionCount.countOverReals(columns, support.live(), support.zeros(), kernel)
                : CompletionCount.countOverComplex(
                        columns,
                        support.live(),
                        support.zeros(),
                        columns.structure() == Structure.HERMITIAN
                                ? RowSpace.of(support.design(), columns.rescalings(), job)
                                        .kernel()
                                : kernel,
                        kernel,
                        torsion);
        determinacy = counted.determinacy();
        uniqueness = counted.uniqueness();
    }

    Completion completion(double[] logFactors) {
        return measured(complex ? gauge.complexFactors(logFactors, turns) : gauge.realFactors(logFactors, turns));
    }

    private Completion measured(Factors factors) {
        return new Completion(factors, determinacy, uniqueness, FactorCheck.residual(entries, factors, job));
    }

    /**
     * Wins back the digits that logarithms lose, by solving once more for the ratios of the entries to the factors'
     * products. Then numbers within rounding of a short decimal become that decimal, if the entries agree.
     */
    Completion polished(Completion rough, Magnitudes magnitudes) {
        if (!(rough.residual() < 1e-7)) {
            return rough;
        }
        Entries nonZero = support.nonZero().entries();
        Factors factors = rough.factors();
        double[] excess = new double[nonZero.count()];
        for (int row = 0; row < excess.length; row++) {
            Product product = factors.product(nonZero.index(row));
            double given = Math.scalb(nonZero.magnitude(row), -product.exponent());
            double fitted = Math.hypot(product.re(), product.im());
            excess[row] = (given - fitted) / fitted;
        }
        double[] change = gauge.anchored(magnitudes.leastSquares().solve(excess));
        Completion refined = measured(map(factors, (column, number) -> number + number * change[column]));
        Completion best = refined.residual() <= rough.residual() ? refined : rough;
        Completion rounded = measured(map(best.factors(), (column, number) -> shortDecimal(number)));
        return rounded.residual() <= Math.max(best.residual(), 2 * Math.ulp(1.0)) ? rounded : best;
    }

    private interface Change {
        double apply(int column, double number);
    }

    private static Factors map(Factors factors, Change change) {
        double[] real = factors.real().clone();
        double[] imaginary =
                factors.imaginary() == null ? null : factors.imaginary().clone();
        for (int column = 0; column < real.length; column++) {
            real[column] = change.apply(column, real[column]);
            if (imaginary != null) {
                imaginary[column] = change.apply(column, imaginary[column]);
            }
        }
        return new Factors(factors.columns(), factors.scale(), real, imaginary);
    }

    private static double shortDecimal(double number) {
        double size = Math.abs(number);
        if (size < 1e-10 || size > 1e11) {
            return number;
        }
        double power = Math.pow(10, 11 - Math.floor(Math.log10(size)));
        double decimal = Math.rint(number * power) / power;
        return Math.abs(decimal - number) <= 16 * Math.ulp(number) ? decimal : number;
    }
}
