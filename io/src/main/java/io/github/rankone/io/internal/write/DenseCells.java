package io.github.rankone.io.internal.write;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every cell of a tensor, with NaN where there is no value.
 *
 * @param imaginary null over the reals
 */
record DenseCells(int[] shape, double[] real, double @Nullable [] imaginary) {
    static double count(List<Mode> modes) {
        double cells = 1;
        for (Mode mode : modes) {
            cells *= mode.size();
        }
        return cells;
    }

    static void checkSize(List<Mode> modes) {
        if (count(modes) > CellWriter.MAX_CELLS) {
            throw new LimitException("an array or a wide table would have " + NumberText.rounded(count(modes))
                    + " cells, and at most " + CellWriter.MAX_CELLS + " are written; write .tns or a long .csv");
        }
        Job.requireHeap(Double.BYTES * count(modes), "an array of all cells");
    }

    static DenseCells of(Rows rows, boolean firstModeFastest) {
        int[] shape = rows.modes().stream().mapToInt(Mode::size).toArray();
        int count = (int) count(rows.modes());
        Job.requireHeap((rows.complex() ? 2.0 : 1.0) * Double.BYTES * count, "an array of all cells");
        DenseCells cells = new DenseCells(shape, new double[count], rows.complex() ? new double[count] : null);
        Arrays.fill(cells.real, Double.NaN);
        for (rows.rewind(); rows.next(); ) {
            if (rows.hasValue()) {
                cells.put(cells.offset(rows.index(), firstModeFastest), rows);
            }
        }
        return cells;
    }

    int offset(int[] index, boolean firstModeFastest) {
        int offset = 0;
        for (int step = 0; step < shape.length; step++) {
            int mode = firstModeFastest ? shape.length - 1 - step : step;
            offset = offset * shape[mode] + index[mode];
        }
        return offset;
    }

    double imaginary(int offset) {
        return imaginary == null ? 0 : imaginary[offset];
    }

    private void put(int offset, Rows row) {
        if (!Double.isNaN(real[offset]) && (real[offset] != row.real() || imaginary(offset) != row.imaginary())) {
            List<String> labels = new ArrayList<>();
            for (int mode = 0; mode < shape.length; mode++) {
                labels.add(row.modes().get(mode).label(row.index()[mode]));
            }
            throw new InputException("the cell " + labels + " is given with two values, and an array or a wide table"
                    + " holds one; write .tns or a long .csv");
        }
        real[offset] = row.real();
        if (imaginary != null) {
            imaginary[offset] = row.imaginary();
        }
    }
}
