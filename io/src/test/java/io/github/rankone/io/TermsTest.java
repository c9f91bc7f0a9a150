package io.github.rankone.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Covariates, combined modes and errors, beside a dense reference. */
class TermsTest {
    private static final int LABELS = 4;
    private static final List<String> NAMES = List.of("x0", "x1", "x2");

    /** Rows of labels a, b, c, two columns of clusters and three covariates, of which the last may depend on the rest. */
    private static final class Sample {
        final SplittableRandom random;
        final int dependence;
        final boolean combined;
        final double[] scales;
        final List<int[]> labels = new ArrayList<>();
        final List<double[]> covariates = new ArrayList<>();

        Sample(int seed) {
            random = new SplittableRandom(seed);
            dependence = random.nextInt(4);
            combined = random.nextBoolean();
            scales = random.ints(3, -8, 9)
                    .mapToDouble(exponent -> Math.pow(10, exponent))
                    .toArray();
            boolean split = random.nextInt(3) == 0;
            while (labels.size() < 150) {
                int[] row = {
                    random.nextInt(LABELS),
                    random.nextInt(LABELS),
                    random.nextInt(2),
                    random.nextInt(12),
                    random.nextInt(9)
                };
                if (!split || row[0] / 2 == row[1] / 2) {
                    labels.add(row);
                    covariates.add(draw(row, true));
                }
            }
        }

        double[] draw(int[] row, boolean keepsToDependence) {
            double[] x = {random.nextGaussian(), 3 + random.nextGaussian(), random.nextGaussian()};
            if (keepsToDependence && dependence > 0) {
                x[2] = dependence == 1 ? Math.sin(row[0]) + row[1] : dependence == 2 ? 2 * x[0] - row[1] : 7;
            }
            return x;
        }

        double[] design(int[] row, double[] x) {
            double[] line = new double[3 + 4 * LABELS];
            System.arraycopy(x, 0, line, 0, 3);
            line[3 + row[0] + (combined ? LABELS * row[2] : 0)] = 1;
            line[3 + 2 * LABELS + row[1] + (combined ? LABELS * row[2] : 0)] = 1;
            return line;
        }

        Table table(double[] y, double[] weights, String... clusters) {
            Table.Builder builder = Table.builder().numbers("y", y).numbers("w", weights);
            for (int column = 0; column < 5; column++) {
                int at = column;
                builder.labels(
                        "abcgh".substring(at, at + 1),
                        labels.stream().map(row -> "" + row[at]).toArray(String[]::new));
            }
            IntStream.range(0, 3)
                    .forEach(j -> builder.numbers(
                            NAMES.get(j),
                            covariates.stream()
                                    .mapToDouble(x -> x[j] * scales[j])
                                    .toArray()));
            return builder.build(ReadOptions.defaults()
                    .withValue("y")
                    .withWeight("w")
                    .withCovariates(NAMES.toArray(String[]::new))
                    .withCluster(clusters)
                    .withModes((combined ? "a:c,b:c" : "a,b").split(","))
                    .withOption("keep-all", "true"));
        }
    }

