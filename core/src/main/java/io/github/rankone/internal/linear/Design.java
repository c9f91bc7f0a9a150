package io.github.rankone.internal.linear;

import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The matrix M: a row for each entry, with a 1 in the column of each of its indices. A column may repeat in a row. */
public final class Design {
    private final int[][] places;
    private final int[] offsets;
    private final int rows;
    private final int columns;

    /** Row r has the columns {@code offsets[slot] + places[slot][r]}. */
    public Design(int[][] places, int[] offsets, int rows, int columns) {
        this.places = places;
        this.offsets = offsets;
        this.rows = rows;
        this.columns = columns;
    }

    /** Shares the entries' arrays. A symmetric tensor gets one more slot, for the scale. */
    public static Design of(Entries entries, Columns columns) {
        int order = entries.order();
        int[][] places = new int[order + (columns.symmetric() ? 1 : 0)][];
        int[] offsets = new int[places.length];
        for (int mode = 0; mode < order; mode++) {
            places[mode] = columns.places(entries, mode);
            offsets[mode] = columns.offset(mode);
        }
        if (columns.symmetric()) {
            places[order] = new int[entries.count()];
            offsets[order] = columns.scaleColumn();
        }
        return new Design(places, offsets, entries.count(), columns.count());
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** The number of slots in a row. */
    public int width() {
        return places.length;
    }

    public int column(int row, int slot) {
        return offsets[slot] + places[slot][row];
    }

    /** One row's columns, as a new array. */
    public int[] row(int row) {
        int[] found = new int[places.length];
        for (int slot = 0; slot < found.length; slot++) {
            found[slot] = column(row, slot);
        }
        return found;
    }

    public int[] places(int slot) {
        return places[slot];
    }

    public int offset(int slot) {
        return offsets[slot];
    }

    /** These rows, in this order, with the same columns. */
    public Design select(int[] chosen) {
        int[][] kept = new int[places.length][];
        for (int slot = 0; slot < kept.length; slot++) {
            kept[slot] = Gather.of(places[slot], chosen);
        }
        return new Design(kept, offsets, chosen.length, columns);
    }

    /** The same rows with these columns first, in this order, and all others merged into one last column. */
    public Design over(int[] kept) {
        int[] renumbered = new int[columns];
        Arrays.fill(renumbered, kept.length);
        for (int column = 0; column < kept.length; column++) {
            renumbered[kept[column]] = column;
        }
        int[][] moved = new int[places.length][rows];
        for (int slot = 0; slot < moved.length; slot++) {
            for (int row = 0; row < rows; row++) {
                moved[slot][row] = renumbered[column(row, slot)];
            }
        }
        return new Design(moved, new int[places.length], rows, kept.length + 1);
    }

    /** How often each column occurs. */
    public int[] degrees() {
        int[] degrees = new int[columns];
        for (int slot = 0; slot < places.length; slot++) {
            int[] place = places[slot];
            int offset = offsets[slot];
            for (int row = 0; row < rows; row++) {
                degrees[offset + place[row]]++;
            }
        }
        return degrees;
    }

    /** The columns that occur. */
    public BitSet usedColumns() {
        int[] degrees = degrees();
        BitSet used = new BitSet(columns);
        for (int column = 0; column < columns; column++) {
            if (degrees[column] > 0) {
                used.set(column);
            }
        }
        return used;
    }

    /** (M x)[row]. */
    public double dot(int row, double[] x) {
        double sum = 0;
        for (int slot = 0; slot < places.length; slot++) {
            sum += x[column(row, slot)];
        }
        return sum;
    }

    /** block[i] = (M x)[from + i]. */
    public void multiply(double[] x, int from, int count, double[] block) {
        if (places.length == 3) {
            int[] first = places[0];
            int[] second = places[1];
            int[] third = places[2];
            for (int i = 0; i < count; i++) {
                block[i] = x[offsets[0] + first[from + i]]
                        + x[offsets[1] + second[from + i]]
                        + x[offsets[2] + third[from + i]];
            }
            return;
        }
        Arrays.fill(block, 0, count, 0);
        for (int slot = 0; slot < places.length; slot++) {
            int[] place = places[slot];
            int offset = offsets[slot];
            for (int i = 0; i < count; i++) {
                block[i] += x[offset + place[from + i]];
            }
        }
    }

    /** sums += MᵀW M x over some rows of width 3, fused into one loop since solvers spend most of their time here. */
    void addCubicNormalProduct(double[] x, double @Nullable [] weights, int from, int to, double[] sums) {
        int[] first = places[0];
        int[] second = places[1];
        int[] third = places[2];
        for (int row = from; row < to; row++) {
            int i = offsets[0] + first[row];
            int j = offsets[1] + second[row];
            int k = offsets[2] + third[row];
            double product = weights == null ? x[i] + x[j] + x[k] : (x[i] + x[j] + x[k]) * weights[row];
            sums[i] += product;
            sums[j] += product;
            sums[k] += product;
        }
    }

    /** sums += Mᵀ block, where the block holds the rows from {@code from} on. */
    public void scatter(double[] block, int from, int count, double[] sums) {
        for (int slot = 0; slot < places.length; slot++) {
            int[] place = places[slot];
            int offset = offsets[slot];
            for (int i = 0; i < count; i++) {
                sums[offset + place[from + i]] += block[i];
            }
        }
    }
}
