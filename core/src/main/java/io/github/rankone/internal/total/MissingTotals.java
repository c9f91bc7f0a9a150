package io.github.rankone.internal.total;

import io.github.rankone.Estimate;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sums a fit's missing cells, all of them or those of one label, and has a {@link TotalEstimator} give the total its error. */
public final class MissingTotals {
    /** Stands for every label. */
    public static final int ALL = -1;

    /** Up to this many cells are visited one by one; a larger table needs a unique fit and is summed by its factors. */
    static final double VISITED = 5e6;

    /** A label with this many entries shows its own scatter. */
    static final int OWN_ROWS = 20;

    /** Why a total is not given. */
    public enum Obstacle {
        /** One of its cells is not determined. */
        UNDETERMINED,
        /** Distant labels are linked too weakly to turn the medians of a log fit into means. */
        UNLINKED,
        /** The error of its estimate is as large as the total itself. */
        UNCERTAIN
    }

    /** A total, or else the reason why there is none. */
    public record Total(
            Optional<Estimate> estimate, @Nullable Obstacle obstacle) {
        private static Total withheld(Obstacle obstacle) {
            return new Total(Optional.empty(), obstacle);
        }
    }

    private final FitModel model;
    private final Columns columns;
    private final Entries given;
    private final Job job;

    /** Null where distant labels are linked too weakly. */
    private final @Nullable TotalEstimator estimator;

    private final CellSet observed;

    /** Sums are kept in this unit, so that the squares of relative errors neither overflow nor underflow. */
    private final double unit;

    /** The first entry of each observed cell. */
    private final BitSet distinct = new BitSet();

    /** Unless the totals are to be expected values, the cells are summed as they are. The two differ under the log loss. */
    public MissingTotals(Covariances fit, Covariance covariance, Entries given, boolean expected, Job job) {
        model = fit.model();
        this.given = given;
        this.job = job;
        columns = model.determinacy().columns();
        unit = model.family().hasRelativeErrors() ? Math.scalb(1.0, Math.getExponent(given.values()[0])) : 1;
        observed = new CellSet(given.count(), columns.symmetric());
        for (int entry = 0; entry < given.count(); entry++) {
            distinct.set(entry, observed.add(given.index(entry)));
        }
        if (!expected || !model.family().isLinearInLogs() || !(model.goodness().dispersion() > 0)) {
            estimator = new PlainTotals(fit, covariance, unit, job);
        } else if (fit.definitions() == Definitions.CURRENT) {
            estimator = CalibratedTotals.of(fit, unit, Cells.count(given.shape()) <= VISITED, job);
        } else {
            LogNormal logNormal = LogNormal.of(fit, covariance, job);
            estimator = logNormal.isKnown() ? logNormal : null;
        }
    }

    /** The cells with this index in this mode, or with {@link #ALL} all of them. */
    public Total of(int mode, int index) {
        if (estimator == null) {
            return Total.withheld(model.uniqueness().unique() ? Obstacle.UNLINKED : Obstacle.UNDETERMINED);
        }
        CellSum sum = new CellSum(columns.count());
        int[] shape = columns.shape();
        if (mode != ALL) {
            shape[mode] = 1;
        }
        if (Cells.count(shape) <= VISITED
                ? !visit(shape, mode, index, estimator, sum)
                : !sumFactors(mode, index, estimator, sum)) {
            return Total.withheld(Obstacle.UNDETERMINED);
        }
        if (sum.isEmpty) {
            return new Total(Optional.of(new Estimate(0, 0, 0, 0)), null);
        }
        return estimator
                .estimate(sum, mode == ALL ? ALL : columns.column(mode, index))
                .map(total -> new Estimate(
                        unit * total.value(), unit * total.standardError(), unit * total.lower(), unit * total.upper()))
                .filter(total -> Double.isFinite(total.value()))
                .map(total -> new Total(Optional.of(total), null))
                .orElse(Total.withheld(Obstacle.UNCERTAIN));
    }

