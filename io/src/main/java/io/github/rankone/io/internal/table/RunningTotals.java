package io.github.rankone.io.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Judges from the steps of some series whether they are running totals. Sizes count, so that the totals may be negative. */
public final class RunningTotals {
    /** A running total seldom gives back a fifth of itself, and increments soon fall by that much. */
    private static final double FALL = 0.8;

    private static final double RARELY = 0.05;
    private static final double OFTEN = 0.3;
    private static final int FEWEST_STEPS = 3;

    /** Running totals that give back this share of what they gain are probably not in their order. */
    private static final double SUSPECT_LOSSES = 0.25;

    private int steps;
    private int steepFalls;
    private double gains;
    private double losses;

    /** By age, the number of series that fall there; negative once one rises. */
    private final Map<Integer, Integer> falling = new HashMap<>();

    /** Takes the step of a series to an age. */
    public void add(int age, double before, double after) {
        double change = Math.abs(after) - Math.abs(before);
        steps += before != 0 ? 1 : 0;
        steepFalls += Math.abs(after) < FALL * Math.abs(before) ? 1 : 0;
        gains += Math.max(0, change);
        losses += Math.max(0, -change);
        if (change != 0) {
            falling.merge(age, change < 0 ? 1 : -1, (earlier, now) -> Math.min(earlier, now) < 0 ? -1 : earlier + now);
        }
    }

    /** Whether the totals shrink by much in all, or at some age in every series. */
    public boolean areOutOfOrder() {
        return losses > SUSPECT_LOSSES * gains || falling.values().stream().anyMatch(count -> count > 1);
    }

    /**
     * Whether the rows of some matrices, in which NaN is missing, are running totals; null if they do not show it. Increments
     * that still rise look like totals, but do not level off.
     */
    public static @Nullable Boolean areIn(List<double[][]> grids) {
        RunningTotals tally = new RunningTotals();
        int levelling = 0;
        for (double[][] grid : grids) {
            double[] longest = {};
            for (double[] row : grid) {
                double[] given = Arrays.stream(row)
                        .filter(value -> !Double.isNaN(value))
                        .map(Math::abs)
                        .toArray();
                longest = given.length > longest.length && given[given.length - 1] > 0 ? given : longest;
                IntStream.range(1, given.length).forEach(age -> tally.add(age, given[age - 1], given[age]));
            }
            levelling +=
                    longest.length < 2 ? 0 : longest[longest.length - 2] > FALL * longest[longest.length - 1] ? 1 : -1;
        }
        if (tally.steps >= FEWEST_STEPS && tally.steepFalls >= OFTEN * tally.steps) {
            return false;
        }
        boolean totals = tally.steepFalls <= RARELY * tally.steps && levelling > 0 && tally.steps > FEWEST_STEPS;
        return totals ? Boolean.TRUE : null;
    }
}
