package io.github.rankone.internal.model;

import io.github.rankone.LimitException;
import io.github.rankone.Structure;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the factor coordinates: the columns of the matrix M, whose rows are the entries.
 *
 * <p>The modes follow each other. A symmetric tensor has one run of columns for all modes, then one for the scale. Two
 * linked modes have one run too. In a mode far larger than the number of entries only the indices in use get a column, so memory follows the entries.
 */
public final class Columns implements Serializable {
    /** The column of an index that has none. */
    public static final int NONE = -1;

    private static final long serialVersionUID = 1L;

    private final int[] shape;
    private final Structure structure;
    private final int[] @Nullable [] used;
    private final int[] offsets;
    private final int count;

    /** For each mode, the indices that get a column, ascending, or null for all. */
    public Columns(int[] shape, Structure structure, int[] @Nullable [] used) {
        this.shape = shape;
        this.structure = structure;
        this.used = used;
        offsets = new int[shape.length];
        long total = 0;
        for (int mode : vectors()) {
            offsets[mode] = (int) total;
            total += length(mode);
        }
        if (total >= Entries.MAX_COUNT) {
            throw new LimitException("the factors would hold more than " + Entries.MAX_COUNT + " numbers");
        }
        count = (int) total + (symmetric() ? 1 : 0);
    }

    public static Structure structure(boolean symmetric) {
        return symmetric ? Structure.SYMMETRIC : Structure.GENERAL;
    }

    /** How many of the first modes have one vector. */
    public static int sharing(Structure structure, int order) {
        return structure == Structure.SYMMETRIC ? order : Math.min(order, structure.isLinked() ? 2 : 1);
    }

    /** A column for every index of the shape. */
    public static Columns dense(int[] shape, boolean symmetric) {
        return dense(shape, structure(symmetric));
    }

    public static Columns dense(int[] shape, Structure structure) {
        return new Columns(shape.clone(), structure, new int[shape.length][]);
    }

    /** Columns for these entries: dense unless a mode is far larger than their number. */
    public static Columns of(Entries entries) {
        int order = entries.order();
        int count = entries.count();

        int[][] used = new int[order][];
        for (int mode = 0, modesPerVector; mode < order; mode += modesPerVector) {
            modesPerVector = mode == 0 ? sharing(entries.structure(), order) : 1;
            if (entries.size(mode) > 2L * count * modesPerVector + 1024) {
                int[] all = new int[count * modesPerVector];
                for (int part = 0; part < modesPerVector; part++) {
                    System.arraycopy(entries.indices(mode + part), 0, all, part * count, count);
                }
                Arrays.fill(used, mode, mode + modesPerVector, sortedDistinct(all));
            }
        }
        return new Columns(entries.shape(), entries.structure(), used);
    }

    /** Sorts the items in place, and returns them without repeats. */
    public static int[] sortedDistinct(int[] items) {
        Arrays.sort(items);
        int kept = 0;
        for (int item : items) {
            if (kept == 0 || item != items[kept - 1]) {
                items[kept++] = item;
            }
        }
        return Arrays.copyOf(items, kept);
    }

    public int count() {
        return count;
    }

    public int order() {
        return shape.length;
    }

    public int[] shape() {
        return shape.clone();
    }

    public int size(int mode) {
        return shape[mode];
    }

    public boolean symmetric() {
        return structure == Structure.SYMMETRIC;
    }

    public Structure structure() {
        return structure;
    }

    /** The first mode of each distinct factor. */
    public int[] vectors() {
        int shared = sharing(structure, shape.length);
        int[] modes = new int[shape.length - shared + 1];
        for (int vector = 1; vector < modes.length; vector++) {
            modes[vector] = shared + vector - 1;
        }
        return modes;
    }

    /** The dimension of the rescalings that change no cell's size. Without a further mode, nothing can make up for rescaling a Hermitian v. */
    public int rescalings() {
        return structure == Structure.HERMITIAN ? shape.length - 2 : phaseRescalings();
    }

    /** The same for the phases. */
    public int phaseRescalings() {
        return symmetric() ? 1 : structure.isLinked() ? Math.max(1, shape.length - 2) : shape.length - 1;
    }

    /** What a slot of a {@link #row} is multiplied by in the logarithm of a cell's size. */
    public int sign(int slot) {
        return slot == 1 && structure == Structure.RECIPROCAL ? -1 : 1;
    }

    /** The same in a cell's phase. */
    public int phaseSign(int slot) {
        return slot == 1 && structure.isLinked() ? -1 : 1;
    }

    /** Whether the cell's first two factors are v[i] / v[i], which is 1 whatever is known of v[i]. */
    public boolean cancels(int[] index) {
        return structure == Structure.RECIPROCAL && index[0] == index[1];
    }

    /** The first column of a mode. */
    public int offset(int mode) {
        return offsets[mode];
    }

    /** The number of columns of a mode. */
    public int length(int mode) {
        return used[mode] == null ? shape[mode] : used[mode].length;
    }

    /** The last column, which is the scale's in a symmetric tensor. */
    public int scaleColumn() {
        return count - 1;
    }

    /** The column of an index, or {@link #NONE}. */
    public int column(int mode, int index) {
        int place = used[mode] == null ? index : Arrays.binarySearch(used[mode], index);
        return place < 0 ? NONE : offsets[mode] + place;
    }

    /** A cell's row of M: its column in each mode, then the scale's if symmetric. Two that cancel are both the first. */
    public int[] row(int[] index) {
        int[] row = new int[index.length + (symmetric() ? 1 : 0)];
        for (int mode = 0; mode < row.length; mode++) {
            row[mode] =
                    mode < 2 && cancels(index) ? 0 : mode < index.length ? column(mode, index[mode]) : scaleColumn();
        }
        return row;
    }

    /** The indices of a mode that have a column, ascending; null if all have. */
    public int @Nullable [] used(int mode) {
        return used[mode];
    }

    /** The index that a column of this mode stands for. */
    public int index(int mode, int column) {
        return used[mode] == null ? column - offsets[mode] : used[mode][column - offsets[mode]];
    }

    /** Each entry's column in a mode, less the mode's offset: the entries' own array where the mode is dense. */
    public int[] places(Entries entries, int mode) {
        int[] indices = entries.indices(mode);
        if (used[mode] == null) {
            return indices;
        }
        int[] places = new int[entries.count()];
        for (int entry = 0; entry < places.length; entry++) {
            places[entry] = Arrays.binarySearch(used[mode], indices[entry]);
        }
        return places;
    }

    /** A mode's numbers by index, from numbers by column; NaN for an index without a column. */
    public double[] byIndex(int mode, double[] byColumn) {
        double[] numbers = new double[shape[mode]];
        Arrays.setAll(numbers, index -> column(mode, index) == NONE ? Double.NaN : byColumn[column(mode, index)]);
        return numbers;
    }

    /** Throws IllegalArgumentException unless the index names a cell. */
    public void check(int[] index) {
        Entries.checkIndex(shape, index);
    }
}
