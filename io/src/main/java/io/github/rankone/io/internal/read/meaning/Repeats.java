package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cells that several rows give: repeated observations, or with --sum the items of a ledger. */
final class Repeats {
    /** A ledger repeats a cell soon, and a search of millions of rows would take as long as reading them. */
    private static final int SEARCHED_ROWS = 20_000;

    private Repeats() {}

    static Frame apply(Frame frame, ReadContext reading) {
        ReadSettings options = reading.options();
        if (options.sum()) {
            return summed(frame, reading);
        }
        // With exposures, weights, covariates or clusters, rows are observations by their nature.
        int[] cells = options.cumulative()
                        || frame.numbers().size() > 1
                        || !options.cluster().isEmpty()
                ? new int[0]
                : frame.groups(mode -> true, Math.min(frame.rows(), SEARCHED_ROWS));
        int repeat = Frame.firstRepeat(cells);
        if (repeat >= 0) {
            reading.trait("repeated cells as separate observations");
        }
        // Ratios do not add up, and the items of a ledger are not as evenly spread as the replicates of an experiment.
        if (repeat >= 0 && !options.structure().isLinked() && !(cells.length == frame.rows() && isBalanced(cells))) {
            reading.tell(ReadingCode.REPEATED_CELL
                    .of(frame.lines().line(cells[repeat]))
                    .onLine(frame.lines().line(repeat)));
        }
        return frame;
    }

    /** Whether there are at least four cells, each with the same number of rows. */
    private static boolean isBalanced(int[] cells) {
        int[] rows = new int[Arrays.stream(cells).max().orElse(0) + 1];
        Arrays.stream(cells).forEach(cell -> rows[cell]++);
        return rows.length >= 4 && Arrays.stream(rows).allMatch(count -> count == rows[0]);
    }

    private static Frame summed(Frame frame, ReadContext reading) {
        if (reading.options().weight() != null) {
            throw new InputException("--sum cannot go with --weight, since weights do not add up; exposures do");
        }
        int[] cells = (reading.options().symmetric() ? sorted(frame) : frame).groups(mode -> true, frame.rows());
        IntList firstRows = new IntList();
        for (int row = 0; row < cells.length; row++) {
            if (cells[row] == firstRows.size()) {
                firstRows.add(row);
            }
        }
        int count = firstRows.size();
        List<Frame.NumberColumn> sums = new ArrayList<>();
        Frame first = frame.select(firstRows.toArray());
        int added = Roles.numberRoles(reading.options()).size();
        requireAlike(frame, first, cells, added);
        for (Frame.NumberColumn column : frame.numbers().subList(0, added)) {
            double[] imaginary = column.imaginary();
            sums.add(new Frame.NumberColumn(
                    column.name(),
                    sums(column.real(), cells, count, frame),
                    imaginary == null ? null : sums(imaginary, cells, count, frame)));
        }
        reading.trait("summed from " + Messages.count(frame.rows(), "row", "rows"));
        sums.addAll(first.numbers().subList(added, first.numbers().size()));
        return first.withNumbers(sums);
    }

    /** Covariates and clusters do not add up, so each row must have those of its cell's first. */
    private static void requireAlike(Frame frame, Frame first, int[] cells, int added) {
        for (int row = 0; row < cells.length; row++) {
            boolean alike = true;
            for (int column = added; column < frame.numbers().size(); column++) {
                alike &= Double.compare(
                                frame.numbers().get(column).real()[row],
                                first.numbers().get(column).real()[cells[row]])
                        == 0;
            }
            for (int column = frame.order(); column < frame.labels().size(); column++) {
                alike &= frame.indices(column)[row] == first.indices(column)[cells[row]];
            }
            if (!alike) {
                throw Fault.BAD_VALUE.refusal(
                        frame.lines().line(row),
                        "--sum would add this row to that of line "
                                + first.lines().line(cells[row]) + ", which has another covariate or cluster");
            }
        }
    }

    /** With each row's indices in order, so that the permutations of a cell are one. */
    private static Frame sorted(Frame frame) {
        Frame copy = frame.select(IntStream.range(0, frame.rows()).toArray());
        int[] index = new int[frame.order()];
        for (int row = 0; row < frame.rows(); row++) {
            for (int mode = 0; mode < index.length; mode++) {
                index[mode] = frame.indices(mode)[row];
            }
            Arrays.sort(index);
            for (int mode = 0; mode < index.length; mode++) {
                copy.indices(mode)[row] = index[mode];
            }
        }
        return copy;
    }

    /** Amounts in cents are added as whole cents, so that no binary rounding shows in their sum. */
    private static double[] sums(double[] amounts, int[] cells, int count, Frame frame) {
        int decimals = Decimals.of(Arrays.stream(amounts, 0, cells.length));
        double scale = Math.pow(10, Math.max(0, decimals));
        boolean exact = decimals <= Decimals.MOST;
        double[] sums = new double[count];
        for (int row = 0; row < cells.length; row++) {
            sums[cells[row]] += exact ? Math.rint(amounts[row] * scale) : amounts[row];
            if (Double.isInfinite(sums[cells[row]])) {
                throw Fault.BAD_VALUE.refusal(
                        frame.lines().line(row), "with --sum, the sum is beyond the range of doubles");
            }
        }
        return exact ? Arrays.stream(sums).map(sum -> sum / scale).toArray() : sums;
    }
}
