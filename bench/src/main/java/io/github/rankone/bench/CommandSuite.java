package io.github.rankone.bench;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.write.EntryWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** Whole commands, from the start of the JVM to its end. */
final class CommandSuite implements Suite {
    private static final String RANKONE = "./rankone";

    /** The JVM that prints one line. */
    public static final class Hello {
        private Hello() {}

        public static void main(String[] arguments) {
            System.out.println("hello");
        }
    }

    @Override
    public void run(Scoreboard board, Path scratch) {
        double bare = Timed.best(
                        20, () -> Command.output(Command.java(), "-cp", "bench/target/classes", Hello.class.getName()))
                .seconds();
        double small = Timed.best(20, () -> Command.output(RANKONE, "complete", "examples/paper/strong-3x3x3.tns"))
                .seconds();
        board.within("`complete` on a paper example", small, "a bare JVM", bare, 5, "");

        Path file = write(Workload.BULK.exact(), scratch);
        double counting = Timed.best(5, () -> Command.output("wc", "-l", file)).seconds();
        board.within(
                "`complete` on bulk",
                Timed.best(5, () -> Command.output(RANKONE, "complete", file)).seconds(),
                "`wc -l`",
                counting,
                25,
                "");
        inHeap(
                "`complete` on bulk",
                (48L * Workload.BULK.count()) >> 20,
                "48 bytes per entry",
                board,
                "complete",
                file);
        write(Workload.BULK.generate(Instances.Distribution.POSITIVE, FitSuite.NOISE), scratch);
        inHeap(
                "`fit` by `poisson` on bulk",
                (64L * Workload.BULK.count()) >> 20,
                "64 bytes per entry",
                board,
                "fit",
                file,
                "--loss=poisson",
                "--quiet");
        write(Workload.VAST.exact(), scratch);
        inHeap("`complete` on vast", 3072, "3 GB", board, "complete", file);
    }

    private static Path write(Instances instance, Path scratch) {
        Path file = scratch.resolve("instance.tns");
        EntryWriter.write(LabelledTensor.of(instance.entries()), file, Layout.LONG, Job.unlimited(1));
        return file;
    }

    private static void inHeap(String workload, long megabytes, String target, Scoreboard board, Object... arguments) {
        Object[] words =
                Stream.concat(Stream.of(RANKONE), Arrays.stream(arguments)).toArray();
        Timed<Boolean> run = Timed.once(() -> Command.attempt(Map.of("JAVA_OPTS", "-Xmx" + megabytes + "m"), words)
                .isPresent());
        board.row(
                workload + ", heap " + megabytes + " MB",
                Scoreboard.seconds(run.seconds()),
                "",
                run.result() ? "solved" : "not solved",
                target,
                run.result(),
                "");
    }
}
