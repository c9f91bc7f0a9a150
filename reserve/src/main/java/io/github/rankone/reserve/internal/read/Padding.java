package io.github.rankone.reserve.internal.read;

import java.util.Arrays;
import java.util.List;

/** The future of a triangle that a spreadsheet has filled with zeros, or with each row's latest total. */
final class Padding {
    private Padding() {}

    /** Blanks the cells after a diagonal on which the newest origin is in its first period, if they are all such and reach the last age. */
    static void remove(List<double[][]> grids, Timeline timeline, List<String> warnings) {
        int newest = (timeline.origins - 1) * timeline.shift;
        if (timeline.origins < 2
                || grids.stream().allMatch(grid -> Double.isNaN(grid[timeline.origins - 1][timeline.ages - 1]))) {
            return;
        }
        for (int latest = newest; latest < newest + Math.min(timeline.shift, timeline.ages - 1); latest++) {
            boolean zeros = true;
            boolean repeats = true;
            for (double[][] grid : grids) {
                for (int origin = 0; origin < grid.length; origin++) {
                    double[] row = grid[origin];
                    for (int age = latest - origin * timeline.shift + 1; age < row.length; age++) {
                        zeros &= row[age] == 0 || Double.isNaN(row[age]);
                        repeats &= row[age] == row[age - 1] || Double.isNaN(row[age]);
                    }
                }
            }
            if (zeros || repeats) {
                for (double[][] grid : grids) {
                    for (int origin = 0; origin < grid.length; origin++) {
                        Arrays.fill(
                                grid[origin],
                                Math.min(timeline.ages, latest - origin * timeline.shift + 1),
                                timeline.ages,
                                Double.NaN);
                    }
                }
                warnings.add("the cells after the diagonal " + (zeros ? "are all 0" : "only repeat it")
                        + ", and are taken to be the future");
                return;
            }
        }
    }
}
