package io.github.rankone.internal.model;

/** Walks over the cells of a shape. */
public final class Cells {
    private Cells() {}

    /** Moves to the next cell, the last index fastest; false after the last cell, with the index back at the first. */
    public static boolean advance(int[] cell, int[] shape) {
        for (int mode = cell.length - 1; mode >= 0; mode--) {
            if (++cell[mode] < shape[mode]) {
                return true;
            }
            cell[mode] = 0;
        }
        return false;
    }

    /** The number of cells, which is exact up to 2^53. */
    public static double count(int[] shape) {
        double cells = 1;
        for (int size : shape) {
            cells *= size;
        }
        return cells;
    }
}