    @Test
    void coefficientsErrorsAndStatusesAreThoseOfADenseModel(@TempDir Path folder) {
        int[] statuses = new int[2];
        for (int seed = 0; seed < Integer.getInteger("sweep", 48); seed++) {
            Sample sample = new Sample(seed);
            Loss loss =
                    List.of(Loss.LOG, Loss.POISSON, Loss.GAMMA, Loss.TWEEDIE).get(seed % 4);
            int errors = seed / 4 % 4;
            double[] y = sample.covariates.stream()
                    .mapToDouble(x -> 5 * Math.exp(0.3 * x[0] - 0.2 * x[1] + 0.3 * sample.random.nextGaussian()))
                    .toArray();
            double[] weights = sample.random.doubles(y.length, 0.5, 2).toArray();
            DenseModel dense = new DenseModel(
                    IntStream.range(0, y.length)
                            .mapToObj(row -> sample.design(sample.labels.get(row), sample.covariates.get(row)))
                            .toArray(double[][]::new),
                    y,
                    weights,
                    new double[] {0, 1, 2, 1.3}[seed % 4]);
            Table table = sample.table(y, weights, Arrays.copyOf(new String[] {"g", "h"}, Math.max(0, errors - 1)));
            Result solved = table.fit(
                    FitSettings.defaults().withLoss(loss).withPower(1.3).withSandwich(errors == 1));
            assertThat(solved.fit().orElseThrow().degreesOfFreedom())
                    .as("seed %d", seed)
                    .isEqualTo(y.length - dense.rank);
            solved.save(folder.resolve("result.json"));
            Result result = Result.load(folder.resolve("result.json"));
            assertThat(result.verify(table).holds())
                    .as(result.verify(table).explanation())
                    .isTrue();
            ToDoubleFunction<double[]> error = combination -> Math.sqrt(variance(dense, sample, errors, combination));
            for (int j = 0; j < 3; j++) {
                double[] unit = new double[3 + 4 * LABELS];
                unit[j] = 1;
                Estimate ours = result.coefficients().get(NAMES.get(j));
                assertThat(Double.isFinite(ours.value()))
                        .as("seed %d, %d", seed, j)
                        .isEqualTo(dense.determines(unit));
                if (dense.determines(unit)) {
                    assertThat(ours.value() * sample.scales[j]).isCloseTo(dense.parameters.get(j), within(1e-7));
                    assertClose(ours.standardError() * sample.scales[j], error.applyAsDouble(unit));
                }
            }
            for (int probe = 0; probe < 20; probe++) {
                int[] row = {sample.random.nextInt(LABELS), sample.random.nextInt(LABELS), sample.random.nextInt(2)};
                double[] x = sample.draw(row, probe % 3 > 0);
                double[] line = sample.design(row, x);
                Map<String, Double> numbers = IntStream.range(0, 3)
                        .boxed()
                        .collect(Collectors.toMap(NAMES::get, j -> x[j] * sample.scales[j]));
                String[] labels = sample.combined
                        ? new String[] {"" + row[0], "" + row[2], "" + row[1]}
                        : new String[] {"" + row[0], "" + row[1]};
                Cell cell = result.cell(numbers, labels);
                statuses[dense.determines(line) ? 1 : 0]++;
                assertThat(cell.status())
                        .as("seed %d", seed)
                        .isEqualTo(dense.determines(line) ? CellStatus.DETERMINED : CellStatus.FREE);
                if (dense.determines(line)) {
                    assertThat(Math.log(cell.value()))
                            .isCloseTo(new SimpleMatrix(line).dot(dense.parameters), within(1e-7));
                    result.estimate(numbers, labels)
                            .ifPresentOrElse(
                                    estimate -> assertClose(
                                            estimate.standardError() / cell.value(), error.applyAsDouble(line)),
                                    () -> assertThat(error.applyAsDouble(line)).isNaN());
                }
            }
        }
        assertThat(Arrays.stream(statuses).min().orElseThrow()).isGreaterThan(100);
    }

