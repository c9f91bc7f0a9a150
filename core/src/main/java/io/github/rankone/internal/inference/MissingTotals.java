package io.github.rankone.internal.inference;

import io.github.rankone.Estimate;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Totals of the missing cells. A prediction error is √(dispersion·(Σ variance + gᵀ(MᵀWM)⁻g)), with g = Σ μ·row. */
public final class MissingTotals {
    /** Stands for every label. */
    public static final int ALL = -1;

    /** Up to this many cells are visited one by one; a larger table needs a unique fit and is summed by its factors. */
    static final double VISITED = 5e6;

    private final FitModel model;
    private final Columns columns;
    private final Entries given;
    private final Covariance covariance;
    private final @Nullable LogNormal logNormal;
    private final CellSet observed;

    /** Sums are kept in this unit, so that the squares of relative errors neither overflow nor underflow. */
    private final double unit;

    /** The first entry of each observed cell. */
    private final BitSet distinct = new BitSet();

    /** Without a log-normal correction, the cells are summed as they are. */
    public MissingTotals(FitModel model, Entries given, Covariance covariance, @Nullable LogNormal logNormal) {
        this.covariance = covariance;
        this.logNormal = logNormal;
        this.model = model;
        this.given = given;
        columns = model.determinacy().columns();
        unit = model.family().hasRelativeErrors() ? Math.scalb(1.0, Math.getExponent(given.values()[0])) : 1;
        observed = new CellSet(given.count(), columns.symmetric());
        for (int entry = 0; entry < given.count(); entry++) {
            distinct.set(entry, observed.add(given.index(entry)));
        }
    }

    /** The cells with this index in this mode, or with {@link #ALL} all of them. */
    public Optional<Estimate> of(int mode, int index) {
        Sum sum = new Sum();
        int[] shape = columns.shape();
        if (mode != ALL) {
            shape[mode] = 1;
        }
        if ((logNormal != null && !logNormal.isKnown())
                || (Cells.count(shape) <= VISITED ? !visit(shape, mode, index, sum) : !sumFactors(mode, index, sum))) {
            return Optional.empty();
        }
        Estimate total = estimate(sum);
        return Double.isFinite(total.value()) ? Optional.of(total) : Optional.empty();
    }

    private Estimate estimate(Sum sum) {
        double value = unit * sum.value;
        GoodnessOfFit goodness = model.goodness();
        if (goodness.intervalDegrees() == 0 || (sum.variance == 0 && value == 0)) {
            double error = sum.variance == 0 ? 0 : Double.NaN;
            return new Estimate(value, error, value - error, value + error);
        }
        double ofCells =
                Math.max(0, sum.variance) * (logNormal == null ? goodness.dispersion() : logNormal.relativeVariance());
        double ofFit = goodness.dispersion() * covariance.of(sum.gradient)
                + (logNormal == null ? 0 : sum.value * sum.value * logNormal.varianceFromScatter());
        double error = unit * Math.sqrt(ofCells + ofFit);
        double quantile = goodness.quantile();
        if (logNormal == null || sum.mixedSigns) {
            return new Estimate(value, error, value - quantile * error, value + quantile * error);
        }
        // The total and its estimate are taken to be log-normal with one mean, so the logarithm of their ratio is
        // normal.
        double logOfCells = Math.log1p(ofCells / (sum.value * sum.value));
        double logOfFit = Math.log1p(ofFit / (sum.value * sum.value));
        double centre = value * Math.exp((logOfFit - logOfCells) / 2);
        double factor = Math.exp(Math.signum(value) * quantile * Math.sqrt(logOfCells + logOfFit));
        return new Estimate(value, error, centre / factor, centre * factor);
    }

    private boolean visit(int[] shape, int mode, int index, Sum sum) {
        int[] counter = new int[shape.length];
        do {
            int[] cell = counter.clone();
            if (mode != ALL) {
                cell[mode] = index;
            }
            if (!observed.contains(cell)) {
                double value = model.determinedValue(cell, FitModel.NO_COVARIATES);
                if (Double.isNaN(value)) {
                    return false;
                }
                double mean = value == 0 || logNormal == null ? value : value * logNormal.multiplier(columns.row(cell));
                sum.mixedSigns |= sum.value * value < 0;
                sum.add(cell, mean / unit, 1, columns.symmetric() ? mirrors(cell, mode) : 1);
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
    private boolean sumFactors(int fixedMode, int fixedIndex, Sum sum) {
        if (!model.uniqueness().unique() || columns.symmetric()) {
            return false;
        }
        double[] factors = new double[columns.count()];
        double[] totals = new double[columns.order()];
        sum.variance = 1;
        for (int mode = 0; mode < totals.length; mode++) {
            double divisor = mode == totals.length - 1 ? unit : 1;
            double variances = 0;
            for (int i = 0; i < columns.size(mode); i++) {
                double factor = mode == fixedMode && i != fixedIndex
                        ? 0
                        : model.factors().real(mode, i) / divisor;
                factors[columns.column(mode, i)] = factor;
                sum.mixedSigns |= totals[mode] * factor < 0;
                totals[mode] += factor;
                variances += variance(factor);
            }
            sum.variance *= variances;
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
        double expected = logNormal == null ? 0 : logNormal.sumOverAllCells(columns, factors);
        for (int entry = distinct.nextSetBit(0); entry >= 0; entry = distinct.nextSetBit(entry + 1)) {
            if (fixedMode == ALL || given.indices(fixedMode)[entry] == fixedIndex) {
                int[] cell = given.index(entry);
                double value = model.value(cell, FitModel.NO_COVARIATES).real() / unit;
                sum.add(cell, value, -1, 1);
                expected -= logNormal == null ? 0 : value * logNormal.multiplier(columns.row(cell));
            }
        }
        if (logNormal != null) {
            if (!sum.mixedSigns && expected * sum.value < 0) {
                return false; // The draws are too few for so uncertain a label.
            }
            // For the errors it is enough to correct all cells alike.
            double multiplier = Math.exp(logNormal.scatter() / 2);
            sum.value = expected;
            sum.variance *= multiplier * multiplier;
            Arrays.setAll(sum.gradient, column -> multiplier * sum.gradient[column]);
        }
        return true;
    }

    private double variance(double mean) {
        return mean == 0 ? 0 : model.family().variance(mean);
    }

    private final class Sum {
        double value;
        double variance;
        boolean mixedSigns;
        final double[] gradient = new double[columns.count()];

        void add(int[] cell, double mean, int sign, double mirrors) {
            if (mean != 0) {
                value += sign * mean;
                variance += sign * mirrors * variance(mean);
                for (int column : columns.row(cell)) {
                    gradient[column] += sign * mean;
                }
            }
        }
    }
}
