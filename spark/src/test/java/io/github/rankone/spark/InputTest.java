package io.github.rankone.spark;

import static io.github.rankone.spark.LocalSpark.row;
import static io.github.rankone.spark.LocalSpark.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Loss;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** Labels of any type, missing values, and what is refused. */
class InputTest {
    private static final List<String> MODES = List.of("a", "b");

    @Test
    void theExampleOfTheManual() {
        SparkSession spark = LocalSpark.SESSION;
        Dataset<Row> sales = spark.sql("""
                SELECT * FROM VALUES ('north', 'rye', 10), ('north', 'oat', 20), ('south', 'rye', 30),
                                     ('south', 'oat', NULL) AS sales(store, product, units)""");
        SparkTensor tensor = SparkTensor.of(sales, List.of("store", "product"), "units");
        SparkResult result = SparkRankOne.fit(tensor, Loss.POISSON);
        Dataset<Row> filled = result.predict(sales.where("units IS NULL"));

        assertThat(filled.columns()).containsExactly("store", "product", "units", "value", "status");
        Row cell = filled.first();
        assertThat(cell.getDouble(3)).isCloseTo(60, within(1e-7));
        assertThat(cell.getString(4)).isEqualTo("determined");
    }

    @Test
    void labelsOfAnyTypeStayApart() {
        Dataset<Row> rows = LocalSpark.SESSION.sql("""
                SELECT * FROM VALUES
                  (timestamp'2026-10-25 00:30:00Z', array('x, y'), x'ff', -0.0D, 2.5BD),
                  (timestamp'2026-10-25 01:30:00Z', array('x', 'y'), x'fe', 0.0D, 4BD),
                  (NULL, NULL, NULL, NULL, NULL) AS t(time, `a.list`, bytes, zero, y)""");

        SparkResult result =
                SparkRankOne.complete(SparkTensor.of(rows, List.of("TIME", "a.list", "bytes", "zero"), "y"));

        assertThat(IntStream.range(0, 4).map(mode -> result.labels(mode).size()))
                .containsExactly(2, 2, 2, 1);
        List<Row> cells = result.predict(rows).select("value", "status").collectAsList();
        assertThat(cells.get(0).getDouble(0)).isCloseTo(2.5, within(1e-12));
        assertThat(cells.get(2)).isEqualTo(row(null, "free"));
        assertThatThrownBy(() -> result.predict(rows.withColumnRenamed("y", "value")))
                .hasMessageContaining("\"value\" already");
    }

    private static void assertRefused(Loss loss, Row bad, String message) {
        Dataset<Row> rows = table("a string, b int, y string, e double", bad);
        assertThatThrownBy(
                        () -> SparkRankOne.fit(SparkTensor.of(rows, MODES, "y").withExposure("e"), loss))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aBadRowIsNamedByItsLabels() {
        assertRefused(Loss.LOG, row(null, 2, "1", 1.0), "the row a=null, b=\"2\": the label of \"a\" is missing");
        assertRefused(Loss.LOG, row("x", 2, "3d", 1.0), "the row a=\"x\", b=\"2\": the value \"3d\" is not a number");
        assertRefused(Loss.LOG, row("x", 2, "1e999", 1.0), "\"1e999\" is too large or too small for a double");
        assertRefused(Loss.LOG, row("x", 2, "1e-999", 1.0), "\"1e-999\" is too large or too small for a double");
        assertRefused(Loss.LOG, row("x", 2, "1", Double.POSITIVE_INFINITY), "the exposure is infinite");
        assertRefused(Loss.LOG, row("x", 2, "1", null), "the exposure is missing");
        assertRefused(Loss.LOG, row("x", 2, "1", -1.0), "the exposure is negative");
        assertRefused(Loss.LOG, row("x", 2, "1", 0.0), "the exposure is 0 and the value is not");
        assertRefused(Loss.LOG, row("x", 2, "0", 1.0), "b=\"2\": the log loss cannot take a zero");
        assertRefused(Loss.LOG, row("x", 2, "NA", 1.0), "no row has a value");
        assertRefused(Loss.SQUARES, row("x", 2, "1", 1.0), "squares");
    }

    @Test
    void badColumnsAreRefusedAtOnce() {
        Dataset<Row> rows = table("a string, b date, y double, w double");

        assertThatThrownBy(() -> SparkTensor.of(rows, MODES, "z"))
                .hasMessageContaining("no column \"z\"; the columns are a, b");
        assertThatThrownBy(() -> SparkTensor.of(rows, MODES, "A")).hasMessageContaining("named twice");
        assertThatThrownBy(() -> SparkTensor.of(rows, List.of("a"), "b"))
                .hasMessageContaining("holds date, not numbers");
        assertThatThrownBy(() -> SparkRankOne.complete(SparkTensor.of(rows, MODES, "y")))
                .hasMessage("no row has a value");
        assertThatThrownBy(() ->
                        SparkRankOne.complete(SparkTensor.of(rows, MODES, "y").withWeight("w")))
                .hasMessageContaining("only a fit");
    }

    @Test
    void tooManyLabelsAreInconclusive() {
        SparkTensor tensor =
                SparkTensor.of(LocalSpark.SESSION.range(0, 200, 1, 2).selectExpr("id a", "1 b", "2 y"), MODES, "y");

        // The first limit stops each partition early, and the second is passed only by both together.
        for (int limit : new int[] {50, 150}) {
            SparkResult result = LocalSpark.with(Limits.LABELS, limit, () -> SparkRankOne.complete(tensor));
            assertThat(result.status()).isEqualTo(SparkResult.Status.INCONCLUSIVE);
            assertThat(result.summary()).contains("more than " + limit + " labels", "--driver-memory");
        }
    }
}
