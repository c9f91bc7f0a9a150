package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells running totals from increments. */
final class Accumulation {
    /** A running total seldom gives back a fifth of itself, and increments soon fall by that much. */
    private static final double FALL = 0.8;

    private static final double RARELY = 0.05;
    private static final double OFTEN = 0.3;
    private static final int FEWEST_STEPS = 3;

    private Accumulation() {}

    /** Whether the values, by triangle, origin and age, are cumulative. Throws {@link InputException} if that is in doubt. */
    static boolean isCumulative(
            List<double[][]> grids, String heading, boolean repeats, Request request, List<String> warnings) {
        Boolean seen = byValues(grids);
        Boolean said = request.cumulative();
        if (said != null) {
            if (seen != null && !seen.equals(said)) {
                warnings.add(
                        "the values look " + name(seen) + ", and are taken as " + name(said) + " since you said so");
            }
            return said;
        }
        String words = heading.toLowerCase(Locale.ROOT);
        Boolean named = null;
        if (words.matches("(.*[ _.])?cum.*|.*to.date.*")) {
            named = true;
        } else if (words.contains("increm") || (repeats && request.origin() == null)) {
            named = false;
        }
        Boolean answer = seen == null ? named : seen;
        if (answer == null || (named != null && !named.equals(answer))) {
            throw new InputException(
                    "the values may be running totals or increments; pass --cumulative or --incremental");
        }
        return answer;
    }

    static String name(boolean cumulative) {
        return cumulative ? "cumulative" : "incremental";
    }

    /** Null if they do not show it. Increments that still rise look like totals, but do not level off. */
    private static @Nullable Boolean byValues(List<double[][]> grids) {
        int steps = 0;
        int falls = 0;
        int levelling = 0;
        for (double[][] grid : grids) {
            double[] longest = {};
            for (double[] row : grid) {
                double[] given = Arrays.stream(row)
                        .filter(value -> !Double.isNaN(value))
                        .map(Math::abs)
                        .toArray();
                longest = given.length > longest.length && given[given.length - 1] > 0 ? given : longest;
                for (int age = 1; age < given.length; age++) {
                    steps += given[age - 1] > 0 ? 1 : 0;
                    falls += given[age] < FALL * given[age - 1] ? 1 : 0;
                }
            }
            levelling +=
                    longest.length < 2 ? 0 : longest[longest.length - 2] > FALL * longest[longest.length - 1] ? 1 : -1;
        }
        if (steps < FEWEST_STEPS) {
            return null;
        }
        if (falls >= OFTEN * steps) {
            return false;
        }
        boolean clear = falls <= RARELY * steps && levelling > 0 && steps > FEWEST_STEPS;
        return clear ? Boolean.TRUE : null;
    }
}
