package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The intervals of totals hold where the data are neither rank 1 nor have the noise that the loss assumes. */
class BrokenAssumptionsTest {
    private static final int SIZE = 30;
    private static final int TABLES = 600;

    enum Noise {
        /** One value in ten is a small share of what it should be, as when a shop is closed. */
        DIPS,
        /** Noise of a fixed size, so that small values are far less certain than large ones. */
        ADDITIVE,
        /** A second rank-1 term, which is no noise at all. */
        SECOND_TERM,
        /** The variance grows with the cube of the mean. */
        STEEP
    }

    @ParameterizedTest
    @CsvSource({
        "LOG, false, DIPS",
        "LOG, false, ADDITIVE",
        "LOG, false, SECOND_TERM",
        "LOG, false, STEEP",
        "POISSON, true, DIPS",
        "POISSON, true, SECOND_TERM",
        "POISSON, true, STEEP",
        "GAMMA, true, SECOND_TERM",
        "GAMMA, true, STEEP"
    })
    void aTotalHoldsTheTruth(Loss loss, boolean sandwich, Noise noise) {
        FitSettings settings = FitSettings.of(Settings.defaults().withThreads(1))
                .withLoss(loss)
                .withSandwich(sandwich);
        long hits = IntStream.range(0, TABLES)
                .parallel()
                .filter(seed -> holds(settings, noise, new SplittableRandom(seed)))
                .count();
        assertThat(hits / (double) TABLES).isBetween(0.91, 0.99);
    }

    private static boolean holds(FitSettings settings, Noise noise, SplittableRandom random) {
        double[][] factors = Stream.generate(
                        () -> random.doubles(SIZE).map(u -> Math.exp(2 * u)).toArray())
                .limit(4)
                .toArray(double[][]::new);
        PartialTensor.Builder builder = PartialTensor.builder(SIZE, SIZE);
        double missing = 0;
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                double mean = factors[0][i] * factors[1][j];
                double value = switch (noise) {
                    case DIPS -> mean * (random.nextDouble() < 0.1 ? 0.03 : random.nextDouble(0.9, 1.1));
                    case ADDITIVE -> mean + random.nextDouble(-0.99, 0.99);
                    case SECOND_TERM -> mean + Math.pow(factors[2][i] * factors[3][j], 2) / 20;
                    case STEEP -> mean * (1 + Math.sqrt(mean / 60) * random.nextDouble(-1, 1));
                };
                if (j == i || j == i + 1 || random.nextDouble() < 0.4) {
                    builder.add(value, i, j);
                } else {
                    missing += value;
                }
            }
        }
        Estimate total =
                ((Fitted) RankOne.fit(builder.build(), settings)).missingTotal().orElseThrow();
        return total.lower() <= missing && missing <= total.upper();
    }
}
