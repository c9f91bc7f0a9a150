package io.github.rankone.relax.internal.dense;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;

/**
 * The lower triangle of a symmetric matrix in square tiles, with its Cholesky factorisation. Tiles halve the memory,
 * share the work among threads, and keep every native call short enough for a time limit to act.
 */
public final class TiledMatrix {
    private static final int SHIFT = 8;
    private static final int TILE = 1 << SHIFT;

    private final int size;
    private final double[][][] tiles;

    /** A matrix of zeros. */
    public TiledMatrix(int size) {
        this.size = size;
        tiles = new double[(size + TILE - 1) / TILE][][];
        for (int i = 0; i < tiles.length; i++) {
            tiles[i] = new double[i + 1][];
            for (int j = 0; j <= i; j++) {
                tiles[i][j] = new double[extent(i) * extent(j)];
            }
        }
    }

    public static double bytes(double size) {
        return 4 * size * (size + TILE);
    }

    /** A rough time for {@link #factor}. */
    public static double seconds(double size) {
        return size * size * size / 3 / Dense.FLOPS;
    }

    private int extent(int tile) {
        return Math.min(TILE, size - tile * TILE);
    }

    private int offset(int row, int column) {
        return (row & (TILE - 1)) + (column & (TILE - 1)) * extent(row >> SHIFT);
    }

    /** The row must not be less than the column. */
    public double get(int row, int column) {
        return tiles[row >> SHIFT][column >> SHIFT][offset(row, column)];
    }

    /** The row must not be less than the column. */
    public void add(int row, int column, double value) {
        tiles[row >> SHIFT][column >> SHIFT][offset(row, column)] += value;
    }

    /** Adds scale·v·vᵀ. */
    public void addOuterProduct(double scale, double[] v) {
        for (int column = 0; column < size; column++) {
            double multiple = scale * v[column];
            for (int row = column; row < size; row = tileEnd(row)) {
                double[] tile = tiles[row >> SHIFT][column >> SHIFT];
                int shift = offset(row, column) - row;
                for (int i = row, end = tileEnd(row); i < end; i++) {
                    tile[shift + i] += multiple * v[i];
                }
            }
        }
    }

    public void clear() {
        for (double[][] row : tiles) {
            for (double[] tile : row) {
                Arrays.fill(tile, 0);
            }
        }
    }

    /** Replaces the matrix by L, where it was L·Lᵀ; false if it is not positive definite. */
    public boolean factor(Job job) {
        for (int k = 0; k < tiles.length; k++) {
            if (!Dense.cholesky(extent(k), tiles[k][k])) {
                return false;
            }
            int pivot = k;
            int below = tiles.length - k - 1;
            job.parallel(below, task -> {
                int i = pivot + 1 + task;
                OpenBlas.divideByTransposed(extent(i), TILE, tiles[pivot][pivot], tiles[i][pivot]);
            });
            job.parallel(below, task -> eliminate(tiles.length - 1 - task, pivot));
        }
        return true;
    }

    /** A[i][j] −= L[i][k]·L[j][k]ᵀ along one row of tiles. */
    private void eliminate(int i, int k) {
        for (int j = k + 1; j < i; j++) {
            OpenBlas.multiplyTransposed(extent(i), TILE, TILE, -1, tiles[i][k], tiles[j][k], 1, tiles[i][j]);
        }
        OpenBlas.subtractSquare(extent(i), TILE, tiles[i][k], tiles[i][i]);
    }

    /** After {@link #factor}: replaces x by (L·Lᵀ)⁻¹·x. */
    public void solve(double[] x) {
        for (int column = 0; column < size; column++) {
            x[column] /= get(column, column);
            double known = x[column];
            for (int row = column + 1; row < size; row = tileEnd(row)) {
                double[] tile = tiles[row >> SHIFT][column >> SHIFT];
                int shift = offset(row, column) - row;
                for (int i = row, end = tileEnd(row); i < end; i++) {
                    x[i] -= known * tile[shift + i];
                }
            }
        }
        for (int column = size - 1; column >= 0; column--) {
            for (int row = column + 1; row < size; row = tileEnd(row)) {
                double[] tile = tiles[row >> SHIFT][column >> SHIFT];
                x[column] -= Vectors.dot(tile, offset(row, column), x, row, tileEnd(row) - row);
            }
            x[column] /= get(column, column);
        }
    }

    private int tileEnd(int row) {
        return Math.min(size, (row | (TILE - 1)) + 1);
    }
}