    private boolean visit(int[] shape, int mode, int index, TotalEstimator by, CellSum sum) {
        int[] counter = new int[shape.length];
        int visited = 0;
        do {
            if (++visited % 4096 == 0) {
                job.checkpoint();
            }
            int[] cell = counter.clone();
            if (mode != ALL) {
                cell[mode] = index;
            }
            double value = observed.contains(cell) ? 0 : model.determinedValue(cell, FitModel.NO_COVARIATES);
            if (Double.isNaN(value)) {
                return false;
            }
            if (value != 0) {
                int[] row = columns.row(cell);
                double mean = value / unit * by.ofCell(row);
                sum.add(row, mean, (columns.symmetric() ? mirrors(cell, mode) : 1) * variance(mean), 1);
                sum.plainSize += Math.abs(value / unit);
                sum.isEmpty = false;
            }
        } while (Cells.advance(counter, shape));
        return true;
    }

    /** The permutations of a symmetric cell in the sum are one observation, so their scatter adds up in step. */
    private static double mirrors(int[] cell, int fixedMode) {
        int[] free = IntStream.range(0, cell.length)
                .filter(mode -> mode != fixedMode)
                .map(mode -> cell[mode])
                .sorted()
                .toArray();
        double count = 1;
        for (int i = 0, run = 0; i < free.length; i++) {
            run = i > 0 && free[i] == free[i - 1] ? run + 1 : 1;
            count = count * (i + 1) / run;
        }
        return count;
    }

    /** The sum over all cells is the product of the factors' sums; the observed cells are then taken off. */
    private boolean sumFactors(int fixedMode, int fixedIndex, TotalEstimator by, CellSum sum) {
        if (!model.uniqueness().unique() || columns.symmetric()) {
            return false;
        }
        double[] factors = new double[columns.count()];
        double[] totals = new double[columns.order()];
        sum.isEmpty = false;
        sum.variance = 1;
        sum.size = 1;
        for (int mode = 0; mode < totals.length; mode++) {
            double divisor = mode == totals.length - 1 ? unit : 1;
            double variances = 0;
            double sizes = 0;
            for (int i = 0; i < columns.size(mode); i++) {
                double factor = mode == fixedMode && i != fixedIndex
                        ? 0
                        : model.factors().real(mode, i) / divisor * by.ofLabel(columns.column(mode, i));
                factors[columns.column(mode, i)] = factor;
                sizes += Math.abs(factor);
                totals[mode] += factor;
                variances += variance(factor);
            }
            sum.variance *= variances;
            sum.size *= sizes;
        }
        sum.value = Arrays.stream(totals).reduce(1, (a, b) -> a * b);
        for (int mode = 0; mode < totals.length; mode++) {
            double others = 1;
            for (int other = 0; other < totals.length; other++) {
                others *= other == mode ? 1 : totals[other];
            }
            for (int i = 0; i < columns.size(mode); i++) {
                sum.gradient[columns.column(mode, i)] = others * factors[columns.column(mode, i)];
            }
        }
        double corrected = 0;
        for (int entry = distinct.nextSetBit(0); entry >= 0; entry = distinct.nextSetBit(entry + 1)) {
            if (fixedMode == ALL || given.indices(fixedMode)[entry] == fixedIndex) {
                int[] cell = given.index(entry);
                int[] row = columns.row(cell);
                double value = model.value(cell, FitModel.NO_COVARIATES).real() / unit;
                double mean = by instanceof LogNormal ? value : value * by.ofCell(row);
                sum.add(row, mean, variance(mean), -1);
                corrected += by instanceof LogNormal ? value * by.ofCell(row) : 0;
            }
        }
        return !(by instanceof LogNormal logNormal) || logNormal.correct(sum, columns, factors, corrected);
    }

    private double variance(double mean) {
        return mean == 0 ? 0 : model.family().variance(mean);
    }
}
