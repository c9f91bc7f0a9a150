package io.github.rankone.internal.fit;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What each row adds to the equations of a fit at some point.
 *
 * @param curvatures its expected second derivative in the logarithm of its size, and in its phase
 * @param scores minus its first derivative in that logarithm, and then for complex rows in the phase
 * @param squares w·|y|²
 */
record RowTerms(Design design, double[] curvatures, double[][] scores, double[] squares) {
    /** Under squares, a label whose fit is below this share of the smallest value near it has a factor of 0. */
    private static final double COLLAPSED = 1e-6;

    static RowTerms of(Solution fit, Job job) {
        job.checkpoint();
        Observations data = fit.data();
        RowTerms terms = new RowTerms(
                fit.design(),
                new double[data.count()],
                new double[data.isComplex() ? 2 : 1][data.count()],
                new double[data.count()]);
        for (int row = 0; row < data.count(); row++) {
            double weight = data.weight(row);
            double mean = data.isComplex() ? fit.size(row) : fit.mean(row);
            double value = data.value(row);
            if (data.isComplex()) {
                // The value is turned so that its fit is real and positive.
                double angle = 2 * Math.PI * fit.turn(row);
                value = value * Math.cos(angle) + data.entries().imaginary(row) * Math.sin(angle);
                terms.scores[1][row] = weight
                        * mean
                        * (data.entries().imaginary(row) * Math.cos(angle) - data.value(row) * Math.sin(angle));
            }
            terms.curvatures[row] = weight * fit.family().information(mean);
            terms.scores[0][row] = weight * fit.family().score(value, mean);
            terms.squares[row] = weight * Math.pow(data.entries().magnitude(row), 2);
        }
        return terms;
    }

    /** The sum of some numbers over each label's rows. */
    double[] byLabel(double[] byRow) {
        double[] sums = new double[design.columns()];
        for (int slot = 0; slot < design.width(); slot++) {
            for (int row = 0; row < byRow.length; row++) {
                sums[design.column(row, slot)] += byRow[row];
            }
        }
        return sums;
    }

    /**
     * Under squares, the labels whose factor has gone to 0. A label's fit may rightly be far below a huge value of its own, so it is
     * held against the smallest value, other than 0, of all the labels that it meets.
     */
    BitSet collapsedLabels() {
        double[] smallest = leastByLabel(row -> squares[row] > 0 ? squares[row] : Double.POSITIVE_INFINITY);
        double[] near = leastByLabel(row -> {
            double least = Double.POSITIVE_INFINITY;
            for (int slot = 0; slot < design.width(); slot++) {
                least = Math.min(least, smallest[design.column(row, slot)]);
            }
            return least;
        });
        double[] fitted = byLabel(curvatures);
        BitSet collapsed = new BitSet();
        IntStream.range(0, fitted.length)
                .filter(column -> fitted[column] < COLLAPSED * COLLAPSED * near[column])
                .forEach(collapsed::set);
        return collapsed;
    }

    /** Whether a row has one of the {@link #collapsedLabels}. */
    IntPredicate collapsed() {
        BitSet labels = collapsedLabels();
        return row -> Arrays.stream(design.row(row)).anyMatch(labels::get);
    }

    private double[] leastByLabel(IntToDoubleFunction byRow) {
        double[] least = new double[design.columns()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int row = 0; row < squares.length; row++) {
            double item = byRow.applyAsDouble(row);
            for (int slot = 0; slot < design.width(); slot++) {
                least[design.column(row, slot)] = Math.min(least[design.column(row, slot)], item);
            }
        }
        return least;
    }
}
