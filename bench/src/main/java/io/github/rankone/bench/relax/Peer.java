package io.github.rankone.bench.relax;

import io.github.rankone.bench.Scoreboard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A solver for SDPA files, as Debian packages it. */
enum Peer {
    CSDP("Primal objective value: *(\\S+)"),
    SDPA("objValPrimal *= *(\\S+)");

    private static final String TRIVIAL_PROBLEM = "1\n1\n1\n1\n0 1 1 1 1\n1 1 1 1 1\n";
    private static final int START_UP_RUNS = 10;

    private final Pattern objective;

    Peer(String objective) {
        this.objective = Pattern.compile(objective);
    }

    /**
     * One timing.
     *
     * @param objective NaN if the peer gave none
     * @param capped whether the peer was stopped, so that it would have taken longer
     */
    record Run(Peer peer, double seconds, double objective, boolean capped) {
        String label() {
            return capped ? peer + ", stopped at" : peer.name();
        }

        /** How far our value of the file's optimum is from the peer's. */
        String difference(double ours) {
            return Double.isNaN(objective) ? "" : Scoreboard.error(Math.abs(ours / objective - 1)) + " from " + peer;
        }
    }

    /** The faster peer. The second is stopped once it has lost. */
    static Run better(Path file, int runs, double capSeconds) throws IOException {
        Run first = CSDP.best(file, runs, capSeconds);
        Run second = SDPA.best(file, runs, Math.min(capSeconds, first.seconds() + 0.1));
        return !second.capped() && second.seconds() < first.seconds() ? second : first;
    }

    /** The best of several runs, less the time that the program takes on a problem with one unknown. */
    Run best(Path file, int runs, double capSeconds) throws IOException {
        Path trivial = Files.writeString(file.resolveSibling("trivial.dat-s"), TRIVIAL_PROBLEM);
        double startUp = fastest(trivial, START_UP_RUNS, capSeconds + 1).seconds();
        Run run = fastest(file, runs, capSeconds + startUp);
        return new Run(this, Math.max(1e-4, run.seconds() - startUp), run.objective(), run.capped());
    }

    private Run fastest(Path file, int runs, double capSeconds) throws IOException {
        Run best = once(file, capSeconds);
        for (int run = 1; run < runs; run++) {
            Run next = once(file, capSeconds);
            best = next.seconds() < best.seconds() ? next : best;
        }
        return best;
    }

    private Run once(Path file, double capSeconds) throws IOException {
        Path log = file.resolveSibling("peer.log");
        List<String> words = this == CSDP
                ? List.of("csdp", file.toString())
                : List.of("sdpa", "-ds", file.toString(), "-o", "/dev/null", "-numThreads", "1");
        ProcessBuilder builder =
                new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1"));
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            boolean finished = process.waitFor((long) (capSeconds * 1e9), TimeUnit.NANOSECONDS);
            double seconds = (System.nanoTime() - start) / 1e9;
            Matcher found = objective.matcher(Files.readString(log));
            return new Run(
                    this,
                    seconds,
                    finished && found.find() ? Double.parseDouble(found.group(1)) : Double.NaN,
                    !finished);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        } finally {
            process.destroyForcibly();
        }
    }
}