    /** Two ways of clustering may give the reference a negative variance, and so no error to compare. */
    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(Double.isNaN(expected) ? actual : expected, withinPercentage(1e-3));
    }

    private static double variance(DenseModel dense, Sample sample, int errors, double[] combination) {
        double n = sample.labels.size();
        IntFunction<Object> first = row -> sample.labels.get(row)[3];
        IntFunction<Object> second = row -> sample.labels.get(row)[4];
        return switch (errors) {
            case 0 -> dense.modelVariance(combination);
            case 1 -> n / (n - dense.rank) * dense.clusteredVariance(combination, row -> row);
            case 2 -> 12.0 / 11 * (n - 1) / (n - dense.rank) * dense.clusteredVariance(combination, first);
            default ->
                9.0
                        / 8
                        * (n - 1)
                        / (n - dense.rank)
                        * (dense.clusteredVariance(combination, first)
                                + dense.clusteredVariance(combination, second)
                                - dense.clusteredVariance(
                                        combination, row -> List.of(first.apply(row), second.apply(row))));
        };
    }

    private static Table panel(int products, int periods, int seed, ReadOptions options) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] product = IntStream.range(0, 4 * products).map(row -> row / 4).toArray();
        int[] period = random.ints(product.length, 0, periods).toArray();
        double[] x = random.doubles(product.length).toArray();
        return Table.builder()
                .numbers("product", Arrays.stream(product).asDoubleStream().toArray())
                .numbers("period", Arrays.stream(period).asDoubleStream().toArray())
                .numbers("x", x)
                .numbers(
                        "y",
                        IntStream.range(0, x.length)
                                .mapToDouble(row -> Math.exp(Math.sin(product[row])
                                        + 0.1 * period[row]
                                        + x[row]
                                        + 0.2 * random.nextGaussian()))
                                .toArray())
                .build(options.withModes("product", "period")
                        .withCovariates("x")
                        .withValue("y"));
    }

    @Test
    void factorsHaveIntervalsAtAnySize(@TempDir Path folder) throws IOException {
        for (int products : new int[] {150, 600, 5000}) {
            Result result = panel(products, 12, 1, ReadOptions.defaults())
                    .fit(FitSettings.defaults())
                    .withBase(Map.of("period", "3"));
            result.writeFactors(folder.resolve("factors.csv"));
            List<String[]> rows = Files.readAllLines(folder.resolve("factors.csv")).stream()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .toList();
            assertThat(rows)
                    .hasSize(products + 13)
                    .allSatisfy(row -> assertThat(Double.parseDouble(row[2]))
                            .isBetween(Double.parseDouble(row[4]), Double.parseDouble(row[5])));
            assertThat(rows.get(1 + products + 3)).containsExactly("period", "3", "1", "0", "1", "1", "1");
            // The base cell's error comes from a solve of its own here.
            assertClose(
                    Double.parseDouble(rows.get(0)[3]),
                    result.estimate(Map.of("x", 0.0), "0", "3").orElseThrow().standardError());
        }
    }

    @Test
    void aSingleRowHasTheErrorOfTheModelUnderASandwich(@TempDir Path folder) throws IOException {
        Table table = read(folder, "zone,y\na,1\na,2\nb,5\nb,3\nc,50\n", ReadOptions.defaults());
        assertThat(table.fit(FitSettings.defaults().withSandwich(true))
                        .estimate("c")
                        .orElseThrow()
                        .standardError())
                .isCloseTo(
                        table.fit(FitSettings.defaults())
                                .estimate("c")
                                .orElseThrow()
                                .standardError(),
                        withinPercentage(1e-6));
    }

    @Test
    void anExactFitWithCovariatesIsVerified(@TempDir Path folder) throws IOException {
        Table table = read(
                folder,
                "a,x,y\np,0,1\np,1,2\np,2,4\nq,0,3\nq,2,12\n",
                ReadOptions.defaults().withCovariates("x"));
        table.fit(FitSettings.defaults().withLoss(Loss.POISSON).withSandwich(true))
                .save(folder.resolve("r.json"));
        assertThat(Result.load(folder.resolve("r.json")).verify(table).holds()).isTrue();
    }

    private static Table read(Path folder, String text, ReadOptions options) throws IOException {
        return Table.read(
                Files.writeString(folder.resolve("in.csv"), text.replace(" ", "\n") + "\n"),
                options,
                Settings.defaults());
    }

    @Test
    void aCovariateSeparatesZeros(@TempDir Path folder) throws IOException {
        Result result = read(
                        folder,
                        "a,d,y p,0,3 p,0,5 p,1,0 q,0,2 q,2,0 q,0,0",
                        ReadOptions.defaults().withCovariates("d"))
                .fit(FitSettings.defaults());
        assertThat(result.fit().orElseThrow().separated())
                .extracting(Entry::position)
                .containsExactly(2, 4);
        assertThat(result.coefficients().get("d").value()).isNaN();
        assertThat(result.cell(Map.of("d", 0.0), "p").value()).isCloseTo(4, within(1e-9));
        assertThat(result.cell(Map.of("d", 0.5), "q")).isEqualTo(new Cell(0, 0, CellStatus.DETERMINED));
        assertThat(result.cell(Map.of("d", -1.0), "q").status()).isEqualTo(CellStatus.FREE);
    }

    @Test
    void anUnusableCovariateNamesItsLine(@TempDir Path folder) {
        assertThatThrownBy(() ->
                        read(folder, "a,z,y p,1,3 q,,5", ReadOptions.defaults().withCovariates("z")))
                .hasMessageContainingAll("line 3", "\"z\" is missing");
        assertThatThrownBy(() ->
                        read(folder, "a,z,y p,0,3 q,1,5", ReadOptions.defaults().withCovariates("log(z)")))
                .hasMessageContainingAll("line 2", "no logarithm");
    }

    @Test
    void aGroupThatFailsStopsNoOther(@TempDir Path folder) throws IOException {
        Table table = read(
                folder,
                "g,a,b,y u,p,r,2 u,p,s,4 u,q,r,3 v,p,r,1 v,p,s,0 w,m,r,7",
                ReadOptions.defaults().withBy("g"));
        Result result = table.fit(FitSettings.defaults().withLoss(Loss.LOG));
        assertThat(result.groups().values())
                .extracting(Result::status)
                .containsExactly(Result.Status.FITTED, Result.Status.INCONCLUSIVE, Result.Status.FITTED);
        assertThat(result.summary()).contains("v: Inconclusive: line 6");
        result.save(folder.resolve("result.json"));
        Result loaded = Result.load(folder.resolve("result.json"));
        assertThat(loaded.verify(table).explanation())
                .contains("in 2 groups", "Not checked: the groups that are inconclusive");
        loaded.cells().write(folder.resolve("cells.csv"), Layout.LONG);
        assertThat(Files.readAllLines(folder.resolve("cells.csv")))
                .hasSize(6)
                .contains("u,q,s,6,determined,,,", "w,m,r,7,determined,,,");
        assertThat(loaded.verify(read(
                                folder,
                                "g,a,b,y u,p,r,2 u,p,s,5 u,q,r,3 v,p,r,1 w,m,r,7",
                                ReadOptions.defaults().withBy("g")))
                        .holds())
                .isFalse();
    }
}
