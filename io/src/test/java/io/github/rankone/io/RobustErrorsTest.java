package io.github.rankone.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Estimate;
import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Robust errors hold, or are left out, where rows are singletons, mirror each other, or share a cluster with their whole label. */
class RobustErrorsTest {
    private static final Settings ONE_THREAD = Settings.defaults().withThreads(1);
    private static final FitSettings LOG = FitSettings.of(ONE_THREAD).withLoss(Loss.LOG);
    private static final ReadOptions TWO_MODES =
            ReadOptions.defaults().withModes("a", "b").withValue("y");

    @TempDir
    Path folder;

    private Table read(CharSequence rows, ReadOptions options) {
        return Table.read(
                Tables.write(folder.resolve("rows.csv"), rows.toString().getBytes(StandardCharsets.UTF_8)),
                options,
                ONE_THREAD);
    }

    private static int holds(Estimate estimate, double truth) {
        return estimate.lower() <= truth && truth <= estimate.upper() ? 1 : 0;
    }

    /** Thirty workers have four rows each. Each further worker has one row, every second one at a firm of their own, so that chains form. */
    private static String workers(int singletons, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder rows = new StringBuilder("a,b,x,y\n");
        for (int row = 0; row < 120 + singletons; row++) {
            double x = random.nextGaussian();
            String labels =
                    row < 120 ? "w" + row / 4 + ",f" + row % 4 : "s" + row + (row % 2 == 0 ? ",f0" : ",g" + row);
            rows.append(labels + "," + x + "," + Math.exp(0.5 * x + 0.3 * (0.5 + Math.abs(x)) * random.nextGaussian())
                    + "\n");
            if (row >= 120 && row % 2 == 1) {
                rows.append("s" + row + ",f1,0.25,3\n");
            }
        }
        return rows.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a", "b", "a,b"})
    void singletonsChangeNoErrorOfACoefficient(String clusters) {
        ReadOptions options = TWO_MODES.withCovariates("x");
        options = clusters.isEmpty() ? options : options.withCluster(clusters.split(","));
        Estimate plain = read(workers(0, 1), options)
                .fit(LOG.withSandwich(true))
                .coefficients()
                .get("x");
        Result padded = read(workers(400, 1), options).fit(LOG.withSandwich(true));
        assertThat(padded.coefficients().get("x").standardError())
                .isCloseTo(plain.standardError(), withinPercentage(1e-3));
        assertThat(padded.coefficients().get("x").upper()).isCloseTo(plain.upper(), withinPercentage(1e-3));
        assertThat(padded.summary()).contains("600 rows are singletons");
    }

    @Test
    void aSingletonsOwnCellHasTheVarianceOfTheLoss() {
        Table table = read("a,b,y\np,u,1\np,v,2\nq,u,3\nq,v,9\nr,u,4\nr,w,5\n", TWO_MODES);
        Result robust = table.fit(LOG.withSandwich(true));
        double deviation = Math.sqrt(robust.fit().orElseThrow().dispersion());
        assertThat(robust.estimate("r", "w").orElseThrow().standardError())
                .isCloseTo(5 * deviation, withinPercentage(1e-6));
    }

    /** Each pair of labels has three rows that share most of their noise, and the first label has only so many partners. */
    private static String pairs(int partners, SplittableRandom random) {
        StringBuilder rows = new StringBuilder("a,b,y\n");
        for (int pair = 0; pair < 144; pair++) {
            double shared = 0.3 * random.nextGaussian();
            for (int row = 0; row < 3 && (pair >= 12 || pair < partners); row++) {
                rows.append("a" + pair / 12 + ",b" + pair % 12 + "," + Math.exp(shared + 0.1 * random.nextGaussian())
                        + "\n");
            }
        }
        return rows.toString();
    }

    @Test
    void withOneWayALabelWithinAClusterHasNoErrorAndTheSummarySaysWhy() {
        Result result = read(pairs(11, new SplittableRandom(1)), TWO_MODES.withCluster("a"))
                .fit(LOG);
        Path file = folder.resolve("result.json");
        result.save(file);
        assertThat(result.estimate("a1", "b1")).isEmpty();
        assertThat(Result.load(file).estimate("a1", "b1")).isEmpty();
        assertThat(result.missingTotal().orElseThrow().standardError()).isNaN();
        assertThat(result.summary())
                .contains("12 labels each lie within one cluster", "--sandwich", "A total has no error with clusters");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 12})
    void withTwoWaysItsIntervalCovers(int partners) {
        int hits = 0;
        int given = 0;
        Path file = folder.resolve("result.json");
        for (int seed = 0; seed < 400; seed++) {
            Result result = read(pairs(partners, new SplittableRandom(seed)), TWO_MODES.withCluster("a", "b"))
                    .fit(LOG);
            Optional<Estimate> cell = result.estimate("a0", "b7");
            given += cell.isPresent() ? 1 : 0;
            hits += cell.map(estimate -> holds(estimate, 1)).orElse(0);
            if (seed == 0) {
                result.save(file);
                assertThat(Result.load(file).estimate("a0", "b7")).isEqualTo(cell);
            }
        }
        assertThat(given).isGreaterThan(390);
        assertThat(hits / (double) given).isBetween(0.92, 0.985);
    }

