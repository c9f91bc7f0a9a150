package io.github.rankone.reserve.internal.read;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.table.ReadingCode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The steps from a table to its triangles, each with the checks on its outcome. */
final class TriangleReading {

    private static final double MAX_CELLS = 2e7;

    private final Table table;
    private final Request request;
    private final Job job;
    private final List<Diagnostic> told = new ArrayList<>();
    private Axes axes;
    private Ledger ledger;
    private Timeline timeline;

    TriangleReading(Table table, Request request, Job job) {
        this.table = table;
        this.request = request;
        this.job = job;
        if (request.yearEnd() != 12 && request.period() == 0) {
            throw new InputException("--year-end says where the periods of --period end; pass that too");
        }
        axes = Axes.of(table, request, told);
        told.addAll(0, table.diagnostics().stream().filter(this::matters).toList());
        BitSet late = lateTimes();
        Map<Integer, BitSet> totals = totalsToLeaveOut();
        ledger = new Ledger(table, axes, late, totals, job);
        timeline = new Timeline(axes, request, cells());
        if (hasUnevenAges()) {
            Axes ranked = axes.withTime(axes.time().ranked());
            Ledger even = new Ledger(table, ranked, late, totals, job);
            Set<Ledger.Cell> cells = even.cells().collect(Collectors.toSet());
            Timeline stairs = new Timeline(ranked, request, cells);
            boolean straight = stairs.isStraight(cells);
            if (!straight
                    && axes.time().names().size() > 3
                    && timeline.shift > stairs.shift
                    && timeline.ages > 2 * stairs.ages
                    && !request.keepsAll()) {
                throw ReserveCode.AGAINST_SHAPE
                        .of(axes.time().names().values())
                        .inColumn(axes.time().column())
                        .refusal();
            }
            if (straight && (!timeline.isStraight(cells()) || timeline.ages > stairs.ages + 1)) {
                told.add(ReserveCode.UNEVEN_AGES.of().inColumn(axes.time().column()));
                axes = ranked;
                ledger = even;
                timeline = stairs;
            }
        }
        LocalDate asOf = request.asOf();
        if (asOf != null && !(timeline.calendar && isDate(axes.time()))) {
            dropPadding();
            Valuation.cut(ledger, timeline, asOf);
            timeline = new Timeline(axes, request, cells());
        }
        if (asOf != null && ledger.later.rows > 0) {
            told.add(ReserveCode.AFTER_VALUATION.of(
                    asOf, Messages.count(ledger.later.rows, "row", "rows"), NumberText.rounded(ledger.later.all, 12)));
        }
    }

    /** A future that is filled in shows only while it is whole, and so before the valuation date cuts it. */
    private void dropPadding() {
        List<double[][]> grids = grids(sum -> sum.all);
        Padding.remove(grids, timeline, told);
        Iterator<double[][]> each = grids.iterator();
        for (Map<Ledger.Cell, Ledger.Sum> cells : ledger.groups.values()) {
            double[][] grid = each.next();
            cells.keySet().removeIf(cell -> Double.isNaN(grid[timeline.row(cell)][timeline.age(cell)]));
        }
    }

    private Set<Ledger.Cell> cells() {
        return ledger.cells().collect(Collectors.toSet());
    }

    private static boolean isDate(Times times) {
        return times.dated() || times.scale() == Times.Scale.DAYS;
    }

    /** The reader's advice on repeated cells, on totals and on labels that link few rows is meant for a fit. */
    private boolean matters(Diagnostic diagnostic) {
        return !Message.is(
                        diagnostic,
                        ReadingCode.REPEATED_CELL,
                        ReadingCode.REPEATED_HEADING,
                        ReadingCode.UNLINKED_COLUMN,
                        ReadingCode.TOTAL_KEPT,
                        ReadingCode.NAMED_TOTAL_KEPT,
                        ReadingCode.COMMENT_AS_LABEL)
                && axes.otherModes(table)
                        .noneMatch(mode -> diagnostic
                                        .column()
                                        .equals(Optional.of(table.modes().get(mode)))
                                && Message.is(
                                        diagnostic,
                                        ReadingCode.SIMILAR_LABELS,
                                        ReadingCode.LABELS_JOINED,
                                        ReadingCode.LABELS_KEPT_APART,
                                        ReadingCode.TIMES_IN_UTC));
    }

