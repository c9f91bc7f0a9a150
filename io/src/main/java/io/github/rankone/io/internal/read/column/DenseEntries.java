package io.github.rankone.io.internal.read.column;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Collects the cells of an array in the order of its file. NaN is a missing cell. */
public final class DenseEntries {
    private final int[] shape;
    private final boolean firstModeFastest;
    private final ReadContext reading;
    private final ValueParser values;
    private final boolean complexAllowed;
    private final ColumnBuffer entries;
    private final int[] index;
    private long taken;

    public DenseEntries(int[] shape, boolean firstModeFastest, ReadContext reading) {
        this.shape = shape;
        this.firstModeFastest = firstModeFastest;
        this.reading = reading;
        values = new ValueParser(reading);
        complexAllowed = reading.options().complex();
        if (shape.length > Entries.MAX_ORDER) {
            throw Fault.BAD_VALUE.refusal(
                    "the array has " + shape.length + " modes, and at most " + Entries.MAX_ORDER + " are supported");
        }
        entries = new ColumnBuffer(shape.length, reading.job());
        index = new int[shape.length];
    }

    /** The number of cells of a shape, which stops at 2^58 so that their bytes can be counted too. */
    public static long cells(int[] shape) {
        long cells = 1;
        for (int size : shape) {
            cells = size != 0 && cells > (1L << 58) / size ? 1L << 58 : cells * size;
        }
        return cells;
    }

    /** Takes the next cell; the line is 0 in a binary file. */
    public void add(double real, double imaginary, int line) {
        addAt(index, real, imaginary, line);
        for (int step = 0; step < shape.length; step++) {
            int mode = firstModeFastest ? step : shape.length - 1 - step;
            if (++index[mode] < shape[mode]) {
                break;
            }
            index[mode] = 0;
        }
    }

    /** Takes a cell out of turn. */
    public void addAt(int[] cell, double real, double imaginary, int line) {
        if ((++taken & 0xFFFFF) == 0) {
            reading.job().checkpoint();
        }
        if (Double.isNaN(real) || Double.isNaN(imaginary) || (imaginary == 0 && values.isMarker(real))) {
            return;
        }
        if (Double.isInfinite(real) || Double.isInfinite(imaginary)) {
            throw Fault.BAD_VALUE.refusal(place(cell) + " is infinite; make it NaN if it is missing");
        }
        if (imaginary != 0 && !complexAllowed) {
            throw Fault.BAD_VALUE.refusal(place(cell) + ValueParser.needsComplexField());
        }
        entries.add(cell, real, imaginary, line);
    }

    private static String place(int[] cell) {
        List<Integer> fromOne = new ArrayList<>();
        for (int index : cell) {
            fromOne.add(index + 1);
        }
        return "the value at " + fromOne + ", counting from 1,";
    }

    /** The modes are numbered from 1, unless labels are given for them. A larger --shape adds indices. */
    public Frame toFrame(String kind, Map<Integer, List<String>> labels) {
        int[] sizes = Objects.requireNonNull(IndexModes.shape(shape, shape.length, reading));
        List<Mode> modes = new ArrayList<>();
        for (int mode = 0; mode < shape.length; mode++) {
            if (sizes[mode] < shape[mode]) {
                throw new InputException("--shape is smaller than the array, which is " + Arrays.toString(shape));
            }
            List<String> names = labels.get(mode);
            int sharing = reading.options().sharing(shape.length);
            boolean usable = names != null
                    && names.size() == sizes[mode]
                    && new HashSet<>(names).size() == sizes[mode]
                    && (mode >= sharing
                            || IntStream.range(0, sharing).allMatch(other -> names.equals(labels.get(other))));
            modes.add(
                    names != null && usable
                            ? Mode.labelled(Mode.defaultName(mode), names)
                            : Mode.numbered(
                                    Mode.defaultName(mode),
                                    sizes[mode],
                                    reading.options().indexBase() == 0 ? 0 : 1));
        }
        return entries.toFrame(kind, modes);
    }
}
