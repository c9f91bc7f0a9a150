package io.github.rankone.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** A tensor of order 3 that is given both to the core and to Spark. Every index of its shape has a label. */
final class Example {
    static final List<String> MODES = List.of("a", "b", "c");

    final SplittableRandom random = new SplittableRandom(8);
    private final int[] shape;
    private final List<int[]> cells = new ArrayList<>();
    private final List<double[]> numbers = new ArrayList<>();

    Example(int... shape) {
        this.shape = shape;
    }

    /** A positive cell of a rank-1 tensor. */
    static double size(int... cell) {
        return (1.5 + Math.sin(cell[0])) * (2 + Math.cos(cell[1])) * (1.2 + Math.sin(3 * cell[2]));
    }

    static double signed(int... cell) {
        return (cell[0] % 3 == 0) ^ (cell[1] % 2 == 0) ^ (cell[2] % 5 == 1) ? -size(cell) : size(cell);
    }

    /** A cell whose indices are all from {@code from} up to {@code to}. */
    int[] draw(int from, int to) {
        return random.ints(3, from, to).toArray();
    }

    Example add(double value, int... cell) {
        return addWeighted(value, 1, 1, cell);
    }

    Example addWeighted(double value, double weight, double exposure, int... cell) {
        cells.add(cell);
        numbers.add(new double[] {value, weight, exposure});
        return this;
    }

    Example addRandom(int count, int from, int to, java.util.function.ToDoubleFunction<int[]> value) {
        for (int i = 0; i < count; i++) {
            int[] cell = draw(from, to);
            add(value.applyAsDouble(cell), cell);
        }
        return this;
    }

    PartialTensor local() {
        var builder = PartialTensor.builder(shape);
        for (int i = 0; i < cells.size(); i++) {
            builder.add(numbers.get(i)[0], cells.get(i));
        }
        return builder.build();
    }

    Fitted localFit(Loss loss) {
        FitSettings settings =
                FitSettings.defaults().withLoss(loss).withWeight(column(1)).withExposure(column(2));
        return (Fitted) RankOne.fit(local(), settings);
    }

    private double[] column(int field) {
        return numbers.stream().mapToDouble(row -> row[field]).toArray();
    }

    SparkTensor distributed(int partitions) {
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            rows.add(DoubleStream.concat(Arrays.stream(cells.get(i)).asDoubleStream(), Arrays.stream(numbers.get(i)))
                    .toArray());
        }
        for (int i = 0; i < Arrays.stream(shape).max().orElseThrow(); i++) {
            rows.add(new double[] {i % shape[0], i % shape[1], i % shape[2], Double.NaN, 1, 1});
        }
        JavaRDD<Row> spread = JavaSparkContext.fromSparkContext(LocalSpark.SESSION.sparkContext())
                .parallelize(rows, partitions)
                .map(row -> RowFactory.create((int) row[0], (int) row[1], (int) row[2], row[3], row[4], row[5]));
        StructType schema = StructType.fromDDL("a int, b int, c int, y double, w double, e double");
        return SparkTensor.of(LocalSpark.SESSION.createDataFrame(spread, schema), MODES, "y");
    }

    /** Holds every cell that Spark predicts against the core's, and returns the statuses that occur. */
    Set<CellStatus> assertSameCells(SparkResult result, Function<int[], Cell> expected) {
        long count = (long) shape[0] * shape[1] * shape[2];
        Dataset<Row> all = LocalSpark.SESSION
                .range(count)
                .selectExpr(
                        "int(id % " + shape[0] + ") a",
                        "int(id div " + shape[0] + " % " + shape[1] + ") b",
                        "int(id div " + shape[0] * shape[1] + ") c");
        List<Row> predicted = result.predict(all).collectAsList();
        assertThat(predicted).hasSize((int) count);
        Set<CellStatus> seen = new HashSet<>();
        for (Row row : predicted) {
            Cell cell = expected.apply(new int[] {row.getInt(0), row.getInt(1), row.getInt(2)});
            seen.add(cell.status());
            assertThat(row.getString(4))
                    .as("%s", row)
                    .isEqualToIgnoringCase(cell.status().name());
            if (cell.status() == CellStatus.DETERMINED) {
                assertThat(row.getDouble(3))
                        .as("%s", row)
                        .isCloseTo(cell.value(), within(1e-8 * Math.abs(cell.value())));
            } else {
                assertThat(row.isNullAt(3)).isTrue();
            }
        }
        return seen;
    }
}
