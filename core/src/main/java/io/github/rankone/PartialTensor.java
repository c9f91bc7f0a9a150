package io.github.rankone;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.EntriesBuilder;
import java.util.Arrays;

/**
 * The given cells of a table with any number of modes.
 *
 * <p>A cell that is not added is missing, and 0 is a real zero. A cell added twice is two observations. Memory follows
 * the entries, not the shape. Immutable and thread-safe.
 */
public sealed interface PartialTensor permits Entries {
    /**
     * Starts a tensor with one size for each mode.
     *
     * @throws IllegalArgumentException if a size is not positive, or there are no modes or more than 32
     */
    static Builder builder(int... shape) {
        return new EntriesBuilder(shape, false);
    }

    /**
     * Starts a tensor of any structure.
     *
     * @throws IllegalArgumentException as {@link #builder(int...)} does, or if modes that share a vector differ in size or are fewer than two
     */
    static Builder builder(Structure structure, int... shape) {
        return new EntriesBuilder(shape, structure);
    }

    /**
     * Starts a symmetric tensor, in which an entry stands for all permutations of its index.
     *
     * @throws IllegalArgumentException if the size is not positive, or the order is not between 1 and 32
     */
    static Builder symmetricBuilder(int size, int order) {
        Entries.checkOrder(order);
        int[] shape = new int[order];
        Arrays.fill(shape, size);
        return new EntriesBuilder(shape, true);
    }

    /**
     * The cells of a matrix, added row by row. NaN is missing, and so is the end of a short row.
     *
     * @throws IllegalArgumentException if there is no cell or a value is infinite
     */
    static PartialTensor of(double[][] cells) {
        Builder builder = builder(cells.length, longestRow(cells));
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells[i].length; j++) {
                if (!Double.isNaN(cells[i][j])) {
                    builder.add(cells[i][j], i, j);
                }
            }
        }
        return builder.build();
    }

    /**
     * The cells of a three-way array, added with the last index fastest. NaN is missing, and so is the end of a short row.
     *
     * @throws IllegalArgumentException if there is no cell or a value is infinite
     */
    static PartialTensor of(double[][][] cells) {
        int rows = Arrays.stream(cells).mapToInt(slice -> slice.length).max().orElse(0);
        int columns =
                Arrays.stream(cells).mapToInt(PartialTensor::longestRow).max().orElse(0);
        Builder builder = builder(cells.length, rows, columns);
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells[i].length; j++) {
                for (int k = 0; k < cells[i][j].length; k++) {
                    if (!Double.isNaN(cells[i][j][k])) {
                        builder.add(cells[i][j][k], i, j, k);
                    }
                }
            }
        }
        return builder.build();
    }

    private static int longestRow(double[][] rows) {
        return Arrays.stream(rows).mapToInt(row -> row.length).max().orElse(0);
    }

    /** The number of modes. */
    int order();

    /** The size of each mode, as a new array. */
    int[] shape();

    /** Whether an entry stands for all permutations of its index. */
    boolean symmetric();

    /** Which modes share a vector. */
    Structure structure();

    /** The number of given entries. */
    int count();

    /** The entry at a position, which counts from 0 in the order of adding. */
    Entry entry(int position);

    /** Collects entries. Not thread-safe. */
    sealed interface Builder permits EntriesBuilder {
        /**
         * Adds a real entry.
         *
         * @throws IllegalArgumentException if the value is NaN or infinite, or the index is outside the shape
         */
        Builder add(double value, int... index);

        /**
         * Adds a complex entry, for completion over {@link Field#COMPLEX}.
         *
         * @throws IllegalArgumentException if a part is NaN or infinite, or the index is outside the shape
         */
        Builder addComplex(double real, double imaginary, int... index);

        /** The tensor of the entries added so far. Later additions do not change it. */
        PartialTensor build();
    }
}
