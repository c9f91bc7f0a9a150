package io.github.rankone.internal.model;

import io.github.rankone.LimitException;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the factor coordinates: the columns of the matrix M, whose rows are the entries.
 *
 * <p>The modes follow each other. A symmetric tensor has one run of columns for all modes, then one for the scale. In a
 * mode far larger than the number of entries only the indices in use get a column, so memory follows the entries.
 */
public final class Columns implements Serializable {
    /** The column of an index that has none. */
    public static final int NONE = -1;

    private static final long serialVersionUID = 1L;

    private final int[] shape;
    private final boolean symmetric;
    private final int[] @Nullable [] used;
    private final int[] offsets;
    private final int count;

    /** For each mode, the indices that get a column, ascending, or null for all. */
    public Columns(int[] shape, boolean symmetric, int[] @Nullable [] used) {
        this.shape = shape;
        this.symmetric = symmetric;
        this.used = used;
        offsets = new int[shape.length];
        long total = 0;
        for (int mode = 0; mode < vectors(); mode++) {
            offsets[mode] = (int) total;
            total += length(mode);
        }
        if (total >= Entries.MAX_COUNT) {
            throw new LimitException("the factors would hold more than " + Entries.MAX_COUNT + " numbers");
        }
        count = (int) total + (symmetric ? 1 : 0);
    }

    /** A column for every index of the shape. */
    public static Columns dense(int[] shape, boolean symmetric) {
        return new Columns(shape.clone(), symmetric, new int[shape.length][]);
    }

    /** Columns for these entries: dense unless a mode is far larger than their number. */
    public static Columns of(Entries entries) {
        int order = entries.order();
        int count = entries.count();
        int modesPerVector = entries.symmetric() ? order : 1;
        int[][] used = new int[order][];
        for (int mode = 0; mode < order; mode += modesPerVector) {
            if (entries.size(mode) > 2L * count * modesPerVector + 1024) {
                int[] all = new int[count * modesPerVector];
                for (int part = 0; part < modesPerVector; part++) {
                    System.arraycopy(entries.indices(mode + part), 0, all, part * count, count);
                }
                Arrays.fill(used, mode, mode + modesPerVector, sortedDistinct(all));
            }
        }
        return new Columns(entries.shape(), entries.symmetric(), used);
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
        return symmetric;
    }

    /** The number of distinct factors: the order, or 1 if symmetric. */
    public int vectors() {
        return symmetric ? 1 : shape.length;
    }

    /** The dimension of the rescalings that change no cell. */
    public int rescalings() {
        return symmetric ? 1 : shape.length - 1;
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

    /** A cell's row of M: its column in each mode, then the scale's if symmetric. */
    public int[] row(int[] index) {
        int[] row = new int[index.length + (symmetric ? 1 : 0)];
        for (int mode = 0; mode < row.length; mode++) {
            row[mode] = mode < index.length ? column(mode, index[mode]) : scaleColumn();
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

    /** Throws IllegalArgumentException unless the index names a cell. */
    public void check(int[] index) {
        Entries.checkIndex(shape, index);
    }
}
