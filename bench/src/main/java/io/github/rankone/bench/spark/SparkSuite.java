package io.github.rankone.bench.spark;

import io.github.rankone.bench.Command;
import io.github.rankone.bench.Scoreboard;
import io.github.rankone.bench.Suite;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Generated rows on a driver with 1 GB of heap and two executors of one core, each in its own JVM on 127.0.0.1. It runs
 * from the project's root, after the Spark module has been packaged.
 */
public final class SparkSuite implements Suite {
    private static final Path BUILD = Path.of("spark", "target").toAbsolutePath();
    private static final long SMALL = 10_000_000;
    private static final long LARGE = 100_000_000;
    private static final double MOST_GROWTH = 12;

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        // The first workload only warms the JVMs, which would otherwise flatter the growth.
        List<Figures> runs = drive(
                scratch,
                "log:" + SMALL / 5,
                "log:" + SMALL,
                "log:" + LARGE,
                "complete:" + SMALL,
                "complete:" + LARGE,
                "poisson:" + SMALL);
        compare(board, "fit, log", runs.get(1), runs.get(2));
        compare(board, "complete", runs.get(3), runs.get(4));
        report(board, "fit, poisson, 10⁷ rows", runs.get(5));
    }

    private static void compare(Scoreboard board, String task, Figures small, Figures large) {
        report(board, task + ", 10⁷ rows", small);
        report(board, task + ", 10⁸ rows", large);
        double growth = large.seconds() / small.seconds();
        board.row(
                task + ", 10⁸ rows against 10⁷",
                "",
                "",
                Scoreboard.times(growth) + " as long",
                "≤ " + Scoreboard.times(MOST_GROWTH),
                growth <= MOST_GROWTH,
                "");
    }

    private static void report(Scoreboard board, String workload, Figures run) {
        String parts = "load " + Scoreboard.seconds(run.load()) + ", then " + Scoreboard.digits(run.passes())
                + " passes of " + Scoreboard.seconds(run.solve() / run.passes()) + " and "
                + Scoreboard.digits(run.bytes() / run.passes() / 1e6) + " MB";
        board.row(workload, Scoreboard.seconds(run.seconds()), "", parts, "", true, Scoreboard.error(run.error()));
    }

    private static List<Figures> drive(Path scratch, String... workloads) throws IOException {
        Path home = sparkHome(scratch);
        Path jar = BUILD.resolve("rankone-spark-all.jar");
        String classPath = String.join(
                File.pathSeparator,
                home.resolve("jars") + File.separator + "*",
                jar.toString(),
                BUILD.resolve("test-classes").toString());
        List<Object> words =
                new ArrayList<>(List.of(Command.java(), "-Xmx1g", "-cp", classPath, "-Djava.io.tmpdir=" + scratch));
        for (String opened :
                List.of("java.lang", "java.lang.invoke", "java.nio", "java.util", "sun.nio.ch", "jdk.internal.ref")) {
            words.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED");
        }
        words.addAll(List.of(
                "-Dspark.master=local-cluster[2,1,4096]",
                "-Dspark.executor.memory=4g",
                "-Dspark.executor.extraJavaOptions=-Xms4g -XX:+UseSerialGC",
                "-Dspark.default.parallelism=2",
                "-Dspark.jars=" + jar,
                "-Dspark.driver.host=127.0.0.1",
                "-Dspark.driver.bindAddress=127.0.0.1",
                "-Dspark.ui.enabled=false",
                "-Dspark.master.rest.enabled=false",
                "io.github.rankone.spark.BenchmarkDriver"));
        words.addAll(List.of(workloads));
        Map<String, String> environment =
                Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", "2.13", "SPARK_LOCAL_IP", "127.0.0.1");
        return Command.attempt(environment, words.toArray())
                .orElseThrow(() -> new IllegalStateException("the Spark driver failed"))
                .lines()
                .map(Figures::parse)
                .toList();
    }

    /** A folder of jars and a file named RELEASE, from which the workers start their executors. */
    private static Path sparkHome(Path scratch) throws IOException {
        Path classPath = BUILD.resolve("spark.classpath");
        if (!Files.exists(classPath)) {
            throw new IllegalStateException("run mvn package first, and this suite from the project's root");
        }
        Path home = scratch.toAbsolutePath().resolve("home");
        Path jars = Files.createDirectories(home.resolve("jars"));
        Files.createFile(home.resolve("RELEASE"));
        String[] paths = Files.readString(classPath).strip().split(File.pathSeparator, -1);
        for (int i = 0; i < paths.length; i++) {
            Files.createSymbolicLink(jars.resolve(i + ".jar"), Path.of(paths[i]));
        }
        return home;
    }

    /** Seconds to load and to solve, the passes after loading and the bytes they move, and the error against the truth. */
    private record Figures(double load, double solve, double passes, double bytes, double error) {
        static Figures parse(String line) {
            double[] numbers = Arrays.stream(line.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Figures(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
        }

        double seconds() {
            return load + solve;
        }
    }
}
