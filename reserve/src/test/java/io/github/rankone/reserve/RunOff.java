package io.github.rankone.reserve;

import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A random triangle of positive increments, and its text in several shapes. */
record RunOff(double[][] increments) {
    static RunOff random(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int ages = random.nextInt(4, 10);
        int origins = ages + random.nextInt(3);
        return new RunOff(IntStream.range(0, origins)
                .mapToObj(origin -> {
                    double volume = random.nextDouble(2000, 4000);
                    return IntStream.range(0, Math.min(ages, origins - origin))
                            .mapToDouble(
                                    age -> 2 * Math.ceil(volume * Math.pow(0.55, age) * random.nextDouble(0.7, 1.3)))
                            .toArray();
                })
                .toArray(double[][]::new));
    }

    int ages() {
        return increments[0].length;
    }

    double cumulative(int origin, int age) {
        return Arrays.stream(increments[origin], 0, age + 1).sum();
    }

    interface Line {
        String of(int origin, int age);
    }

    String rows(String header, Line line) {
        return header
                + IntStream.range(0, increments.length)
                        .boxed()
                        .flatMap(origin -> IntStream.range(0, increments[origin].length)
                                .mapToObj(age -> "\n" + line.of(origin, age)))
                        .collect(Collectors.joining());
    }

    /** With this text in the cells of the future, and a last column if it has a heading. */
    String wide(Line cell, String future, String last) {
        return "year"
                + IntStream.range(0, ages())
                        .mapToObj(age -> "," + 12 * (age + 1))
                        .collect(Collectors.joining()) + (last.isEmpty() ? "" : "," + last)
                + IntStream.range(0, increments.length)
                        .mapToObj(origin -> "\n" + (2000 + origin)
                                + IntStream.range(0, ages())
                                        .mapToObj(age ->
                                                "," + (age < increments[origin].length ? cell.of(origin, age) : future))
                                        .collect(Collectors.joining())
                                + (last.isEmpty() ? "" : "," + cumulative(origin, increments[origin].length - 1)))
                        .collect(Collectors.joining());
    }

    String cumulativeRows() {
        return rows("year,lag,paid", (origin, age) -> (2000 + origin) + "," + age + "," + cumulative(origin, age));
    }

    double poissonTotal() {
        return ((Fitted) RankOne.fit(
                        PartialTensor.of(increments), FitSettings.defaults().withLoss(Loss.POISSON)))
                .missingTotal()
                .orElseThrow()
                .value();
    }
}
