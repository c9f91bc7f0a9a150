package io.github.rankone.relax.internal.nuclear;

import io.github.rankone.relax.Relaxation.Status;
import io.github.rankone.relax.internal.dense.Vectors;
import io.github.rankone.relax.internal.minors.Minors;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * How one solver left the relaxation.
 *
 * @param error the solver's relative accuracy
 * @param spectrum the singular values of X or V, largest first
 * @param leading a point along the leading singular vectors
 * @param matrix forms X or V
 */
record Optimum(
        Status status,
        double objective,
        double error,
        int iterations,
        double[] spectrum,
        double[] leading,
        Supplier<double[][]> matrix) {
    static Optimum none(Status status, int iterations) {
        return new Optimum(status, Double.NaN, 0, iterations, new double[0], new double[0], () -> new double[0][]);
    }

    /** The rank-1 matrix of a point, scaled to ±1 at the pivot. */
    static Optimum rankOne(Minors minors, double[] point, int iterations) {
        int columnOffset = minors.vertices() - minors.columns();
        double[] a = Arrays.copyOf(point, minors.rows());
        double[] b = Arrays.copyOfRange(point, columnOffset, point.length);
        double atPivot = minors.product(point, minors.pivot());
        double scale = 1 / (minors.symmetric() ? Math.abs(atPivot) : atPivot);
        double norm = Vectors.norm(a) * Vectors.norm(b) * Math.abs(scale);
        return new Optimum(
                Status.OPTIMAL,
                norm,
                0,
                iterations,
                new double[] {norm},
                point,
                () -> Arrays.stream(a)
                        .mapToObj(x -> Arrays.stream(b).map(y -> scale * x * y).toArray())
                        .toArray(double[][]::new));
    }

    /** The rows of a matrix whose entry (i, j) is at {@code offset + i·rowStride + j·columnStride}. */
    static Supplier<double[][]> rowsOf(Minors minors, double[] array, int offset, int rowStride, int columnStride) {
        return () -> {
            double[][] rows = new double[minors.rows()][minors.columns()];
            for (int i = 0; i < rows.length; i++) {
                int start = offset + i * rowStride;
                Arrays.setAll(rows[i], j -> array[start + j * columnStride]);
            }
            return rows;
        };
    }
}
