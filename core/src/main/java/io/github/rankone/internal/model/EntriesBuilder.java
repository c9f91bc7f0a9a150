package io.github.rankone.internal.model;

import io.github.rankone.PartialTensor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks and collects entries one at a time. It only appends, so a built tensor can share its arrays. */
public final class EntriesBuilder implements PartialTensor.Builder {
    private final int[] shape;
    private final boolean symmetric;
    private final int[][] indices;
    private double[] values = new double[16];
    private double @Nullable [] imaginaryParts;
    private int count;

    public EntriesBuilder(int[] shape, boolean symmetric) {
        Entries.checkShape(shape, symmetric);
        this.shape = shape.clone();
        this.symmetric = symmetric;
        indices = new int[shape.length][values.length];
    }

    @Override
    public EntriesBuilder add(double value, int... index) {
        return addComplex(value, 0, index);
    }

    @Override
    public EntriesBuilder addComplex(double real, double imaginary, int... index) {
        Entries.checkIndex(shape, index);
        if (!Double.isFinite(real) || !Double.isFinite(imaginary)) {
            throw new IllegalArgumentException(
                    "the value at " + Arrays.toString(index) + " is not finite; leave a missing cell out");
        }
        if (count == values.length) {
            grow();
        }
        for (int mode = 0; mode < index.length; mode++) {
            indices[mode][count] = index[mode];
        }
        values[count] = real;
        if (imaginary != 0) {
            if (imaginaryParts == null) {
                imaginaryParts = new double[values.length];
            }
            imaginaryParts[count] = imaginary;
        }
        count++;
        return this;
    }

    private void grow() {
        if (count == Entries.MAX_COUNT) {
            throw new IllegalArgumentException("a tensor holds at most " + Entries.MAX_COUNT + " entries");
        }
        int capacity = (int) Math.min(count * 3L / 2, Entries.MAX_COUNT);
        for (int mode = 0; mode < indices.length; mode++) {
            indices[mode] = Arrays.copyOf(indices[mode], capacity);
        }
        values = Arrays.copyOf(values, capacity);
        if (imaginaryParts != null) {
            imaginaryParts = Arrays.copyOf(imaginaryParts, capacity);
        }
    }

    @Override
    public Entries build() {
        return new Entries(shape, symmetric, count, indices.clone(), values, imaginaryParts);
    }
}
