package io.github.rankone.impute.internal.model;

/** Small symmetric matrices. A packed one is its lower triangle, row by row. */
final class Packed {

    private Packed() {}

    static int size(int rank) {
        return rank * (rank + 1) / 2;
    }

    /** The place of an element whose row is at least its column. */
    static int at(int row, int column) {
        return size(row) + column;
    }

    /** The sum of all elements of the full matrix. */
    static double total(double[] packed, int rank) {
        double sum = 0;
        for (double element : packed) {
            sum += 2 * element;
        }
        for (int row = 0; row < rank; row++) {
            sum -= packed[at(row, row)];
        }
        return sum;
    }

    /** Inverts a positive definite matrix in place, by Gauss–Jordan elimination, which needs no pivoting there. */
    static void invert(double[][] matrix) {
        for (int pivot = 0; pivot < matrix.length; pivot++) {
            double[] own = matrix[pivot];
            double inverse = 1 / own[pivot];
            own[pivot] = 1;
            for (int column = 0; column < own.length; column++) {
                own[column] *= inverse;
            }
            for (int row = 0; row < matrix.length; row++) {
                if (row != pivot) {
                    double factor = -matrix[row][pivot];
                    matrix[row][pivot] = 0;
                    Kernels.addScaled(matrix[row], factor, own);
                }
            }
        }
    }

    /** The full matrix, times a scale. */
    static double[][] unpacked(double[] packed, int rank, double scale) {
        double[][] matrix = new double[rank][rank];
        for (int row = 0, at = 0; row < rank; row++) {
            for (int column = 0; column <= row; column++, at++) {
                matrix[row][column] = scale * packed[at];
                matrix[column][row] = matrix[row][column];
            }
        }
        return matrix;
    }
}
