package io.github.rankone.relax.internal.dense;

import java.util.Arrays;

/**
 * The eigendecomposition of a symmetric matrix.
 *
 * @param values largest first
 * @param vectors a column for each value
 */
public record Eigen(double[] values, double[] vectors) {
    /** Without OpenBLAS, rotations serve up to this size; beyond it they would take minutes in a solver's loop. */
    private static final int ROTATED = 100;

    public static Eigen of(int size, double[] matrix) {
        double[] columns = matrix.clone();
        double[] unsorted = size <= Dense.SMALL || OpenBlas.isReplaced(size, ROTATED)
                ? PlainKernels.eigen(size, columns)
                : OpenBlas.eigen(size, columns);
        Integer[] ranking = new Integer[size];
        Arrays.setAll(ranking, k -> k);
        Arrays.sort(ranking, (first, second) -> Double.compare(unsorted[second], unsorted[first]));
        Eigen sorted = new Eigen(new double[size], new double[size * size]);
        for (int k = 0; k < size; k++) {
            sorted.values[k] = unsorted[ranking[k]];
            System.arraycopy(columns, ranking[k] * size, sorted.vectors, k * size, size);
        }
        return sorted;
    }

    /** A rough time for one decomposition. */
    public static double seconds(int size) {
        return 10 * Math.pow(size, 3) / Dense.FLOPS + 1.2e-7 * size * size;
    }

    /** How many values of a falling sequence exceed this fraction of the first. */
    public static int rank(double[] values, double fraction) {
        int rank = 0;
        while (rank < values.length && values[rank] > fraction * values[0]) {
            rank++;
        }
        return rank;
    }

    /** Σ weights[k]·qₖqₖᵀ over the leading eigenvectors, one for each weight. */
    public double[] combine(double[] weights) {
        int size = values.length;
        double[] sum = new double[size * size];
        if (weights.length > 0) {
            double[] weighted = new double[size * weights.length];
            Arrays.setAll(weighted, at -> vectors[at] * weights[at / size]);
            Dense.multiplyTransposed(size, size, weights.length, weighted, vectors, sum);
        }
        return sum;
    }
}
