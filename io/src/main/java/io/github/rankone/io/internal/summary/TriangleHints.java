package io.github.rankone.io.internal.summary;

import io.github.rankone.Loss;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.RunningTotals;
import io.github.rankone.io.internal.table.Staircase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Notices the usual mistakes with a run-off triangle, each of which gives a wrong reserve that looks right. */
final class TriangleHints {
    private static final int MOST_ENTRIES = 1_000_000;

    private TriangleHints() {}

    /** None unless the table looks like a triangle. */
    static List<Diagnostic> of(LabelledTensor table, ReadSettings options, Loss loss) {
        Entries entries = table.entries();
        List<Diagnostic> hints = new ArrayList<>();
        if (!options.covariates().isEmpty()
                || options.sharesLabels()
                || options.complex()
                || entries.count() > MOST_ENTRIES) {
            return hints;
        }
        if (entries.order() == 2 && Math.min(entries.size(0), entries.size(1)) >= 4 && isSmall(entries, 1)) {
            int last = entries.size(1) - 1;
            Staircase filled = shape(entries, 1, entry -> !entries.isZero(entry));
            if (isTriangle(shape(entries, 1, entry -> true))) {
                if (!options.cumulative()
                        && Boolean.TRUE.equals(RunningTotals.areIn(List.<double[][]>of(cells(entries))))) {
                    hints.add(SolvingCode.TRIANGLE_RISES.of());
                }
                if (loss != Loss.POISSON) {
                    hints.add(SolvingCode.TRIANGLE_LOSS.of());
                }
            } else if (isTriangle(shape(entries, 1, entry -> entries.indices(1)[entry] < last))) {
                hints.add(SolvingCode.TRIANGLE_EXTRA_COLUMN
                        .of()
                        .about(table.modes().get(1).label(last)));
            } else if (isTriangle(shape(
                    entries,
                    1,
                    entry -> entries.indices(1)[entry]
                            < filled.rows().get(entries.indices(0)[entry]).length()))) {
                // That option would also take away any 0 of the past.
                hints.add(SolvingCode.TRIANGLE_PADDED.of(filled.isUnbroken(true) ? " or pass --missing 0" : ""));
            }
        }
        if (!hints.isEmpty()
                || IntStream.range(1, entries.order())
                        .anyMatch(mode -> isSmall(entries, mode) && runsOff(shape(entries, mode, entry -> true)))) {
            hints.add(SolvingCode.TRIANGLE.of());
        }
        return hints;
    }

    private static boolean isSmall(Entries entries, int across) {
        return Math.max(entries.size(across - 1), entries.size(across)) <= Staircase.LARGEST;
    }

    /** The shape of a mode against the one before it. */
    private static Staircase shape(Entries entries, int across, IntPredicate given) {
        return Staircase.of(
                entries.size(across - 1),
                entries.count(),
                entry -> entries.indices(across - 1)[entry],
                entry -> entries.indices(across)[entry],
                given);
    }

    private static boolean isTriangle(Staircase shape) {
        return shape.isUnbroken(true) && Staircase.steps(shape.lengths()) >= 3;
    }

    /** Whether the rows are unbroken, and grow or shrink throughout. */
    private static boolean runsOff(Staircase shape) {
        int[] lengths = shape.lengths();
        return shape.isUnbroken(false)
                && Math.max(
                                Staircase.steps(lengths),
                                Staircase.steps(Arrays.stream(lengths)
                                        .map(length -> -length)
                                        .toArray()))
                        >= 2;
    }

    /** NaN where missing. */
    private static double[][] cells(Entries entries) {
        double[][] cells = new double[entries.size(0)][entries.size(1)];
        Arrays.stream(cells).forEach(row -> Arrays.fill(row, Double.NaN));
        IntStream.range(0, entries.count())
                .forEach(
                        entry -> cells[entries.indices(0)[entry]][entries.indices(1)[entry]] = entries.values()[entry]);
        return cells;
    }
}
