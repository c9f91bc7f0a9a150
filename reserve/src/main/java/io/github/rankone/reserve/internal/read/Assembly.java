package io.github.rankone.reserve.internal.read;

import io.github.rankone.Fitted;
import io.github.rankone.io.internal.table.Messages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Makes cumulative triangles of the given values, and says which cells are past. */
final class Assembly {
    private final Timeline timeline;
    private final boolean cumulative;

    /** The first and the last calendar period with a value in any triangle. */
    private final IntSummaryStatistics observed = new IntSummaryStatistics();

    Assembly(Timeline timeline, List<double[][]> grids, boolean cumulative) {
        this.timeline = timeline;
        this.cumulative = cumulative;
        grids.forEach(grid -> observed.combine(periods(grid)));
    }

    /** The last calendar period with a value. */
    int latest() {
        return observed.getMax();
    }

    private IntSummaryStatistics periods(double[][] grid) {
        IntSummaryStatistics periods = new IntSummaryStatistics();
        for (int origin = 0; origin < grid.length; origin++) {
            for (int age = 0; age < timeline.ages; age++) {
                if (!Double.isNaN(grid[origin][age])) {
                    periods.accept(origin * timeline.shift + age);
                }
            }
        }
        return periods;
    }

    Triangle triangle(List<String> labels, double[][] grid) {
        List<String> warnings = new ArrayList<>();
        int[] rows = IntStream.range(0, grid.length)
                .filter(origin -> Arrays.stream(grid[origin]).anyMatch(value -> !Double.isNaN(value)))
                .toArray();
        // A group of a ledger may have paid nothing of late, whereas running totals end with their valuation.
        int latest = rows.length > 0 && cumulative ? periods(grid).getMax() : observed.getMax();
        if (latest < observed.getMax()) {
            warnings.add("its last valuation is before that of the other triangles");
        }
        int[] diagonal = Arrays.stream(rows)
                .map(origin -> latest - origin * timeline.shift)
                .toArray();
        int ages = rows.length == 0 ? 0 : Math.min(timeline.ages, diagonal[0] + 1);
        while (cumulative && ages > 0 && isBlank(grid, ages - 1)) {
            ages--;
        }
        double[][] amounts = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            amounts[row] = Arrays.copyOf(grid[rows[row]], ages);
        }
        boolean estimated =
                !cumulative && accumulate(amounts, rows, diagonal, periods(grid).getMin(), warnings);
        return new Triangle(
                labels,
                Arrays.stream(rows).mapToObj(timeline::originName).toList(),
                IntStream.range(0, ages)
                        .mapToObj(age -> timeline.ageName(age, cumulative))
                        .toList(),
                amounts,
                diagonal,
                timeline.agesPerYear(),
                IntStream.rangeClosed(rows.length == 0 ? latest : latest - diagonal[0], latest + ages)
                        .mapToObj(period ->
                                Objects.requireNonNullElse(timeline.periodName(period), "period " + (period + 1)))
                        .toList(),
                estimated,
                List.copyOf(warnings));
    }

    private static boolean isBlank(double[][] grid, int age) {
        return Arrays.stream(grid).allMatch(row -> Double.isNaN(row[age]));
    }

    /** An absent cell of the past is 0, unless it is from before the table begins. Returns whether any was. */
    private boolean accumulate(double[][] amounts, int[] rows, int[] diagonal, int earliest, List<String> warnings) {
        // One origin may well start late, but if two do, the early diagonals are missing.
        int first = rows.length > 0 && earliest > (rows[0] + 1) * timeline.shift
                ? earliest
                : observed.getMin() > timeline.shift ? observed.getMin() : 0;
        int absent = 0;
        for (int row = 0; row < rows.length; row++) {
            for (int age = Math.max(0, first - rows[row] * timeline.shift);
                    age < Math.min(amounts[row].length, diagonal[row] + 1);
                    age++) {
                if (Double.isNaN(amounts[row][age])) {
                    amounts[row][age] = 0;
                    absent++;
                }
            }
        }
        if (absent > 0) {
            warnings.add(Messages.count(absent, "cell", "cells") + " of the past without a value "
                    + (absent == 1 ? "counts" : "count") + " as 0");
        }
        boolean estimated = rows.length > 0 && rows[0] * timeline.shift < first;
        if (estimated) {
            estimateEarlyCells(amounts, diagonal, warnings);
        }
        for (double[] row : amounts) {
            for (int age = 1; age < row.length; age++) {
                row[age] += row[age - 1];
            }
        }
        return estimated;
    }

    /** Filled with their Poisson fit, they give the chain ladder the reserve of that fit. */
    private static void estimateEarlyCells(double[][] amounts, int[] diagonal, List<String> warnings) {
        Fitted fit = PoissonFit.of(amounts);
        warnings.add(
                fit == null
                        ? "the early diagonals are missing, so the older origins have no running totals"
                        : "the early diagonals are missing and are filled in by a Poisson fit, so the older origins' latest and ultimate amounts are partly estimates");
        for (int row = 0; fit != null && row < amounts.length; row++) {
            for (int age = 0; age < Math.min(amounts[row].length, diagonal[row] + 1); age++) {
                amounts[row][age] =
                        Double.isNaN(amounts[row][age]) ? fit.cell(row, age).value() : amounts[row][age];
            }
        }
    }
}
