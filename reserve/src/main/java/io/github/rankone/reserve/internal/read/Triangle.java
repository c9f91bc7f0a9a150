package io.github.rankone.reserve.internal.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cumulative amounts of the origins that have any.
 *
 * @param cumulative by origin and age; NaN where it is not known
 * @param diagonal each origin's age at the latest valuation, which may lie beyond the last age
 * @param periods the names of the calendar periods, past and future, from the first origin's own
 * @param estimated whether amounts of the past were filled in
 */
public record Triangle(
        List<String> labels,
        List<String> origins,
        List<String> ages,
        double[][] cumulative,
        int[] diagonal,
        int agesPerYear,
        List<String> periods,
        boolean estimated,
        List<String> warnings) {
    /** The origin's last age that is not in the future. */
    public int present(int origin) {
        return Math.min(diagonal[origin], ages.size() - 1);
    }

    /** The origin's last age with an amount; −1 if it has none. */
    public int known(int origin) {
        int age = present(origin);
        while (age >= 0 && Double.isNaN(cumulative[origin][age])) {
            age--;
        }
        return age;
    }

    /** Whether every cell of the past was given. */
    public boolean isWhole() {
        return !estimated
                && IntStream.range(0, origins.size())
                        .allMatch(origin -> Arrays.stream(cumulative[origin], 0, present(origin) + 1)
                                .noneMatch(Double::isNaN));
    }

    public double increment(int origin, int age) {
        return cumulative[origin][age] - (age == 0 ? 0 : cumulative[origin][age - 1]);
    }
}
