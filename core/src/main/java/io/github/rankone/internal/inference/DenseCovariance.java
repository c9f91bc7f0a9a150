package io.github.rankone.internal.inference;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A generalised inverse of MᵀWM.
 *
 * @param lower row i holds the items up to the diagonal
 */
public record DenseCovariance(double[][] lower) implements Covariance {
    /** Sweeps the columns that keep most of their diagonal, as many as the exact rank; the others get 0. */
    static DenseCovariance of(Design design, double[] weights, int rank, Job job) {
        double[][] matrix = new double[design.columns()][];
        Arrays.setAll(matrix, i -> new double[i + 1]);
        for (int row = 0; row < design.rows(); row++) {
            int[] columns = design.row(row);
            for (int i : columns) {
                for (int j : columns) {
                    matrix[i][Math.min(i, j)] += j <= i ? weights[row] : 0;
                }
            }
        }
        double[] diagonal =
                IntStream.range(0, matrix.length).mapToDouble(i -> matrix[i][i]).toArray();
        boolean[] swept = new boolean[matrix.length];
        for (int step = 0; step < rank; step++) {
            job.checkpoint();
            for (int pivot : Ranking.top(matrix.length, 1, i -> swept[i] ? 0 : matrix[i][i] / diagonal[i])) {
                sweep(matrix, pivot);
                swept[pivot] = true;
            }
        }
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                matrix[i][j] = swept[i] && swept[j] ? 0 - matrix[i][j] : 0;
            }
        }
        return new DenseCovariance(matrix);
    }

    /** The symmetric sweep operator; sweeping a block leaves minus its inverse. */
    private static void sweep(double[][] matrix, int k) {
        double[] column = new double[matrix.length];
        Arrays.setAll(column, i -> matrix[Math.max(i, k)][Math.min(i, k)]);
        for (int i = 0; i < matrix.length; i++) {
            double[] row = matrix[i];
            double multiple = column[i] / column[k];
            for (int j = 0; multiple != 0 && j < row.length; j++) {
                row[j] -= multiple * column[j];
            }
        }
        for (int i = 0; i < matrix.length; i++) {
            matrix[Math.max(i, k)][Math.min(i, k)] = (i == k ? -1 : column[i]) / column[k];
        }
    }

    @Override
    public double of(double[] gradient) {
        double sum = 0;
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; gradient[i] != 0 && j <= i; j++) {
                sum += (i == j ? 1 : 2) * gradient[i] * lower[i][j] * gradient[j];
            }
        }
        return Math.max(0, sum);
    }

    @Override
    public double ofRow(int[] row) {
        double sum = 0;
        for (int i : row) {
            for (int j : row) {
                sum += lower[Math.max(i, j)][Math.min(i, j)];
            }
        }
        return Math.max(0, sum);
    }
}
