package io.github.rankone.spark;

import io.github.rankone.Loss;
import io.github.rankone.internal.fit.Goodness;
import io.github.rankone.internal.fit.Observations;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import org.jspecify.annotations.Nullable;

/** A fit's final factors held against every fitted entry, in one pass: its statistics, and its score equations. */
final class Assessment {
    /** The share of a label's weight by which its score equation may be off. */
    private static final double SLACK = 1e-6;

    // The sums begin with these, and go on with each column's score and then its size.
    private static final int ROWS = 0;
    private static final int DEVIANCE = 1;
    private static final int PEARSON = 2;
    private static final int MISSES = 3;
    private static final int SIZES = 4;
    private static final int WRONG_SIGNS = 5;
    private static final int SCORES = 6;

    private final double[] sums;

    /** Throws {@link LimitException} unless the factors meet every score equation, which makes them the best. */
    Assessment(Blocks blocks, Loss loss, Factors factors, @Nullable Span fitted) {
        sums = blocks.sum(
                block -> sums(fitted == null ? block : fitted.fitted(block, factors.columns()), loss, factors));
        int columns = factors.columns().count();
        for (int column = 0; column < columns; column++) {
            double size = sums[SCORES + columns + column];
            if (!(Math.abs(sums[SCORES + column]) <= SLACK * size && Double.isFinite(size))) {
                throw new LimitException(
                        "the fit did not pass its check against the entries; rescale extreme values, or "
                                + Limits.COLLECT_ADVICE);
            }
        }
    }

    Goodness goodness(int rank) {
        return Goodness.of(sums[DEVIANCE], sums[PEARSON], (long) sums[ROWS] - rank);
    }

    /** The usual relative distance of an entry from its fit, corrected for the parameters that were fitted. */
    double typicalMiss(int rank) {
        return sums[ROWS] == rank
                ? Double.NaN
                : sums[MISSES] / sums[SIZES] * Math.sqrt(sums[ROWS] / (sums[ROWS] - rank));
    }

    int wrongSigns() {
        return (int) sums[WRONG_SIGNS];
    }

    private static double[] sums(Block block, Loss loss, Factors factors) {
        int columns = factors.columns().count();
        Observations data = block.observations(factors.columns());
        Design design = block.design(factors.columns());
        double[] sums = new double[SCORES + 2 * columns];
        double[] means = new double[block.count()];
        boolean relative = loss == Loss.LOG;
        for (int row = 0; row < means.length; row++) {
            double value = data.value(row);
            double weight = data.weight(row);
            double mean = data.exposure(row) * cell(factors, design, data.entries(), row);
            means[row] = mean;
            double score = weight * (relative ? Math.log(Math.abs(value / mean)) : value - mean);
            double size = weight * (relative ? 1 : Math.abs(value) + mean);
            for (int slot = 0; slot < design.width(); slot++) {
                sums[SCORES + design.column(row, slot)] += score;
                sums[SCORES + columns + design.column(row, slot)] += size;
            }
            sums[MISSES] += weight * Math.abs(value - mean) / (relative ? (Math.abs(value) + Math.abs(mean)) / 2 : 1);
            sums[SIZES] += weight * (relative ? 1 : Math.abs(value));
            sums[WRONG_SIGNS] += relative && (value < 0) != (mean < 0) ? 1 : 0;
        }
        double[] goodness = Goodness.sums(loss, data, row -> means[row], Job.unlimited(1));
        sums[ROWS] = means.length;
        sums[DEVIANCE] = goodness[0];
        sums[PEARSON] = goodness[1];
        return sums;
    }

    /** A plain product, unless a part of it leaves the normal range. */
    private static double cell(Factors factors, Design design, Entries entries, int row) {
        double product = factors.scale();
        for (int slot = 0; slot < design.width(); slot++) {
            product *= factors.real()[design.column(row, slot)];
            if (Math.abs(Math.getExponent(product)) > 1000) {
                return factors.product(entries.index(row)).real();
            }
        }
        return product;
    }
}
