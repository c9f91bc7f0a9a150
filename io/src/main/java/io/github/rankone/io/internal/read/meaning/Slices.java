package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.internal.read.column.Frame;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of each label of one mode, in the fullest of the fibres that run along it. A fibre is the set of cells
 * that agree in all other modes: a column, if the mode is the rows of a matrix.
 *
 * @param values by label and then by fibre; NaN where there is none
 */
record Slices(double[][] values, int fibres) {
    private static final int FIBRES = 32;

    /** About so many rows of a large table are looked at. */
    private static final int ROWS = 10_000;

    private static final int LABELS = 100_000;

    /** The most labels × fibres. A sum of very many labels is evidence enough in few fibres. */
    private static final int CELLS = 2 * LABELS;

    /** Null if no fibre has three cells, which a sum and its parts need. */
    static @Nullable Slices of(Frame whole, int mode) {
        if (whole.mode(mode).size() > LABELS) {
            return null;
        }
        Frame frame = sample(whole, mode);
        int[] fibreOf = frame.groups(other -> other != mode, frame.rows());
        int[] sizes = new int[frame.rows()];
        for (int fibre : fibreOf) {
            sizes[fibre]++;
        }
        int[] place = new int[sizes.length];
        int fibres = 0;
        int fullest = 0;
        for (int next = fullest(sizes);
                fibres < Math.min(FIBRES, CELLS / frame.mode(mode).size()) && sizes[next] > 1;
                next = fullest(sizes)) {
            fullest = Math.max(fullest, sizes[next]);
            sizes[next] = 0;
            place[next] = ++fibres;
        }
        if (fullest < 3) {
            return null;
        }
        double[][] values = new double[frame.mode(mode).size()][fibres];
        for (double[] slice : values) {
            Arrays.fill(slice, Double.NaN);
        }
        for (int row = 0; row < fibreOf.length; row++) {
            int fibre = place[fibreOf[row]] - 1;
            double[] slice = values[frame.indices(mode)[row]];
            if (fibre >= 0) {
                slice[fibre] = frame.values()[row] + (Double.isNaN(slice[fibre]) ? 0 : slice[fibre]);
            }
        }
        return new Slices(values, fibres);
    }

    private static int fullest(int[] sizes) {
        int best = 0;
        for (int fibre = 1; fibre < sizes.length; fibre++) {
            best = sizes[fibre] > sizes[best] ? fibre : best;
        }
        return best;
    }

    /** Whole fibres: the rows with one of the first labels of the longest other mode. */
    private static Frame sample(Frame frame, int mode) {
        if (frame.rows() <= ROWS) {
            return frame;
        }
        int longest = IntStream.range(0, frame.order())
                .filter(other -> other != mode)
                .boxed()
                .max(Comparator.comparingInt(other -> frame.mode(other).size()))
                .orElseThrow();
        int[] indices = frame.indices(longest);
        long from = indices[0];
        long to = from + Math.max(4, (long) frame.mode(longest).size() * ROWS / frame.rows());
        IntList rows = new IntList();
        for (int row = 0; row < frame.rows(); row++) {
            if (indices[row] >= from && indices[row] < to) {
                rows.add(row);
            }
        }
        return frame.select(rows.toArray());
    }

    /** The number of decimals of the values of these labels. */
    int decimals(int... labels) {
        double[] given = new double[labels.length * fibres];
        int count = 0;
        for (int label : labels) {
            for (double value : values[label]) {
                given[count] = value;
                count += Double.isNaN(value) ? 0 : 1;
            }
        }
        return Decimals.of(Arrays.stream(given, 0, count));
    }
}
