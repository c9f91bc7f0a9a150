package io.github.rankone.internal.fit;

import io.github.rankone.Structure;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Iterative proportional fitting: each term in turn is scaled so that its labels have their totals, which a Poisson fit gives them all at once. */
final class MarginalTotals {
    /** Each sweep costs a few passes without an exponential, and the first ones save Newton steps. */
    private static final int SWEEPS = 3;

    private MarginalTotals() {}

    /** Σ w·y for each column. */
    static double[] of(Observations data, Design design, Passes passes) {
        double[] totals = new double[design.columns()];
        passes.scatter(
                null,
                (from, count, block) -> {
                    for (int i = 0; i < count; i++) {
                        block[i] = data.weight(from + i) * data.value(from + i);
                    }
                    return 0;
                },
                totals);
        return totals;
    }

    /** Log-factors near the fit. Null unless the terms have columns of their own, and every used label a positive total. */
    static double @Nullable [] start(Observations data, Design design, Job job) {
        Passes passes = new Passes(design, job);
        double[] means = new double[data.count()];
        double negatives = passes.sum(null, (from, count, block) -> {
            int found = 0;
            for (int row = from; row < from + count; row++) {
                means[row] = data.weight(row) * data.exposure(row);
                found += data.value(row) < 0 ? 1 : 0;
            }
            return found;
        });
        if (negatives > 0 || data.entries().structure() != Structure.GENERAL) {
            return null;
        }
        double[] totals = of(data, design, passes);
        double[] factors = new double[totals.length];
        double[] ratios = new double[totals.length];
        double[] sums = new double[totals.length];
        Arrays.fill(factors, 1);
        Arrays.fill(ratios, 1);
        for (int step = 0; step < SWEEPS * design.width(); step++) {
            Term scaled = design.term((step + design.width() - 1) % design.width());
            Term summed = design.term(step % design.width());
            passes.run(sums, (from, count, block, partial) -> {
                for (int row = from; row < from + count; row++) {
                    means[row] *= ratios[scaled.column(row)];
                    partial[summed.column(row)] += means[row];
                }
                return 0;
            });
            for (int column = 0; column < sums.length; column++) {
                ratios[column] = sums[column] > 0 ? totals[column] / sums[column] : 1;
                factors[column] *= ratios[column];
            }
        }
        Arrays.setAll(factors, column -> Math.log(factors[column]));
        return Arrays.stream(factors).allMatch(Double::isFinite) ? factors : null;
    }
}