    /** Four judges each compare eight things that are all alike, and may fill in the other half of their matrices. */
    private static String judges(boolean mirrored, DoubleUnaryOperator mirror, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> rows = new ArrayList<>();
        for (int at = 0; at < 4 * 64; at++) {
            int i = at / 8 % 8;
            int j = at % 8;
            double value = Math.exp(0.2 * (1 + i) * random.nextGaussian());
            if (i < j) {
                rows.add("t" + i + ",t" + j + ",j" + at / 64 + "," + value);
                rows.addAll(
                        mirrored
                                ? List.of("t" + j + ",t" + i + ",j" + at / 64 + "," + mirror.applyAsDouble(value))
                                : List.of());
            }
        }
        Collections.shuffle(rows, new Random(seed));
        return "a,b,judge,y\n" + String.join("\n", rows) + "\n";
    }

    @ParameterizedTest
    @CsvSource({
        "RECIPROCAL, model",
        "RECIPROCAL, sandwich",
        "RECIPROCAL, judge",
        "SYMMETRIC, model",
        "SYMMETRIC, sandwich",
        "SYMMETRIC, judge"
    })
    void aMirroredTableHasTheErrorsOfItsHalf(Structure structure, String errors) {
        ReadOptions options = TWO_MODES.withStructure(structure);
        options = errors.equals("judge") ? options.withCluster("judge") : options;
        FitSettings settings = LOG.withSandwich(errors.equals("sandwich"));
        DoubleUnaryOperator mirror = value -> structure == Structure.SYMMETRIC ? value : 1 / value;
        Result half = read(judges(false, mirror, 1), options).fit(settings);
        Result whole = read(judges(true, mirror, 1), options).fit(settings);
        assertThat(whole.fit().orElseThrow().degreesOfFreedom())
                .isEqualTo(half.fit().orElseThrow().degreesOfFreedom());
        assertThat(whole.estimate("t2", "t5").orElseThrow().upper())
                .isCloseTo(half.estimate("t2", "t5").orElseThrow().upper(), withinPercentage(1e-6));
        assertThat(whole.missingTotal().map(Estimate::value).orElse(0.0))
                .isCloseTo(half.missingTotal().map(Estimate::value).orElse(0.0), withinPercentage(1e-6));
    }

    @Test
    void aNegativeTwoWayVarianceGivesWayToTheLargerOneWayError() {
        int fallbacks = 0;
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String rows = IntStream.range(0, 25)
                    .mapToObj(row -> "a" + row / 5 + ",b" + row % 5 + "," + random.nextGaussian() + ","
                            + Math.exp(random.nextGaussian()) + "\n")
                    .collect(Collectors.joining("", "a,b,x,y\n", ""));
            Function<String, Result> by =
                    ways -> read(rows, TWO_MODES.withCovariates("x").withCluster(ways.split(",")))
                            .fit(LOG);
            ToDoubleFunction<String> error =
                    ways -> by.apply(ways).coefficients().get("x").standardError();
            if (by.apply("a,b").summary().contains("two-way variance of \"x\" is negative")) {
                fallbacks++;
                assertThat(error.applyAsDouble("a,b"))
                        .isCloseTo(
                                Math.max(error.applyAsDouble("a"), error.applyAsDouble("b")), withinPercentage(1e-6));
            }
        }
        assertThat(fallbacks).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 130})
    void theTypicalMissIsTheMedian(int size) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] cells = new double[size][];
        Arrays.setAll(
                cells,
                i -> random.doubles(size, 1, 9)
                        .map(value -> i == 0 ? 1e5 + value : value)
                        .toArray());
        Fitted fit = (Fitted)
                RankOne.fit(PartialTensor.of(cells), FitSettings.defaults().withLoss(Loss.POISSON));
        double[] misses = IntStream.range(0, size * size)
                .mapToDouble(at -> Math.abs(fit.cell(at / size, at % size).value() / cells[at / size][at % size] - 1))
                .sorted()
                .toArray();
        assertThat(fit.typicalMiss())
                .isCloseTo((misses[misses.length / 2 - 1] + misses[misses.length / 2]) / 2, withinPercentage(1e-8));
    }
}
