package io.github.rankone.io.internal.read.column;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.LineMap;
import io.github.rankone.io.internal.table.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Columns as they are read. The arrays are sized from how much of the file is left, never from what a header claims. */
public final class ColumnBuffer {
    private static final int PARALLEL_CAPACITY = 1 << 20;

    private final Job job;
    private final int[][] indices;
    private final int[] lowest;
    private final int[] highest;
    private final LineMap lines = new LineMap();
    private double[] values = new double[0];
    private double @Nullable [] imaginary;
    private double[][] further = new double[0][];
    private int count;

    public ColumnBuffer(int order, Job job) {
        if (order < 1 || order > Entries.MAX_ORDER) {
            throw Fault.BAD_TABLE.refusal(
                    "the table has " + order + " modes, and 1 to " + Entries.MAX_ORDER
                            + " are supported; if it is a matrix, pass --layout wide, and leave out with --ignore any columns of text among its values");
        }
        this.job = job;
        indices = new int[order][0];
        lowest = new int[order];
        highest = new int[order];
        Arrays.fill(lowest, Integer.MAX_VALUE);
        Arrays.fill(highest, Integer.MIN_VALUE);
    }

    /** Keeps this many further columns of real numbers beside the values. */
    public void keepFurther(int columns) {
        further = new double[columns][values.length];
    }

    /** Appends an entry and returns its position. */
    public int add(int[] index, double real, double imaginaryPart, int line) {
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
    public int addAll(int[][] slotIndices, double[] slotValues, int from, int to, int firstLine, double fractionRead) {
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

    /** Gives the entries from a position on their imaginary parts. */
    public void setImaginary(int position, double[] slotParts, int from, int to) {
        for (int slot = from; imaginary == null && slot < to; slot++) {
            imaginary = slotParts[slot] == 0 ? null : new double[values.length];
        }
        if (imaginary != null) {
            System.arraycopy(slotParts, from, imaginary, position, to - from);
        }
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
        int doubles = 1 + (imaginary == null ? 0 : 1) + further.length;
        Job.requireHeap(capacity * (4.0 * indices.length + 8.0 * doubles) + 8.0 * count, "reading the entries");
        resize(capacity);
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
        Arrays.setAll(further, column -> Arrays.copyOf(further[column], capacity));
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

    public int lowest(int mode) {
        return lowest[mode];
    }

    int highest(int mode) {
        return highest[mode];
    }

    public int order() {
        return indices.length;
    }

    public int count() {
        return count;
    }

    public int[] indices(int mode) {
        return indices[mode];
    }

    public double real(int position) {
        return values[position];
    }

    public double imaginary(int position) {
        return imaginary == null ? 0 : imaginary[position];
    }

    /** One of the further columns. The array is replaced as rows are added. */
    public double[] further(int column) {
        return further[column];
    }

    public LineMap lines() {
        return lines;
    }

    /** The names are those of the value's column and the further ones; none if the format has no names. */
    public Frame toFrame(String kind, List<Mode> modes, String... names) {
        if (values.length - count > count / 8 + 1024) {
            resize(count); // Gives back the room that a poor estimate left over.
        }
        List<Frame.LabelColumn> labels = new ArrayList<>();
        for (int mode = 0; mode < indices.length; mode++) {
            labels.add(new Frame.LabelColumn(modes.get(mode), indices[mode]));
        }
        List<Frame.NumberColumn> numbers = new ArrayList<>();
        numbers.add(new Frame.NumberColumn(names.length == 0 ? null : names[0], values, imaginary));
        for (int column = 0; column < further.length; column++) {
            numbers.add(new Frame.NumberColumn(names[column + 1], further[column], null));
        }
        return new Frame(kind, count, labels, numbers, lines, Terms.plain(labels.size()));
    }
}
