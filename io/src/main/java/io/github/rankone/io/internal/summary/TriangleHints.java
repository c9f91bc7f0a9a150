package io.github.rankone.io.internal.summary;

import io.github.rankone.Loss;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Notices the usual mistakes with a run-off triangle, each of which gives a wrong reserve that looks right. */
public final class TriangleHints {
    private static final int LARGEST = 1000;

    private final LabelledTensor table;

    /** NaN where missing. */
    private final double[][] cells;

    private TriangleHints(LabelledTensor table) {
        this.table = table;
        Entries entries = table.entries();
        cells = new double[entries.size(0)][entries.size(1)];
        for (double[] row : cells) {
            Arrays.fill(row, Double.NaN);
        }
        for (int entry = 0; entry < entries.count(); entry++) {
            cells[entries.indices(0)[entry]][entries.indices(1)[entry]] = entries.values()[entry];
        }
    }

    /** A sentence for each; none unless the table looks like a triangle. */
    public static List<String> of(LabelledTensor table, ReadSettings options, Loss loss) {
        Entries entries = table.entries();
        if (!options.covariates().isEmpty() || options.structure().isLinked() || options.complex()) {
            return List.of();
        }
        List<String> hints = new ArrayList<>();
        if (entries.order() == 2
                && !entries.symmetric()
                && Math.min(entries.size(0), entries.size(1)) >= 4
                && Math.max(entries.size(0), entries.size(1)) <= LARGEST) {
            hints.addAll(new TriangleHints(table).hints(options.cumulative(), loss));
        }
        if (!hints.isEmpty()
                || (entries.count() <= LARGEST * LARGEST
                        && !entries.symmetric()
                        && IntStream.range(1, entries.order())
                                .anyMatch(mode -> isStaircase(entries, mode - 1, mode)))) {
            hints.add(
                    "for the reserve of a run-off triangle use rankone reserve, which tells the past from the future");
        }
        return hints;
    }

    /** Whether each label of one mode has an unbroken run of another's, and the runs grow or shrink throughout. */
    private static boolean isStaircase(Entries entries, int down, int across) {
        if (Math.max(entries.size(down), entries.size(across)) > LARGEST) {
            return false;
        }
        BitSet[] runs = Stream.generate(BitSet::new).limit(entries.size(down)).toArray(BitSet[]::new);
        for (int entry = 0; entry < entries.count(); entry++) {
            runs[entries.indices(down)[entry]].set(entries.indices(across)[entry]);
        }
        int[] lengths = Arrays.stream(runs).mapToInt(BitSet::cardinality).toArray();
        IntSummaryStatistics steps = IntStream.range(1, lengths.length)
                .map(at -> lengths[at] - lengths[at - 1])
                .summaryStatistics();
        return Arrays.stream(lengths).distinct().count() > 2
                && (steps.getMin() >= 0 || steps.getMax() <= 0)
                && Arrays.stream(runs).allMatch(run -> run.length() - run.nextSetBit(0) == run.cardinality());
    }

    private List<String> hints(boolean differenced, Loss loss) {
        List<String> hints = new ArrayList<>();
        int width = cells[0].length;
        if (isTriangle(width, false)) {
            if (!differenced && rowsRise()) {
                hints.add("the rows of this triangle rise; if they are running totals, pass --cumulative");
            }
            if (loss != Loss.POISSON) {
                hints.add("this is a triangle; its chain-ladder reserve needs --loss poisson");
            }
        } else if (isTriangle(width - 1, false)) {
            String label = Messages.quote(table.modes().get(1).label(width - 1));
            hints.add("this is a triangle but for the column " + label
                    + "; if that is a total or a latest value, pass --ignore " + label);
        } else if (isTriangle(width, true)) {
            hints.add(
                    "this is a triangle padded with zeros; if they stand for the future, leave them blank or pass --missing 0");
        }
        return hints;
    }

    /** Whether the first columns are filled from the left, ever less far, from a full first row. */
    private boolean isTriangle(int width, boolean zeroIsMissing) {
        int earlier = width;
        int steps = 0;
        for (double[] row : cells) {
            int length = width;
            while (length > 0 && (Double.isNaN(row[length - 1]) || (zeroIsMissing && row[length - 1] == 0))) {
                length--;
            }
            if (length > earlier || Arrays.stream(row, 0, length).anyMatch(Double::isNaN)) {
                return false;
            }
            steps += length < earlier ? 1 : 0;
            earlier = length;
        }
        return steps >= 3;
    }

    private boolean rowsRise() {
        int rises = 0;
        int falls = 0;
        for (double[] row : cells) {
            for (int column = 1; column < row.length; column++) {
                rises += row[column] >= row[column - 1] ? 1 : 0;
                falls += row[column] < 0.9 * row[column - 1] ? 1 : 0;
            }
        }
        return rises > 20 * falls;
    }
}
