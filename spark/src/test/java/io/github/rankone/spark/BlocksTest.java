package io.github.rankone.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;

/** How the entries are spread, and that a pass sees each of them once and in order. */
class BlocksTest {
    private static final AtomicLong READS = new AtomicLong();

    private static Blocks load(Dataset<Row> rows) {
        return Loader.load(SparkTensor.of(rows, List.of("a"), "y"), Limits.of(LocalSpark.SESSION, 1), Job.unlimited(1));
    }

    private static long[] partitionsOf(Blocks blocks) {
        return blocks.reduce(
                block -> new long[] {org.apache.spark.TaskContext.getPartitionId()},
                (earlier, later) -> LongStream.concat(Arrays.stream(earlier), Arrays.stream(later))
                        .distinct()
                        .toArray());
    }

    @Test
    void oneFullPartitionAmongEmptyOnesIsSpread() {
        Dataset<Row> rows = LocalSpark.SESSION
                .range(0, 2_000_000, 1, 4)
                .where("id < 500000")
                .selectExpr("id % 7 a", "id y");
        try (Blocks blocks = load(rows)) {
            assertThat(partitionsOf(blocks)).hasSizeGreaterThan(1);
            assertThat(Arrays.equals(
                            blocks.collect().entries().values(),
                            IntStream.range(0, 500_000).asDoubleStream().toArray()))
                    .isTrue();
        }
    }

    @Test
    void nearlyEmptyPartitionsAreJoined() {
        try (Blocks blocks = load(LocalSpark.SESSION.range(0, 6, 1, 10).selectExpr("id a", "id y"))) {
            assertThat(partitionsOf(blocks)).containsExactly(0, 1);
            assertThat(blocks.collect().entries().values()).containsExactly(0, 1, 2, 3, 4, 5);
        }
    }

    @Test
    void theTreeOfMergesKeepsTheOrder() {
        List<Block> parts = IntStream.range(0, 20)
                .mapToObj(i -> new Block(new int[][] {{0}}, new double[] {i}, null, null, new double[0][], i, null, 1))
                .collect(Collectors.toCollection(ArrayList::new));
        JavaRDD<Block> spread = JavaSparkContext.fromSparkContext(LocalSpark.SESSION.sparkContext())
                .parallelize(parts, 23);
        try (Blocks blocks = new Blocks(
                spread,
                new Dictionary(
                        List.of(List.of("only")),
                        new RowLayout(List.of(new RowLayout.Labels(List.of("a"))), List.of(), false, false, List.of())),
                20,
                20,
                Job.unlimited(1))) {
            assertThat(blocks.<Block>reduce(block -> block, Block::join).values)
                    .containsExactly(IntStream.range(0, 20).asDoubleStream().toArray());
        }
    }

    @Test
    void rowsThatChangeWhenTheyAreLostAreNoticed() {
        UDF1<Long, Double> drifting = id -> (double) READS.incrementAndGet();
        Column value = functions.udf(drifting, DataTypes.DoubleType).apply(functions.col("id"));
        try (Blocks blocks = load(
                LocalSpark.SESSION.range(0, 10, 1, 2).select(functions.col("id").as("a"), value.as("y")))) {
            assertThat(blocks.sum(
                            block -> new double[] {Arrays.stream(block.values).sum()}))
                    .containsExactly(55);
            JavaSparkContext.fromSparkContext(LocalSpark.SESSION.sparkContext())
                    .getPersistentRDDs()
                    .values()
                    .forEach(stored -> stored.unpersist(true));

            assertThatThrownBy(() -> blocks.sum(block -> block.values))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("rows changed");
        }
    }
}
