package io.github.rankone.relax.internal.experiment;

import java.util.Map;
import java.util.TreeMap;

/** The figures that the paper prints, by the size n. Its times are of MATLAB and SeDuMi on its authors' machine. */
public final class PaperFigures {
    /** A least density in percent, and the mean seconds of one solve. */
    public record Threshold(int percent, double seconds) {}

    /** The seconds of the relaxations of degree 6 and of degree 2. */
    public record Comparison(double leastSquaresSeconds, double quadraticSeconds) {}

    private PaperFigures() {}

    /** Table 1. */
    public static Map<Integer, Comparison> leastSquares() {
        return new TreeMap<>(Map.of(
                2, new Comparison(0.42, 0.03), 3, new Comparison(23.89, 0.27), 4, new Comparison(2945.13, 0.48)));
    }

    /** Table 2, or table 3 if symmetric. */
    public static Map<Integer, Threshold> thresholds(boolean symmetric) {
        int[] percents = symmetric
                ? new int[] {42, 19, 13, 7, 5, 5, 3, 2, 2, 2}
                : new int[] {62, 41, 37, 30, 25, 24, 19, 18, 16, 15, 14, 11, 10, 9, 9, 8, 8, 8};
        double[] seconds = symmetric
                ? new double[] {0.01, 0.02, 0.07, 0.13, 0.25, 0.26, 1.69, 2.01, 6.53, 8.06}
                : new double[] {
                    0.01, 0.01, 0.03, 0.04, 0.07, 0.25, 0.43, 1.02, 1.79, 4.48, 8.79, 9.84, 15.85, 27.16, 48.52, 45.54,
                    75.76, 164.62
                };
        Map<Integer, Threshold> table = new TreeMap<>();
        for (int row = 0; row < percents.length; row++) {
            table.put(symmetric ? 5 + 5 * row : 3 + row, new Threshold(percents[row], seconds[row]));
        }
        return table;
    }

    /** Table 4: the seconds of the iterative formula. */
    public static Map<Integer, Double> iterative() {
        double[] seconds = {0.02, 0.03, 0.06, 0.06, 0.08, 0.12, 0.15, 0.19, 0.25, 0.31};
        Map<Integer, Double> table = new TreeMap<>();
        for (int row = 0; row < seconds.length; row++) {
            table.put(10 + 10 * row, seconds[row]);
        }
        return table;
    }
}
