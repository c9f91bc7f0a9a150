package io.github.rankone.reserve.internal.read;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The triangles of a table, and how it was taken.
 *
 * @param by the columns that tell the triangles apart
 */
public record Portfolio(List<Triangle> triangles, List<String> by, String description, List<Diagnostic> diagnostics) {
    private static final double MAX_CELLS = 2e7;

    public static Portfolio of(Table table, Request request, List<Diagnostic> earlier, Job job) {
        // The reader's advice on repeated cells, on totals and on labels that link few rows is meant for a fit.
        List<Diagnostic> told = Stream.concat(table.diagnostics().stream(), earlier.stream())
                .filter(each -> !Message.is(
                        each,
                        ReadingCode.REPEATED_CELL,
                        ReadingCode.REPEATED_HEADING,
                        ReadingCode.UNLINKED_COLUMN,
                        ReadingCode.TOTAL_KEPT,
                        ReadingCode.NAMED_TOTAL_KEPT,
                        ReadingCode.COMMENT_AS_LABEL))
                .collect(Collectors.toCollection(ArrayList::new));
        Axes axes = Axes.of(table, request);
        warnOfStrays(table.labels(axes.originMode()), axes.origin(), told);
        warnOfStrays(table.labels(axes.timeMode()), axes.time(), told);
        Ledger ledger = new Ledger(table, axes, job);
        Timeline timeline = new Timeline(axes, request, ledger.cells().collect(Collectors.toSet()));
        if ((double) ledger.groups.size() * timeline.origins * timeline.ages > MAX_CELLS) {
            throw new LimitException("the triangles have over " + (long) MAX_CELLS
                    + " cells, which is the limit; choose longer periods, or fewer groups with --where");
        }

        List<double[][]> grids = grids(ledger, timeline, sum -> sum.all);
        boolean padded = Padding.remove(grids, timeline, told);
        boolean cumulative = Accumulation.isCumulative(grids, table.valueName(), ledger.hasRepeats(), request, told);
        if (ledger.hasRepeats()) {
            if (cumulative && request.origin() == null && request.period() == 0) {
                throw ReserveCode.BAD_TRIANGLE
                        .of("a cell has several running totals; if they add up, pass --sum or name --origin")
                        .refusal();
            }
            told.add(ReserveCode.ROWS_ADDED.of(cumulative ? ", at the last date of its period" : ""));
            if (cumulative) {
                grids = grids(ledger, timeline, sum -> sum.closing);
                padded = Padding.remove(grids, timeline, new ArrayList<>());
            }
        }
        if (cumulative && padded) {
            grids.forEach(grid -> Padding.trim(grid, timeline));
        }

        Assembly assembly = new Assembly(timeline, grids, cumulative);
        List<Triangle> triangles = new ArrayList<>();
        for (List<Integer> group : ledger.groups.keySet()) {
            job.checkpoint();
            triangles.add(assembly.triangle(
                    IntStream.range(0, group.size())
                            .mapToObj(at -> table.labels(axes.byModes()[at]).get(group.get(at)))
                            .toList(),
                    grids.get(triangles.size())));
        }
        List<String> empty = axes.origin().names().values().stream()
                .filter(name -> triangles.stream()
                        .noneMatch(triangle -> triangle.origins().contains(name)))
                .toList();
        if (!empty.isEmpty()) {
            told.add(ReserveCode.EMPTY_ORIGIN.of(empty));
        }
        String description = Accumulation.name(cumulative) + " " + Messages.quote(table.valueName())
                + (request.cumulative() == null ? " (judging by the values)" : "") + ", origins "
                + timeline.originName(0) + " to " + timeline.originName(timeline.origins - 1) + " from "
                + Messages.quote(axes.origin().column()) + ", " + (timeline.calendar ? "valuations" : "ages") + " from "
                + Messages.quote(axes.time().column())
                + (timeline.shift > 1 ? " (" + timeline.shift + " to an origin period)" : "") + "; "
                + table.description();
        return new Portfolio(
                List.copyOf(triangles),
                Arrays.stream(axes.byModes()).mapToObj(table.modes()::get).toList(),
                description,
                List.copyOf(told));
    }

    private static void warnOfStrays(List<String> labels, Times times, List<Diagnostic> told) {
        List<String> strays = IntStream.range(0, labels.size())
                .filter(label -> times.times()[label] == Times.NONE)
                .mapToObj(labels::get)
                .toList();
        if (strays.stream().anyMatch(label -> label.matches("[\\d ./:-]+"))) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("among the periods of " + Messages.quote(times.column())
                            + " are labels that cannot be read as one: " + Messages.list(strays)
                            + "; mend them, or leave them out with --ignore")
                    .refusal();
        }
        if (!strays.isEmpty()) {
            told.add(ReserveCode.NO_PERIOD.of(strays).inColumn(times.column()));
        }
    }

    /** The values by triangle, origin and age; NaN where there is none. */
    private static List<double[][]> grids(Ledger ledger, Timeline timeline, ToDoubleFunction<Ledger.Sum> amount) {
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
