package io.github.rankone.spark;

import io.github.rankone.Loss;
import io.github.rankone.Settings;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The driver of the benchmark's Spark suite, which lives here so that the benchmarks need no Spark to compile. Each
 * argument names a task and its rows, as in log:1000000, and gets a line of figures.
 */
public final class BenchmarkDriver {
    private static final int LABELS_PER_MODE = 10_000;
    private static final String CELL = "(1.5 + sin(a)) * (2 + cos(b)) * (1.2 + sin(3 * c))";

    /** Uniform between −1 and 1. */
    private static final String NOISE = "xxhash64(id, 4) / 9.223372036854775807E18";

    private BenchmarkDriver() {}

    /** Prints: seconds to load, seconds to solve, passes, bytes moved in them, and the largest relative error of some cells. */
    public static void main(String[] workloads) {
        SparkSession session =
                SparkSession.builder().config(Limits.COLLECTED, 0).getOrCreate();
        Traffic traffic = new Traffic(session);
        session.sparkContext().addSparkListener(traffic);
        for (String workload : workloads) {
            String task = workload.substring(0, workload.indexOf(':'));
            Dataset<Row> rows = cells(session, Long.parseLong(workload.substring(task.length() + 1)));
            SparkTensor tensor =
                    SparkTensor.of(rows.selectExpr("a", "b", "c", value(task) + " y"), List.of("a", "b", "c"), "y");
            long start = System.nanoTime();
            AtomicLong loaded = new AtomicLong();
            Settings settings = Settings.defaults().withProgress(step -> {
                if (step.startsWith("sampling") && loaded.compareAndSet(0, System.nanoTime())) {
                    traffic.take();
                }
            });
            SparkResult result = task.equals("complete")
                    ? SparkRankOne.complete(tensor, settings)
                    : SparkRankOne.fit(tensor, Loss.valueOf(task.toUpperCase(Locale.ROOT)), settings);
            long end = System.nanoTime();
            String moved = traffic.take();
            double error = result.predict(cells(session, 1000))
                    .selectExpr("max(abs(value / (" + CELL + ") - 1))")
                    .first()
                    .getDouble(0);
            System.out.println(
                    (loaded.get() - start) / 1e9 + " " + (end - loaded.get()) / 1e9 + " " + moved + " " + error);
        }
        session.stop();
    }

    private static Dataset<Row> cells(SparkSession session, long count) {
        String label = "pmod(xxhash64(id, %d), " + LABELS_PER_MODE + ") %s";
        return session.range(0, count, 1, 8)
                .selectExpr("id", label.formatted(1, "a"), label.formatted(2, "b"), label.formatted(3, "c"));
    }

    private static String value(String task) {
        return switch (task) {
            case "log" -> CELL + " * exp(0.1 * " + NOISE + ")";
            case "poisson" -> CELL + " * (1 + 0.1 * " + NOISE + ")";
            default -> CELL;
        };
    }

    /** Counts jobs, and the bytes of their results, shuffles and broadcasts to each executor. */
    private static final class Traffic extends SparkListener {
        private final SparkSession session;
        private final AtomicLong passes = new AtomicLong();
        private final AtomicLong bytes = new AtomicLong();

        Traffic(SparkSession session) {
            this.session = session;
        }

        @Override
        public void onJobEnd(SparkListenerJobEnd event) {
            passes.incrementAndGet();
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd event) {
            if (event.taskMetrics() != null) {
                bytes.addAndGet(event.taskMetrics().resultSize()
                        + event.taskMetrics().shuffleWriteMetrics().bytesWritten());
            }
        }

        @Override
        public void onBlockUpdated(SparkListenerBlockUpdated event) {
            var block = event.blockUpdatedInfo();
            if (block.blockId().isBroadcast()
                    && block.storageLevel().isValid()
                    && !block.blockManagerId().isDriver()) {
                bytes.addAndGet(block.memSize() + block.diskSize());
            }
        }

        /** The counts since they were last taken. */
        String take() {
            try {
                session.sparkContext().listenerBus().waitUntilEmpty();
            } catch (java.util.concurrent.TimeoutException late) {
                throw new IllegalStateException(late);
            }
            return passes.getAndSet(0) + " " + bytes.getAndSet(0);
        }
    }
}
