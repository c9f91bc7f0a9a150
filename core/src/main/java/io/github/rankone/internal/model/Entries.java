package io.github.rankone.internal.model;

import io.github.rankone.Entry;
import io.github.rankone.PartialTensor;
import io.github.rankone.Structure;
import io.github.rankone.internal.job.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The given entries, one array per mode. The arrays are shared, not copied, and may be longer than the count. */
public final class Entries implements PartialTensor {
    public static final int MAX_ORDER = 32;
    public static final int MAX_COUNT = 2_000_000_000;

    private final int[] shape;
    private final Structure structure;
    private final int count;
    private final int[][] indices;
    private final double[] values;
    private final double @Nullable [] imaginary;

    /** The caller vouches that {@code indices[mode][entry]} is within the shape and that the values are finite. */
    public Entries(
            int[] shape,
            boolean symmetric,
            int count,
            int[][] indices,
            double[] values,
            double @Nullable [] imaginary) {
        this(shape, Columns.structure(symmetric), count, indices, values, imaginary);
    }

    public Entries(
            int[] shape,
            Structure structure,
            int count,
            int[][] indices,
            double[] values,
            double @Nullable [] imaginary) {
        checkShape(shape, structure);
        this.shape = shape;
        this.structure = structure;
        this.count = count;
        this.indices = indices;
        this.values = values;
        this.imaginary = imaginary;
    }

    public static Entries of(PartialTensor tensor) {
        return (Entries) tensor;
    }

    public static void checkOrder(int order) {
        if (order < 1 || order > MAX_ORDER) {
            throw new IllegalArgumentException("a tensor has 1 to " + MAX_ORDER + " modes, not " + order);
        }
    }

    public static void checkShape(int[] shape, Structure structure) {
        checkOrder(shape.length);
        if (structure.isLinked() && (shape.length < 2 || shape[0] != shape[1])) {
            throw new IllegalArgumentException("a " + Names.of(structure)
                    + " tensor begins with two modes of one size, not " + Arrays.toString(shape));
        }
        for (int size : shape) {
            if (size < 1) {
                throw new IllegalArgumentException("every size must be positive in " + Arrays.toString(shape));
            }
            if (structure == Structure.SYMMETRIC && size != shape[0]) {
                throw new IllegalArgumentException("a symmetric tensor has equal sizes, not " + Arrays.toString(shape));
            }
        }
    }

    /** Throws IllegalArgumentException unless the index names a cell of the shape. */
    public static void checkIndex(int[] shape, int[] index) {
        boolean inside = index.length == shape.length;
        for (int mode = 0; inside && mode < shape.length; mode++) {
            inside = index[mode] >= 0 && index[mode] < shape[mode];
        }
        if (!inside) {
            throw new IllegalArgumentException("the index " + Arrays.toString(index) + " is outside the shape "
                    + Arrays.toString(shape) + "; indices count from 0");
        }
    }

    @Override
    public int order() {
        return shape.length;
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    public int size(int mode) {
        return shape[mode];
    }

    @Override
    public boolean symmetric() {
        return structure == Structure.SYMMETRIC;
    }

    @Override
    public Structure structure() {
        return structure;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public Entry entry(int position) {
        Objects.checkIndex(position, count);
        List<Integer> index = new ArrayList<>(shape.length);
        for (int[] mode : indices) {
            index.add(mode[position]);
        }
        return new Entry(position, index, values[position], imaginary(position));
    }

    /** Every entry's index in one mode. */
    public int[] indices(int mode) {
        return indices[mode];
    }

    /** One entry's index, as a new array. */
    public int[] index(int position) {
        int[] index = new int[shape.length];
        for (int mode = 0; mode < index.length; mode++) {
            index[mode] = indices[mode][position];
        }
        return index;
    }

    /** The values, or their real parts. */
    public double[] values() {
        return values;
    }

    /** Null for real data. */
    public double @Nullable [] imaginary() {
        return imaginary;
    }

    public double imaginary(int position) {
        return imaginary == null ? 0 : imaginary[position];
    }

    public boolean isZero(int position) {
        return values[position] == 0 && imaginary(position) == 0;
    }

    public double magnitude(int position) {
        if (imaginary == null) {
            return Math.abs(values[position]);
        }
        // Math.hypot is slow, and needed only where the squares leave the range of doubles.
        double square = values[position] * values[position] + imaginary[position] * imaginary[position];
        return square > 1e-290 && square < 1e290
                ? Math.sqrt(square)
                : Math.hypot(values[position], imaginary[position]);
    }

    /** The same cells with other real values. */
    public Entries withValues(double[] others) {
        return withValues(others, null);
    }

    public Entries withValues(double[] real, double @Nullable [] imaginaryParts) {
        return new Entries(shape, structure, count, indices, real, imaginaryParts);
    }

    /** The entries at these positions, in this order. */
    public Entries select(int[] positions) {
        return select(positions, Job.unlimited(1));
    }

    /** The same, with the arrays gathered side by side. */
    public Entries select(int[] positions, Job job) {
        int[][] chosen = new int[shape.length][];
        double[][] parts = new double[2][];
        job.parallel(shape.length + 1, task -> {
            if (task == 0) {
                parts[0] = Gather.of(values, positions);
                parts[1] = imaginary == null ? null : Gather.of(imaginary, positions);
            } else {
                chosen[task - 1] = Gather.of(indices[task - 1], positions);
            }
        });
        return new Entries(shape, structure, positions.length, chosen, parts[0], parts[1]);
    }

    @Override
    public String toString() {
        return "PartialTensor[shape=" + Arrays.toString(shape) + ", symmetric=" + symmetric() + ", count=" + count
                + "]";
    }
}
