package io.github.rankone.reserve.internal.read;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Table;
import io.github.rankone.io.internal.table.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The triangles of a table, and how it was taken.
 *
 * @param by the columns that tell the triangles apart
 */
public record Portfolio(
        List<Triangle> triangles, List<String> by, String description, List<String> notes, List<String> warnings) {
    private static final double MAX_CELLS = 2e7;

    /** The reader's advice on repeated cells and on labels that link few rows, which is meant for a fit. */
    private static final Pattern FOR_A_FIT = Pattern.compile(".*(--sum|hardly links|yet is read as data).*");

    public static Portfolio of(Table table, Request request, List<String> earlierNotes, Job job) {
        List<String> notes = Stream.concat(table.notes().stream(), earlierNotes.stream())
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> warnings = table.warnings().stream()
                .filter(FOR_A_FIT.asMatchPredicate().negate())
                .collect(Collectors.toCollection(ArrayList::new));
        Axes axes = Axes.of(table, request);
        warnOfStrays(table.labels(axes.originMode()), axes.origin(), warnings);
        warnOfStrays(table.labels(axes.timeMode()), axes.time(), warnings);
        Ledger ledger = new Ledger(table, axes, job);
        Timeline timeline = new Timeline(axes, request, ledger.cells().collect(Collectors.toSet()));
        if ((double) ledger.groups.size() * timeline.origins * timeline.ages > MAX_CELLS) {
            throw new LimitException("the triangles have over " + (long) MAX_CELLS
                    + " cells, which is the limit; choose longer periods, or fewer groups with --where");
        }

        List<double[][]> grids = grids(ledger, timeline, sum -> sum.all);
        boolean padded = Padding.remove(grids, timeline, warnings);
        boolean cumulative =
                Accumulation.isCumulative(grids, table.valueName(), ledger.hasRepeats(), request, warnings);
        if (ledger.hasRepeats()) {
            if (cumulative && request.origin() == null && request.period() == 0) {
                throw new InputException(
                        "a cell has several running totals; if they add up, pass --sum or name --origin");
            }
            notes.add(
                    cumulative
                            ? "the rows of one cell are added up, at the last date of its period"
                            : "the rows of one cell are added up");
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
            warnings.add("the chain ladder gives no reserve to an origin without values: " + Messages.list(empty));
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
                List.copyOf(notes),
                List.copyOf(warnings));
    }

    private static void warnOfStrays(List<String> labels, Times times, List<String> warnings) {
        List<String> strays = IntStream.range(0, labels.size())
                .filter(label -> times.times()[label] == Times.NONE)
                .mapToObj(labels::get)
                .toList();
        if (strays.stream().anyMatch(label -> label.matches("[\\d ./:-]+"))) {
            throw new InputException("among the periods of " + Messages.quote(times.column())
                    + " are labels that cannot be read as one: " + Messages.list(strays)
                    + "; mend them, or leave them out with --ignore");
        }
        if (!strays.isEmpty()) {
            warnings.add("left out of " + Messages.quote(times.column()) + ", as no period: " + Messages.list(strays)
                    + "; to keep its values, and any age that only it reaches, label it as the others are");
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
