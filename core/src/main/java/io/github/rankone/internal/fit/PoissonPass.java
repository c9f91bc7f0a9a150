package io.github.rankone.internal.fit;

import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Observations;
import org.jspecify.annotations.Nullable;

/**
 * The Poisson loss and its gradient without an exponential or a sum of logarithms for each row. A mean is a product of factors,
 * and Σ w·y·η is linear in the log-factors, with the labels' totals as its coefficients. Not thread-safe.
 */
final class PoissonPass {
    private final Observations data;
    private final Design design;
    private final Passes passes;
    private double @Nullable [] totals;

    PoissonPass(Observations data, Design design, Passes passes) {
        this.data = data;
        this.design = design;
        this.passes = passes;
    }

    /** Returns the loss, and sets the descent and each row's weighted mean. The factors are e to the logs. */
    double evaluate(double[] logs, double[] factors, double[] means, double[] descent) {
        double sum = passes.run(
                descent,
                (from, count, block, sums) -> design.width() == 3
                        ? takeCubic(factors, from, from + count, means, sums)
                        : take(factors, from, count, block, means, sums));
        return sum - Vectors.dot(totals(), logs);
    }

    private double take(double[] factors, int from, int count, double[] block, double[] means, double[] sums) {
        design.multiplyOut(factors, from, count, means);
        double sum = 0;
        for (int i = 0, row = from; i < count; i++, row++) {
            means[row] *= data.weight(row) * data.exposure(row);
            block[i] = data.weight(row) * data.value(row) - means[row];
            sum += means[row];
        }
        design.scatter(block, from, count, sums);
        return sum;
    }

    /** Three terms share one loop, so that their loads overlap. */
    private double takeCubic(double[] factors, int from, int to, double[] means, double[] sums) {
        Term first = design.term(0);
        Term second = design.term(1);
        Term third = design.term(2);
        double[] values = data.entries().values();
        double sum = 0;
        for (int row = from; row < to; row++) {
            int i = first.column(row);
            int j = second.column(row);
            int k = third.column(row);
            double weight = data.weight(row);
            double mean = weight * data.exposure(row) * (factors[i] * factors[j] * factors[k]);
            double miss = weight * values[row] - mean;
            means[row] = mean;
            sum += mean;
            sums[i] += miss;
            sums[j] += miss;
            sums[k] += miss;
        }
        return sum;
    }

    private double[] totals() {
        if (totals == null) {
            totals = MarginalTotals.of(data, design, passes);
        }
        return totals;
    }
}
