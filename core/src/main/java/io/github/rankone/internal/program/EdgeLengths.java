package io.github.rankone.internal.program;

import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.CellSet;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Estimates the lengths of the simplex method's edges from a few sums of the rows with random signs, which are cheap to update. */
final class EdgeLengths {
    private static final int SKETCHES = 16;

    /** sketches[s][k] is the rate of the s-th random sum along edge k. */
    private final double[][] sketches;

    private final double[] squares;

    /** At the start the edges are the columns, of which the last never moves. Each row counts in units of its width. */
    EdgeLengths(Design rows, IntToDoubleFunction widths) {
        int size = rows.columns();
        sketches = new double[SKETCHES][size];
        squares = new double[size];
        for (int at = 0; at < rows.rows(); at++) {
            long signs = CellSet.mix(at);
            for (int s = 0; s < SKETCHES; s++) {
                rows.addRow(at, (1 - 2 * (signs >>> s & 1)) / widths.applyAsDouble(at), sketches[s]);
                sketches[s][size - 1] = 0;
            }
        }
    }

    /** Each edge's squared length, up to a common factor. The array is reused. */
    double[] squares() {
        Arrays.fill(squares, 1e-100);
        for (int s = 0; s < SKETCHES; s += 4) {
            add(sketches[s], sketches[s + 1], sketches[s + 2], sketches[s + 3]);
        }
        return squares;
    }

    private void add(double[] a, double[] b, double[] c, double[] d) {
        double[] sums = squares;
        for (int k = 0; k < sums.length; k++) {
            sums[k] += (a[k] * a[k] + b[k] * b[k]) + (c[k] * c[k] + d[k] * d[k]);
        }
    }

    /** Every edge has lost its multiple of the one at this place. */
    void exchange(int place, double[] multiples) {
        for (double[] sketch : sketches) {
            Vectors.addMultiple(sketch, -sketch[place], multiples);
        }
    }
}