    /** Takes the dates after --as-of from the axes, and returns their labels. */
    private BitSet lateTimes() {
        BitSet late = new BitSet();
        LocalDate asOf = request.asOf();
        Times time = axes.time();
        if (asOf != null && isDate(time)) {
            time.periods()
                    .filter(label -> time.lastDays()[label] > asOf.toEpochDay())
                    .forEach(late::set);
            if (late.cardinality() == time.periods().count()) {
                throw ReserveCode.BAD_TRIANGLE
                        .of("every value comes after --as-of")
                        .refusal();
            }
            axes = axes.withTime(time.with(IntStream.range(0, time.times().length)
                    .map(label -> late.get(label) ? Times.NONE : time.times()[label])
                    .toArray()));
        }
        return late;
    }

    /** Where the columns are named, a group that is the total of the others is wanted too, and a total elsewhere is refused. */
    private Map<Integer, BitSet> totalsToLeaveOut() {
        Map<Integer, BitSet> totals = new HashMap<>();
        if (!request.namesColumns() && !request.keepsAll()) {
            for (Diagnostic total : table.diagnostics()) {
                int mode = table.modes().indexOf(total.column().orElse(""));
                if (Message.is(total, ReadingCode.TOTAL_KEPT)
                        && mode >= 0
                        && mode != axes.originMode()
                        && mode != axes.timeMode()) {
                    String label = total.label().orElseThrow();
                    totals.computeIfAbsent(mode, unseen -> new BitSet())
                            .set(table.labels(mode).indexOf(label));
                    told.add(ReadingCode.TOTAL_LEFT_OUT
                            .of("follows from other labels")
                            .inColumn(table.modes().get(mode))
                            .about(label));
                }
            }
        }
        return totals;
    }

    private boolean hasUnevenAges() {
        return !timeline.calendar && timeline.origins > 2 && axes.time().names().size() < timeline.ages;
    }

    Portfolio portfolio() {

        List<double[][]> grids = grids(sum -> sum.all);
        boolean padded = Padding.remove(grids, timeline, told);
        boolean repeats = ledger.hasRepeats();
        if (repeats && !request.keepsAll()) {
            ledger.parts.refuseTotals();
        }
        boolean cumulative = Accumulation.isCumulative(grids, table.valueName(), repeats, request, told);
        if (repeats) {
            checkRepeats(cumulative);
            told.add(ReserveCode.ROWS_ADDED.of(
                    ledger.parts.named() + (cumulative ? ", at the last date of its period" : "")));
            if (cumulative) {
                grids = grids(sum -> sum.closing);
                padded = Padding.remove(grids, timeline, new ArrayList<>());
            }
        }
        if (cumulative && padded) {
            grids.forEach(grid -> Padding.trim(grid, timeline));
        }
        Assembly assembly = new Assembly(timeline, grids, cumulative);
        int latest = Math.max(0, assembly.latest());
        Valuation valuation = new Valuation(axes.time(), timeline, cumulative, request.asOf(), told);
        valuation.checkDate(latest);
        if (!request.keepsAll()) {
            checkDiagonals(grids, cumulative, valuation);
            valuation.checkLastPeriod();
        }
        List<Triangle> triangles = new ArrayList<>();
        for (List<Integer> group : ledger.groups.keySet()) {
            job.checkpoint();
            triangles.add(assembly.triangle(
                    IntStream.range(0, group.size())
                            .mapToObj(at -> table.labels(axes.byModes()[at]).get(group.get(at)))
                            .toList(),
                    grids.get(triangles.size())));
        }
        warnOfEmptyOrigins(triangles, latest);
        return new Portfolio(
                List.copyOf(triangles),
                Arrays.stream(axes.byModes()).mapToObj(table.modes()::get).toList(),
                description(cumulative),
                timeline.lastDay(latest, cumulative),
                List.copyOf(told));
    }

