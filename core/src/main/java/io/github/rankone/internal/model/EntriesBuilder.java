package io.github.rankone.internal.model;

import io.github.rankone.PartialTensor;
import io.github.rankone.Structure;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks and collects entries one at a time. It only appends, so a built tensor can share its arrays. */
public final class EntriesBuilder implements PartialTensor.Builder {
    private final int[] shape;
    private final Structure structure;
    private final int[][] indices;
    private double[] values = new double[16];
    private double @Nullable [] imaginaryParts;
    private int count;

    public EntriesBuilder(int[] shape, boolean symmetric) {
        this(shape, Columns.structure(symmetric));
    }

    public EntriesBuilder(int[] shape, Structure structure) {
        Entries.checkShape(shape, structure);
        this.shape = shape.clone();
        this.structure = structure;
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
        if (structure == Structure.RECIPROCAL && real == 0 && imaginary == 0) {
            throw new IllegalArgumentException(
                    "the value at " + Arrays.toString(index) + " is 0, which no ratio is; leave a missing cell out");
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
        return new Entries(shape, structure, count, indices.clone(), values, imaginaryParts);
    }
}
