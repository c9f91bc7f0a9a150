package io.github.rankone.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Estimate;
import io.github.rankone.FitSettings;
import io.github.rankone.Loss;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.io.Result;
import io.github.rankone.io.Table;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Covariates, combined modes and errors on Spark, beside the same on one machine. */
class DistributedTermsTest {
    private static final List<String> COLUMNS = List.of("a", "b", "t", "x", "z", "d", "e", "y");

    /** The labels absorb z, and d is 1 only at a few zeros, which it separates. */
    private static List<double[]> rows(boolean zeros) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, 25_000)
                .mapToObj(row -> {
                    int a = random.nextInt(8);
                    int b = random.nextInt(6);
                    double x = random.nextDouble(1, 9);
                    boolean separated = zeros && row % 5000 == 7;
                    double y = separated || (zeros && row % 9 == 0)
                            ? 0
                            : Math.exp(Math.sin(a) + 0.1 * b + 0.3 * random.nextGaussian()) / x;
                    return new double[] {
                        a, b, random.nextInt(2), x, a * a, separated ? 1 : 0, random.nextDouble(1, 2), y
                    };
                })
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"LOG, ''", "GAMMA, b", "TWEEDIE, a:b t", "POISSON, sandwich"})
    void agreesWithOneMachine(Loss loss, String errors) {
        List<double[]> rows = rows(loss == Loss.TWEEDIE || loss == Loss.POISSON);
        String[] clusters = errors.isEmpty() || errors.equals("sandwich") ? new String[0] : errors.split(" ");
        String[] covariates = {"log(x)", "z", "d"};
        FitSettings settings = FitSettings.defaults().withLoss(loss).withSandwich(errors.equals("sandwich"));
        Table.Builder builder = Table.builder();
        COLUMNS.forEach(name -> builder.numbers(
                name,
                rows.stream().mapToDouble(row -> row[COLUMNS.indexOf(name)]).toArray()));
        Result local = builder.build(ReadOptions.defaults()
                        .withModes("a:t", "b")
                        .withValue("y")
                        .withExposure("e")
                        .withCovariates(covariates)
                        .withCluster(clusters))
                .fit(settings);
        Dataset<Row> frame = LocalSpark.table(
                        "a int, b int, t int, x double, z double, d double, e double, y double",
                        rows.stream()
                                .map(row -> LocalSpark.row(
                                        (int) row[0],
                                        (int) row[1],
                                        (int) row[2],
                                        row[3],
                                        row[4],
                                        row[5],
                                        row[6],
                                        row[7]))
                                .toArray(Row[]::new))
                .coalesce(2);
        SparkResult result = SparkRankOne.fit(
                SparkTensor.of(frame, List.of("a:t", "b"), "y")
                        .withExposure("e")
                        .withCovariates(covariates)
                        .withCluster(clusters),
                settings);
        assertThat(result.deviance().orElseThrow(() -> new AssertionError(result.summary())))
                .isCloseTo(local.fit().orElseThrow().deviance(), withinPercentage(1e-7));
        Estimate expected = local.coefficients().get("log(x)");
        assertThat(result.coefficients().get("log(x)").value()).isCloseTo(expected.value(), within(1e-8));
        assertThat(result.coefficients().get("log(x)").upper()).isCloseTo(expected.upper(), within(1e-7));
        assertThat(result.coefficients().get("z").value()).isNaN();
        assertThat(result.coefficients().get("d").value()).isNaN();
        List<Row> cells = result.predict(LocalSpark.table(
                        "a int, b int, t int, x double, z double, d double",
                        LocalSpark.row(2, 1, 0, 3.0, 4.0, 0.0),
                        LocalSpark.row(2, 1, 0, 3.0, 5.0, 0.0)))
                .collectAsList();
        assertThat(cells.get(0).getDouble(6))
                .isCloseTo(
                        local.cell(Map.of("x", 3.0, "z", 4.0, "d", 0.0), "2", "0", "1")
                                .value(),
                        withinPercentage(1e-6));
        assertThat(cells.get(1).getString(7)).isEqualTo("free");
    }
}
