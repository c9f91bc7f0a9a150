package io.github.rankone.internal.suggest;

import io.github.rankone.CellStatus;
import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.LimitException;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.Suggestion;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.EntriesBuilder;
import io.github.rankone.internal.pattern.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Picks cells that raise the rank of M over GF(2) to the full. Each adds at most 1, so no fewer would do; and full rank
 * there is full rank over Q, so they settle magnitudes as well as signs.
 */
public final class Suggester {
    private final Columns columns;
    private final Support support;
    private final Job job;
    private final int[] degrees;

    /** The labels that must be tied down: all but those known to be 0. */
    private final BitSet wanted = new BitSet();

    private Suggester(Entries entries, Job job) {
        this.job = job;
        columns = Columns.dense(entries.shape(), entries.structure());
        Job.requireHeap((150.0 + 24 * entries.order()) * columns.count(), "a suggestion for every label");
        support = Support.of(new Batch(entries, null), columns);
        degrees = support.design().degrees();
        wanted.set(0, columns.count());
        wanted.andNot(support.zeros().forced());
    }

    /** Without candidates, any cell may be chosen. */
    public static Suggestion suggest(Entries entries, @Nullable List<int[]> candidates, Job job) {
        job.progress("finding what the data leave open");
        Suggester suggester = new Suggester(entries, job);
        if (entries.structure().isLinked()) {
            List<int[]> cells = suggester.settling(candidates == null ? suggester.nearBase() : candidates);
            Suggester rest = candidates == null ? null : new Suggester(joined(entries, cells), job);
            return suggestion(
                    cells, rest == null ? 0 : rest.settling(rest.nearBase()).size());
        }
        if (candidates == null) {
            return suggester.anyCells();
        }
        List<int[]> cells = suggester.among(candidates);
        return suggestion(cells, Math.max(0, suggester.anyCells().cells().size() - cells.size()));
    }

    /** With linked modes, cells that would settle everything: the neighbours of a base, which make triangles with it, and last one of the diagonal. */
    private List<int[]> nearBase() {
        int[] base = base();
        if (base == null) {
            return List.of();
        }
        List<int[]> cells = new ArrayList<>(List.<int[]>of(base));
        for (int mode = 0; mode < base.length; mode++) {
            for (int index = 0; index < columns.size(mode); index++) {
                int[] cell = base.clone();
                cell[mode] = index;
                if (mode > 1 || cell[0] != cell[1]) {
                    cells.add(cell);
                }
            }
        }
        int[] diagonal = base.clone();
        diagonal[1] = base[0];
        cells.add(diagonal);
        return cells;
    }

    /** A Hermitian table of full rank over GF(2) may still lack a cycle of odd length for its sizes, or leave a phase finitely many values. */
    private List<int[]> settling(List<int[]> candidates) {
        List<int[]> cells = new ArrayList<>(among(candidates));
        Entries given = support.nonZero().entries();
        double[] ones = new double[given.count()];
        Arrays.fill(ones, 1);
        while (columns.structure() == Structure.HERMITIAN) {
            Outcome outcome = Algebraic.complete(joined(given.withValues(ones), cells), Settings.defaults(), job);
            if (outcome instanceof Inconclusive undecided) {
                throw new LimitException(undecided.reason());
            }
            int[] next = candidates.stream()
                    .filter(cell ->
                            !isZero(cell) && ((Completed) outcome).cell(cell).status() != CellStatus.DETERMINED)
                    .findFirst()
                    .orElse(null);
            if (next == null) {
                break;
            }
            cells.add(next);
        }
        return cells;
    }

    private static Entries joined(Entries entries, List<int[]> cells) {
        EntriesBuilder more = new EntriesBuilder(entries.shape(), entries.structure());
        cells.forEach(cell -> more.add(1, cell));
        return new Batch(entries, null).join(new Batch(more.build(), null)).entries();
    }

