package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.Diagnostic;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The future of a triangle that a spreadsheet has filled with zeros, or with each row's latest total. */
final class Padding {
    private Padding() {}

    /**
     * If the newest origin has a value at the last age, blanks the cells after a diagonal where they are all 0, or all
     * repeat it. Returns whether they were 0.
     */
    static boolean remove(List<double[][]> grids, Timeline timeline, List<Diagnostic> told) {
        int newest = (timeline.origins - 1) * timeline.shift;
        int end = newest + timeline.ages - 1;
        if (timeline.origins < 2
                || grids.stream().allMatch(grid -> Double.isNaN(grid[timeline.origins - 1][timeline.ages - 1]))) {
            return false;
        }
        int lastPaid = grids.stream()
                .mapToInt(grid -> lastNonZero(grid, timeline))
                .max()
                .orElseThrow();
        // One last cell of a finished square may well be 0.
        if (lastPaid >= 0 && lastPaid < end - (lastPaid < newest + timeline.shift ? 0 : 1)) {
            grids.forEach(grid -> blankAfter(lastPaid, grid, timeline));
            told.add(ReserveCode.FUTURE_PADDED.of("are all 0"));
            return true;
        }
        IntStream.range(newest, Math.min(newest + timeline.shift, end))
                .filter(latest -> grids.stream().allMatch(grid -> repeatsAfter(latest, grid, timeline)))
                .findFirst()
                .ifPresent(latest -> {
                    grids.forEach(grid -> blankAfter(latest, grid, timeline));
                    told.add(ReserveCode.FUTURE_PADDED.of("only repeat it"));
                });
        return false;
    }

    /** Running totals do not all drop to 0, so each triangle of a padded table ends at its own last diagonal. */
    static void trim(double[][] totals, Timeline timeline) {
        int last = lastNonZero(totals, timeline);
        if (last >= 0) {
            blankAfter(last, totals, timeline);
        }
    }

    /** The last calendar period with an amount other than 0; −1 if there is none. */
    private static int lastNonZero(double[][] grid, Timeline timeline) {
        return IntStream.range(0, grid.length)
                .flatMap(origin -> IntStream.range(0, timeline.ages)
                        .filter(age -> Math.abs(grid[origin][age]) > 0)
                        .map(age -> origin * timeline.shift + age))
                .max()
                .orElse(-1);
    }

    private static boolean repeatsAfter(int latest, double[][] grid, Timeline timeline) {
        return IntStream.range(0, grid.length)
                .allMatch(origin -> IntStream.range(latest - origin * timeline.shift + 1, timeline.ages)
                        .allMatch(
                                age -> grid[origin][age] == grid[origin][age - 1] || Double.isNaN(grid[origin][age])));
    }

    private static void blankAfter(int latest, double[][] grid, Timeline timeline) {
        for (int origin = 0; origin < grid.length; origin++) {
            Arrays.fill(
                    grid[origin],
                    Math.max(0, Math.min(timeline.ages, latest - origin * timeline.shift + 1)),
                    timeline.ages,
                    Double.NaN);
        }
    }
}