    private void checkRepeats(boolean cumulative) {
        if (cumulative && request.origin() == null && request.period() == 0) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("a cell has several running totals; if they add up, pass --sum or name --origin")
                    .refusal();
        }
        if (request.keepsAll()) {
            return;
        }
        ledger.parts.refuseMeasures(cumulative);
        if (cumulative) {
            ledger.groups.values().forEach(cells -> ledger.parts.refuseGaps(cells, axes));
        }
        // Rows that add up are spread over the origins. Where they all share one, its label was probably given twice.
        boolean inOneOrigin = ledger.groups.values().stream()
                        .flatMap(cells -> cells.entrySet().stream())
                        .filter(cell -> cell.getValue().rows > 1)
                        .map(cell -> cell.getKey().origin())
                        .distinct()
                        .count()
                == 1;
        boolean headingTwice =
                table.diagnostics().stream().anyMatch(each -> Message.is(each, ReadingCode.REPEATED_HEADING));
        if (request.origin() == null
                && request.period() == 0
                && (headingTwice || (inOneOrigin && timeline.origins > 2))) {
            throw ReserveCode.BAD_TRIANGLE
                    .of(
                            "a label comes twice, and its values would be added up; mend it, or pass --sum if they do add up")
                    .refusal();
        }
    }

    /** Increments share one present, whereas each triangle of running totals has its own. */
    private void checkDiagonals(List<double[][]> grids, boolean cumulative, Valuation valuation) {
        Diagonals diagonals = new Diagonals(timeline);
        int at = 0;
        for (Map<Ledger.Cell, Ledger.Sum> cells : ledger.groups.values()) {
            job.checkpoint();
            diagonals.add(cells, grids.get(at++));
            if (cumulative || at == grids.size()) {
                diagonals.thinEnd(cumulative).ifPresent(valuation::doubt);
                if (!cumulative) {
                    diagonals.refuseHoles();
                }
                diagonals = new Diagonals(timeline);
            }
        }
    }

    private void warnOfEmptyOrigins(List<Triangle> triangles, int latest) {
        Times origin = axes.origin();
        List<String> empty = origin.names().entrySet().stream()
                .filter(name -> request.asOf() == null
                        || (name.getKey() - origin.first()) / origin.step() * timeline.shift <= latest)
                .map(Map.Entry::getValue)
                .filter(name -> triangles.stream()
                        .noneMatch(triangle -> triangle.origins().contains(name)))
                .toList();
        if (!empty.isEmpty()) {
            told.add(ReserveCode.EMPTY_ORIGIN.of(empty));
        }
    }

    private String description(boolean cumulative) {
        return Accumulation.name(cumulative) + " " + Messages.quote(table.valueName())
                + (request.cumulative() == null ? " (judging by the values)" : "")
                + ", origins " + timeline.originName(0) + " to " + timeline.originName(timeline.origins - 1) + " from "
                + Messages.quote(axes.origin().column())
                + ", " + (timeline.calendar ? "valuations" : "ages") + " from "
                + Messages.quote(axes.time().column())
                + (timeline.shift > 1 ? " (" + timeline.shift + " to an origin period)" : "") + "; "
                + table.description();
    }

    /** The values by triangle, origin and age; NaN where there is none. */
    private List<double[][]> grids(ToDoubleFunction<Ledger.Sum> amount) {
        if ((double) ledger.groups.size() * timeline.origins * timeline.ages > MAX_CELLS) {
            throw new LimitException("the triangles have over " + (long) MAX_CELLS
                    + " cells, which is the limit; choose longer periods, or fewer groups with --where");
        }
        List<double[][]> grids = new ArrayList<>();
        for (Map<Ledger.Cell, Ledger.Sum> cells : ledger.groups.values()) {
            double[][] grid = new double[timeline.origins][timeline.ages];
            Arrays.stream(grid).forEach(row -> Arrays.fill(row, Double.NaN));
            cells.forEach((cell, sum) -> grid[timeline.row(cell)][timeline.age(cell)] = amount.applyAsDouble(sum));
            grids.add(grid);
        }
        return grids;
    }
}