    /**
     * Each cell differs from one well-linked cell in one label, which it ties to the best-known labels in a single step.
     * No suggestion leans on another, so errors of measurement do not pile up.
     */
    private Suggestion anyCells() {
        List<int[]> cells = new ArrayList<>();
        int[] base = base();
        if (base == null) {
            return suggestion(cells, 0);
        }
        Design design = with(List.of(base));
        Elimination elimination = eliminate(Schedule.around(design, design.rows() - 1, columns.rescalings(), job));
        if (!isKnown(base)) {
            cells.add(base);
        }
        BitSet open = (BitSet) wanted.clone();
        open.andNot(design.usedColumns());
        open.or(elimination.openColumns());
        for (int mode : columns.vectors()) {
            int end = columns.offset(mode) + columns.length(mode);
            for (int column = open.nextSetBit(columns.offset(mode));
                    column >= 0 && column < end;
                    column = open.nextSetBit(column + 1)) {
                int[] cell = base.clone();
                cell[columns.symmetric() ? cell.length - 1 : mode] = columns.index(mode, column);
                if (!isZero(cell)) {
                    cells.add(cell);
                }
            }
        }
        return suggestion(cells, 0);
    }

    /** A well-linked entry, or its first label's diagonal cell if symmetric; null if every cell is known to be 0. */
    private int @Nullable [] base() {
        int[] base = new int[columns.order()];
        if (support.design().rows() > 0) {
            base = support.nonZero()
                    .entries()
                    .index(Schedule.wellLinkedRow(support.design(), column -> degrees[column]));
        } else if (columns.symmetric() || base.length == 1) {
            base[0] = wanted.nextSetBit(0);
            if (base[0] < 0 || base[0] >= columns.size(0)) {
                return null;
            }
        } else {
            while (support.zeros().anyWithin(columns.row(base), base.length)) {
                if (!Cells.advance(base, columns.shape())) {
                    return null;
                }
            }
        }
        if (columns.symmetric()) {
            Arrays.fill(base, base[0]);
        }
        return base;
    }

    private boolean isKnown(int[] base) {
        if (support.design().rows() == 0 || !columns.symmetric()) {
            return support.design().rows() > 0;
        }
        long[] probe = eliminate(Schedule.of(support.design(), 1, job)).kernelVector(new SplittableRandom(1));
        return FiniteField.BINARY.sum(probe, columns.row(base)) == 0;
    }

    /** Takes the best-linked candidates first, each if it is independent of the data and of those before it. */
    private List<int[]> among(List<int[]> candidates) {
        candidates.forEach(columns::check);
        List<int[]> useful = candidates.stream()
                .filter(cell -> !isZero(cell))
                .sorted(Comparator.comparing((int[] cell) -> columns.structure().isLinked() && cell[0] == cell[1])
                        .thenComparingDouble(cell -> Arrays.stream(columns.row(cell))
                                .mapToDouble(column -> 1 / (0.5 + degrees[column]))
                                .sum()))
                .toList();
        Elimination known = eliminate(Schedule.of(support.design(), columns.phaseRescalings(), job));
        int given = support.design().rows();
        Elimination extended = eliminate(known.schedule().extendedTo(with(useful), known.basis()));
        return Arrays.stream(extended.basis())
                .filter(row -> row >= given)
                .mapToObj(row -> useful.get(row - given))
                .toList();
    }

    private boolean isZero(int[] cell) {
        int[] dead = Columns.sortedDistinct(Arrays.stream(columns.row(cell))
                .filter(column -> degrees[column] == 0)
                .toArray());
        return support.zeros().anyWithin(dead, dead.length);
    }

    /** The rows of the non-zero entries, then those of these cells. */
    private Design with(List<int[]> cells) {
        return Design.of(joined(support.nonZero().entries(), cells), columns);
    }

    private Elimination eliminate(Schedule schedule) {
        return Elimination.of(schedule, FiniteField.BINARY, null, job);
    }

    private static Suggestion suggestion(List<int[]> cells, int remaining) {
        return new Suggestion(
                cells.stream().map(cell -> Arrays.stream(cell).boxed().toList()).toList(), remaining);
    }
}
