package io.github.rankone.internal.model;

import java.util.ArrayList;
import java.util.List;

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

    /** Every cell, the last index fastest. */
    public static List<int[]> all(int[] shape) {
        List<int[]> cells = new ArrayList<>();
        int[] cell = new int[shape.length];
        do {
            cells.add(cell.clone());
        } while (advance(cell, shape));
        return cells;
    }

    /** The number of cells, where those that are permutations of each other count once if symmetric. */
    public static double distinct(int[] shape, boolean symmetric) {
        double cells = 1;
        for (int mode = 0; mode < shape.length; mode++) {
            cells *= symmetric ? (shape[mode] + (double) mode) / (mode + 1) : shape[mode];
        }
        return Math.rint(cells);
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
