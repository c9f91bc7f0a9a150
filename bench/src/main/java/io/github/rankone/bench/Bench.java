package io.github.rankone.bench;

import io.github.rankone.bench.files.ReadingSuite;
import io.github.rankone.bench.relax.IterativeSuite;
import io.github.rankone.bench.relax.MomentSuite;
import io.github.rankone.bench.relax.NuclearSuite;
import io.github.rankone.bench.relax.SdplibSuite;
import io.github.rankone.bench.spark.SparkSuite;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs the named suites, or all of them, and prints the results as Markdown. */
public final class Bench {
    private Bench() {}

    private static Map<String, Suite> suites() {
        Map<String, Suite> suites = new LinkedHashMap<>();
        suites.put("complete", new CompleteSuite());
        suites.put("growth", new GrowthSuite());
        suites.put("commands", new CommandSuite());
        suites.put("reading", new ReadingSuite());
        suites.put("passes", new PassSuite());
        suites.put("fit", new FitSuite());
        suites.put("panels", new PanelSuite());
        suites.put("packages", new PackageSuite());
        suites.put("recovery", new RecoverySuite());
        suites.put("impute", new ImputeSuite());
        suites.put("linked", new LinkedSuite());
        suites.put("reserve", new ReserveSuite());
        suites.put("bounds", new BoundsSuite());
        suites.put("optimum", new OptimumSuite());
        suites.put("awkward", new AwkwardSuite());
        suites.put("iterative", new IterativeSuite());
        suites.put("nuclear", new NuclearSuite());
        suites.put("moment", new MomentSuite());
        suites.put("sdplib", new SdplibSuite());
        suites.put("spark", new SparkSuite());
        return suites;
    }

    public static void main(String[] names) throws IOException {
        Map<String, Suite> suites = suites();
        List<String> chosen = List.copyOf(names.length == 0 ? suites.keySet() : List.of(names));
        if (!suites.keySet().containsAll(chosen)) {
            System.err.println("the suites are " + String.join(", ", suites.keySet()));
            System.exit(2);
        }
        Scoreboard board = new Scoreboard(new PrintStream(System.out, true, StandardCharsets.UTF_8));
        for (String name : chosen) {
            Path scratch = Files.createTempDirectory("rankone-bench");
            try {
                board.heading(name);
                Objects.requireNonNull(suites.get(name)).run(board, scratch);
            } finally {
                delete(scratch);
            }
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
