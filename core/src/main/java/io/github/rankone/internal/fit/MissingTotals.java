package io.github.rankone.internal.fit;

import io.github.rankone.Estimate;
import io.github.rankone.Loss;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Totals of the missing cells. A prediction error is √(dispersion·(Σ variance + gᵀ(MᵀWM)⁻g)), with g = Σ μ·row. */
final class MissingTotals {
    /** Stands for every label. */
    static final int ALL = -1;

    /** Up to this many cells are visited one by one; a larger table needs a unique fit and is summed by its factors. */
    private static final double VISITED = 5e6;

    private final FitModel model;
    private final Columns columns;
    private final Entries given;
    private final CellSet observed;

    /** Sums are kept in this unit, so that the squares of relative errors neither overflow nor underflow. */
    private final double unit;

    /** The first entry of each observed cell. */
    private final BitSet distinct = new BitSet();

    MissingTotals(FitModel model, Entries given) {
        this.model = model;
        this.given = given;
        columns = model.determinacy().columns();
        boolean relative = model.loss() == Loss.LOG || model.loss() == Loss.GAMMA;
        unit = relative ? Math.scalb(1.0, Math.getExponent(given.values()[0])) : 1;
        observed = new CellSet(given.count());
        for (int entry = 0; entry < given.count(); entry++) {
            distinct.set(entry, observed.add(key(given.index(entry))));
        }
    }

    private int[] key(int[] index) {
        return columns.symmetric() ? Arrays.stream(index).sorted().toArray() : index;
    }

    /** The cells with this index in this mode, or with {@link #ALL} all of them. */
    Optional<Estimate> of(int mode, int index, Covariance covariance) {
        Sum sum = new Sum();
        int[] shape = columns.shape();
        if (mode != ALL) {
            shape[mode] = 1;
        }
        if (Cells.count(shape) <= VISITED ? !visit(shape, mode, index, sum) : !sumFactors(mode, index, sum)) {
            return Optional.empty();
        }
        sum.value *= unit;
        Goodness goodness = model.goodness();
        if (goodness.degreesOfFreedom() == 0) {
            double error = sum.variance == 0 ? 0 : Double.NaN;
            return Optional.of(new Estimate(sum.value, error, sum.value - error, sum.value + error));
        }
        double error =
                unit * Math.sqrt(goodness.dispersion() * (Math.max(0, sum.variance) + covariance.of(sum.gradient)));
        double reach = StudentT.quantile975(goodness.degreesOfFreedom()) * error;
        return Optional.of(new Estimate(sum.value, error, sum.value - reach, sum.value + reach));
    }

    private boolean visit(int[] shape, int mode, int index, Sum sum) {
        int[] counter = new int[shape.length];
        do {
            int[] cell = counter.clone();
            if (mode != ALL) {
                cell[mode] = index;
            }
            if (!observed.contains(key(cell))) {
                double value = model.determinedValue(cell);
                if (Double.isNaN(value)) {
                    return false;
                }
                sum.add(cell, value / unit, 1, columns.symmetric() ? mirrors(cell, mode) : 1);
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
        double[][] vectors = new double[columns.order()][];
        double[] totals = new double[vectors.length];
        sum.variance = 1;
        for (int mode = 0; mode < vectors.length; mode++) {
            double[] whole = model.factors().realVector(mode);
            double divisor = mode == vectors.length - 1 ? unit : 1;
            boolean fixed = mode == fixedMode;
            vectors[mode] = IntStream.range(0, whole.length)
                    .mapToDouble(i -> fixed && i != fixedIndex ? 0 : whole[i] / divisor)
                    .toArray();
            totals[mode] = Arrays.stream(vectors[mode]).sum();
            sum.variance *= Arrays.stream(vectors[mode]).map(this::variance).sum();
        }
        sum.value = Arrays.stream(totals).reduce(1, (a, b) -> a * b);
        for (int mode = 0; mode < vectors.length; mode++) {
            double others = 1;
            for (int other = 0; other < totals.length; other++) {
                others *= other == mode ? 1 : totals[other];
            }
            for (int i = 0; i < vectors[mode].length; i++) {
                sum.gradient[columns.column(mode, i)] = others * vectors[mode][i];
            }
        }
        distinct.stream()
                .filter(entry -> fixedMode == ALL || given.indices(fixedMode)[entry] == fixedIndex)
                .mapToObj(given::index)
                .forEach(cell -> sum.add(cell, model.value(cell).real() / unit, -1, 1));
        return true;
    }

    private double variance(double mean) {
        return mean == 0 ? 0 : Family.variance(model.loss(), mean);
    }

    private final class Sum {
        double value;
        double variance;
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
