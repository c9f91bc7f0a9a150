package io.github.rankone.io.read;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.LineMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Entries as they are read. The arrays are sized from how much of the file is left, never from what a header claims. */
final class EntryBuffer {
    private static final int PARALLEL_CAPACITY = 1 << 20;

    private final Job job;
    private final int[][] indices;
    private final int[] lowest;
    private final int[] highest;
    private final LineMap lines = new LineMap();
    private double[] values = new double[0];
    private double @Nullable [] imaginary;
    private double @Nullable [] weights;
    private double @Nullable [] exposure;
    private int count;

    EntryBuffer(int order, Job job) {
        if (order < 1 || order > Entries.MAX_ORDER) {
            throw new InputException("the table has " + order + " modes, and 1 to " + Entries.MAX_ORDER
                    + " are supported; if it is a matrix, pass --layout wide");
        }
        this.job = job;
        indices = new int[order][0];
        lowest = new int[order];
        highest = new int[order];
        Arrays.fill(lowest, Integer.MAX_VALUE);
        Arrays.fill(highest, Integer.MIN_VALUE);
    }

    /** Keeps a weight or an exposure beside each entry. */
    void keep(boolean withWeights, boolean withExposure) {
        weights = withWeights ? new double[values.length] : null;
        exposure = withExposure ? new double[values.length] : null;
    }

    /** Appends an entry and returns its position. */
    int add(int[] index, double real, double imaginaryPart, int line) {
        reserve(1, 0);
        for (int mode = 0; mode < index.length; mode++) {
            indices[mode][count] = index[mode];
            widen(mode, index, mode, mode + 1);
        }
        values[count] = real;
        if (imaginaryPart != 0) {
            if (imaginary == null) {
                imaginary = new double[values.length];
            }
            imaginary[count] = imaginaryPart;
        }
        lines.add(line);
        return count++;
    }

    /** Appends real entries from consecutive lines and returns the position of the first.
     *
     * @param fractionRead how much of the input has been read with them; 0 if unknown */
    int addAll(int[][] slotIndices, double[] slotValues, int from, int to, int firstLine, double fractionRead) {
        reserve(to - from, fractionRead);
        for (int mode = 0; mode < indices.length; mode++) {
            System.arraycopy(slotIndices[mode], from, indices[mode], count, to - from);
            widen(mode, slotIndices[mode], from, to);
        }
        System.arraycopy(slotValues, from, values, count, to - from);
        lines.addConsecutive(firstLine, to - from);
        count += to - from;
        return count - (to - from);
    }

    /** The range is kept as the indices come, while they are still in the cache. */
    private void widen(int mode, int[] more, int from, int to) {
        int low = lowest[mode];
        int high = highest[mode];
        for (int at = from; at < to; at++) {
            low = Math.min(low, more[at]);
            high = Math.max(high, more[at]);
        }
        lowest[mode] = low;
        highest[mode] = high;
    }

    private void reserve(int more, double fractionRead) {
        long needed = (long) count + more;
        if (needed <= values.length) {
            return;
        }
        if (needed > Entries.MAX_COUNT) {
            throw new LimitException("a tensor holds at most " + Entries.MAX_COUNT + " entries");
        }
        double expected = fractionRead > 0 ? needed * Math.max(1.03 / fractionRead, 1.1) : 1.4 * needed;
        int capacity = (int) Math.min(expected + 16, Entries.MAX_COUNT);
        int doubles = 1 + (imaginary == null ? 0 : 1) + (weights == null ? 0 : 1) + (exposure == null ? 0 : 1);
        Job.requireHeap(capacity * (4.0 * indices.length + 8.0 * doubles) + 8.0 * count, "reading the entries");
        resize(capacity);
    }

    /** Gives back the room that a poor estimate left over. */
    void trim() {
        if (values.length - count > count / 8 + 1024) {
            resize(count);
        }
    }

    /** One array at a time, so that the peak is one array more; but fresh pages are touched faster by all threads. */
    private void resize(int capacity) {
        if (capacity >= PARALLEL_CAPACITY && count < capacity / 4) {
            job.parallel(indices.length + 1, column -> resizeColumn(column, capacity));
        } else {
            for (int column = 0; column <= indices.length; column++) {
                resizeColumn(column, capacity);
            }
        }
        imaginary = imaginary == null ? null : Arrays.copyOf(imaginary, capacity);
        weights = weights == null ? null : Arrays.copyOf(weights, capacity);
        exposure = exposure == null ? null : Arrays.copyOf(exposure, capacity);
    }

    private void resizeColumn(int column, int capacity) {
        if (column == 0) {
            values = Arrays.copyOf(values, capacity);
        } else {
            indices[column - 1] = Arrays.copyOf(indices[column - 1], capacity);
        }
    }

    /** Replaces each index of a mode by its image. */
    void map(int mode, int[] images) {
        int[] column = indices[mode];
        for (int position = 0; position < count; position++) {
            column[position] = images[column[position]];
        }
        lowest[mode] = Integer.MAX_VALUE;
        highest[mode] = Integer.MIN_VALUE;
        widen(mode, column, 0, count);
    }

    int lowest(int mode) {
        return lowest[mode];
    }

    int highest(int mode) {
        return highest[mode];
    }

    int order() {
        return indices.length;
    }

    int count() {
        return count;
    }

    int[] indices(int mode) {
        return indices[mode];
    }

    double real(int position) {
        return values[position];
    }

    double imaginary(int position) {
        return imaginary == null ? 0 : imaginary[position];
    }

    double @Nullable [] weights() {
        return weights;
    }

    double @Nullable [] exposure() {
        return exposure;
    }

    LineMap lines() {
        return lines;
    }

    Entries toEntries(int[] shape, boolean symmetric) {
        return new Entries(shape, symmetric, count, indices, values, imaginary);
    }
}
