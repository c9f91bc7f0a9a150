package io.github.rankone.bench;

import io.github.rankone.Settings;
import io.github.rankone.reserve.Reserve;
import io.github.rankone.reserve.ReserveOptions;
import io.github.rankone.reserve.Reserves;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Reserving beside R: a vectorised version, and the package ChainLadder if it is installed. */
final class ReserveSuite implements Suite {
    private static final String RANKONE = "./rankone";
    private static final int DRAWS = 100_000;
    private static final int PAYMENTS = 10_000_000;

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        Path script = Command.script("reserve.R", scratch);
        String database = System.getenv("CLRD_CSV");
        if (database == null) {
            board.row("the CAS database", "", "", "skipped: CLRD_CSV is not set", "", true, "");
        } else {
            database(Path.of(database), script, board, scratch);
        }
        bootstrap(script, board, scratch);
        ledger(board, scratch);
    }

    private static void database(Path file, Path script, Scoreboard board, Path scratch) {
        Path saved = scratch.resolve("reserves.json");
        // Some triangles have no reserve, so the exit code is 3.
        double ours = Timed.best(
                        5,
                        () -> Command.attempt(
                                Map.of(),
                                RANKONE,
                                "reserve",
                                file,
                                "--origin=AccidentYear",
                                "--development=DevelopmentLag",
                                "--value=CumPaidLoss",
                                "--by=GRCODE,LOB",
                                "--cumulative",
                                "--quiet",
                                "-o",
                                saved))
                .seconds();
        List<Reserve> triangles = Reserves.load(saved).triangles();
        board.row(
                triangles.size() + " triangles with Mack's error, whole command",
                Scoreboard.seconds(ours),
                "",
                "",
                "2 s",
                ours < 2,
                "");
        Map<String, Double> errors = triangles.stream()
                .collect(Collectors.toMap(
                        triangle -> String.join("/", triangle.labels()),
                        triangle -> triangle.total().mackError()));
        for (String peer : List.of("ChainLadder", "vectorised")) {
            Timed<List<String>> theirs = Timed.best(
                    peer.equals("vectorised") ? 5 : 1,
                    () -> Command.output("Rscript", script, peer, "mack", file)
                            .lines()
                            .toList());
            double[] misses = theirs.result().stream()
                    .map(line -> line.split(" ", -1))
                    .mapToDouble(words ->
                            Math.abs(errors.getOrDefault(words[0], Double.NaN) / Double.parseDouble(words[1]) - 1))
                    .filter(Double::isFinite)
                    .toArray();
            compare(
                    "the same",
                    ours,
                    peer,
                    theirs.result().isEmpty() ? Double.NaN : theirs.seconds(),
                    20,
                    Scoreboard.error(Arrays.stream(misses).max().orElse(0)) + " on " + misses.length,
                    board);
        }
    }

    private static void bootstrap(Path script, Scoreboard board, Path scratch) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("origin,age,paid\n");
        for (int origin = 1; origin <= 10; origin++) {
            for (int age = 1; origin + age <= 11; age++) {
                text.append(2000 + origin)
                        .append(',')
                        .append(age)
                        .append(',')
                        .append(Math.round(1e6 * Math.pow(0.7, age) * random.nextDouble(0.6, 1.4)))
                        .append('\n');
            }
        }
        Path file = Files.writeString(scratch.resolve("triangle.csv"), text);
        ReserveOptions options = ReserveOptions.defaults().withCumulative(false).withBootstrap(DRAWS, 1);
        Timed<Reserves> ours = Timed.best(10, () -> Reserves.of(file, options, Settings.defaults()));
        double deviation =
                ours.result().triangles().get(0).bootstrap().orElseThrow().standardDeviation();
        for (String peer : List.of("ChainLadder", "vectorised")) {
            double[] theirs = Command.output("Rscript", script, peer, "bootstrap", file, DRAWS)
                    .lines()
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            compare(
                    "10⁵ bootstrap draws, 10 × 10",
                    ours.seconds(),
                    peer,
                    theirs.length == 0 ? Double.NaN : theirs[0],
                    30,
                    theirs.length == 0
                            ? ""
                            : Scoreboard.error(Math.abs(deviation / theirs[1] - 1)) + " in the deviation",
                    board);
        }
    }

    private static void compare(
            String workload, double ours, String peer, double theirs, double target, String error, Scoreboard board) {
        if (Double.isNaN(theirs)) {
            board.row(workload, "", peer, "skipped: not installed", "", true, "");
        } else {
            board.speedUp(workload, ours, "R, " + peer, theirs, target, error);
        }
    }

    private static void ledger(Scoreboard board, Path scratch) throws IOException {
        Path file = scratch.resolve("ledger.csv");
        SplittableRandom random = new SplittableRandom(1);
        List<String> days = LocalDate.of(2015, 1, 1)
                .datesUntil(LocalDate.of(2025, 1, 1))
                .map(LocalDate::toString)
                .toList();
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("claim,loss,paid,amount\n");
            for (int written = 0; written < PAYMENTS; ) {
                int loss = random.nextInt(days.size());
                int paid = loss + (int) (600 * random.nextExponential());
                if (paid < days.size()) {
                    out.write(written++ / 3 + "," + days.get(loss) + "," + days.get(paid) + ","
                            + random.nextInt(100_000) / 100.0 + "\n");
                }
            }
        }
        Timed<Boolean> run = Timed.best(
                2,
                () -> Command.attempt(
                                Map.of("JAVA_OPTS", "-Xmx512m"),
                                RANKONE,
                                "reserve",
                                file,
                                "--origin=loss",
                                "--valuation=paid",
                                "--value=amount",
                                "--incremental",
                                "--period=quarter",
                                "--quiet")
                        .isPresent());
        board.row(
                "a ledger of 10⁷ payments, whole command",
                Scoreboard.seconds(run.seconds()),
                "",
                run.result() ? "reserved" : "not reserved",
                "in a 512 MB heap",
                run.result(),
                "");
    }
}
