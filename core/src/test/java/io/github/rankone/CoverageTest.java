package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.internal.generate.Instances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every 95% interval holds the truth in 93 to 97% of simulated tables. */
class CoverageTest {
    private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);

    /** The shares are for a cell's fitted value, the total of one label, and the overall total. */
    @ParameterizedTest
    @CsvSource({
        "LOG, 0.2, 12, 0.6, 1500",
        "LOG, 0.6, 12, 0.6, 1500",
        "LOG, 0.4, 30, 0.25, 1500",
        "LOG, 0.2, 100, 0.5, 800",
        "LOG, 0.5, 210, 0.06, 800",
        "POISSON, 1, 12, 0.6, 1500",
        "POISSON, 5, 12, 0.6, 1500",
        "GAMMA, 0.25, 12, 0.6, 1500",
        "GAMMA, 0.5, 30, 0.5, 1500",
        "SQUARES, 3, 12, 0.6, 1500"
    })
    void intervalsHoldTheTruth(Loss loss, double noise, int size, double density, int tables) {
        List<boolean[]> hits = IntStream.range(0, tables)
                .parallel()
                .mapToObj(seed -> simulate(loss, noise, size, density, new SplittableRandom(seed)))
                .toList();
        double[] shares = IntStream.range(0, 3)
                .mapToDouble(kind -> hits.stream().filter(hit -> hit[kind]).count() / (double) tables)
                .toArray();
        assertThat(Arrays.stream(shares)).allSatisfy(share -> assertThat(share).isBetween(0.93, 0.97));
    }

    private static boolean[] simulate(Loss loss, double noise, int size, double density, SplittableRandom random) {
        double[] rows = random.doubles(size, 4, 12).toArray();
        double[] columns = random.doubles(size, 4, 12).toArray();
        PartialTensor.Builder builder = PartialTensor.builder(size, size);
        double firstRow = 0;
        double total = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double value = observe(loss, rows[i] * columns[j], noise, random);
                // Two diagonals link all labels, and the last cell of the first row is always missing.
                if (j == i || j == i + 1 || (!(i == 0 && j == size - 1) && random.nextDouble() < density)) {
                    builder.add(value, i, j);
                } else {
                    total += value;
                    firstRow += i == 0 ? value : 0;
                }
            }
        }
        Fitted fit =
                (Fitted) RankOne.fit(builder.build(), FitSettings.of(ONE_THREAD).withLoss(loss));
        return new boolean[] {
            holds(fit.estimate(0, size - 1), rows[0] * columns[size - 1]),
            holds(fit.missingTotal(0, 0), firstRow),
            holds(fit.missingTotal(), total)
        };
    }

    private static boolean holds(Optional<Estimate> estimate, double truth) {
        return estimate.orElseThrow().lower() <= truth
                && truth <= estimate.orElseThrow().upper();
    }

    private static double observe(Loss loss, double mean, double noise, SplittableRandom random) {
        return switch (loss) {
            case POISSON -> noise * Recompute.poisson(mean / noise, random);
            case GAMMA -> {
                int shape = (int) Math.round(1 / (noise * noise));
                yield mean
                        * DoubleStream.generate(random::nextExponential)
                                .limit(shape)
                                .sum()
                        / shape;
            }
            case SQUARES -> mean + noise * random.nextGaussian();
            default -> mean * Math.exp(noise * random.nextGaussian());
        };
    }

    /** Past five million cells the total comes from the factors' sums. */
    @Test
    void theTotalOfAVastTableIsItsExpectedValue() {
        Instances instance = Instances.of(new Instances.Recipe(
                new int[] {200, 200, 200},
                false,
                Instances.Pattern.UNIFORM,
                6000,
                Instances.Distribution.POSITIVE,
                0.6,
                1));
        double expected = Math.exp(0.6 * 0.6 / 2) * (1 - 6000 / 8e6);
        for (int mode = 0; mode < 3; mode++) {
            expected *= Arrays.stream(instance.truth().realVector(mode)).sum();
        }
        Estimate total =
                ((Fitted) RankOne.fit(instance.entries())).missingTotal().orElseThrow();
        assertThat(expected).isBetween(total.lower(), total.upper());
        assertThat(total.upper() / total.lower()).isLessThan(1.05);
    }

    @Test
    void theUnitOfTheWeightsDoesNotChangeALogTotal() {
        PartialTensor tensor = PartialTensor.of(new double[][] {{10, 22, 29}, {21, 37, 66}, {33, 55}});
        double[] weights = new double[8];
        Arrays.fill(weights, 1000);
        Fitted weighted = (Fitted) RankOne.fit(tensor, FitSettings.defaults().withWeight(weights));
        assertThat(weighted.missingTotal().orElseThrow().value())
                .isCloseTo(
                        ((Fitted) RankOne.fit(tensor))
                                .missingTotal()
                                .orElseThrow()
                                .value(),
                        within(1e-9));
    }

    /** On a ring the errors of all labels move together, so that a few random draws say little about them. */
    @ParameterizedTest
    @ValueSource(ints = {200, 201, 700})
    void aWeaklyLinkedTotalIsPositiveAndTheSameInAnyUnitOrIsWithheld(int size) {
        List<Fitted> fits = new ArrayList<>();
        for (double unit : new double[] {1, 10}) {
            PartialTensor.Builder builder = PartialTensor.builder(size, size);
            for (int entry = 0; entry < 3 * size; entry++) {
                int i = entry / 3;
                int j = entry % 3;
                builder.add(unit * (2 + (i * i + 4 * j * i + j) % 7), i, (i + j) % size);
            }
            fits.add((Fitted) RankOne.fit(builder.build()));
        }
        assertThat(fits.get(0).missingTotal().isPresent())
                .isEqualTo(fits.get(1).missingTotal().isPresent());
        assertThat(size < 500 || fits.get(0).missingTotal().isEmpty()).isTrue();
        for (int label = 0; label < size; label += 7) {
            Optional<Estimate> total = fits.get(0).missingTotal(0, label);
            Optional<Estimate> scaled = fits.get(1).missingTotal(0, label);
            assertThat(scaled.isPresent()).isEqualTo(total.isPresent());
            total.ifPresent(found -> assertThat(found.value())
                    .isPositive()
                    .isCloseTo(scaled.orElseThrow().value() / 10, withinPercentage(1e-4)));
        }
    }
}
