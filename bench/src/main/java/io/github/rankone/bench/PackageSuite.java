package io.github.rankone.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The log fit of the simple panel from Parquet, from Python and from R, each against the command on a CSV file. */
final class PackageSuite implements Suite {
    private static final int RUNS = 5;

    /** The two sides take turns, since the machine's speed drifts. */
    private static final int TURNS = 3;

    private static final String MODES = "--modes=worker,year,firm";

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        Path csv = scratch.resolve("panel.csv");
        Path parquet = scratch.resolve("panel.parquet");
        Panel.SIMPLE.write(1_000_000, false, false, csv);
        Command.output("./rankone", "convert", csv, parquet, MODES, "--quiet");
        board.within("the command on Parquet", command(parquet), "on CSV", command(csv), 1.3, "");
        call("Python", csv, board, "/usr/bin/python3", Command.script("call.py", scratch));
        call("R", csv, board, "Rscript", Command.script("call.R", scratch));
    }

    private static double command(Path file) {
        return Timed.best(RUNS, () -> Command.output("./rankone", "fit", file, MODES, "--loss=log", "--quiet"))
                .seconds();
    }

    private static void call(String language, Path csv, Scoreboard board, String program, Path script) {
        String title = "a call from " + language;
        double ours = Double.POSITIVE_INFINITY;
        double theirs = Double.POSITIVE_INFINITY;
        for (int turn = 0; turn < TURNS; turn++) {
            Optional<String> printed = Command.attempt(Map.of(), program, script, csv);
            if (printed.isEmpty()) {
                board.row(title, "", "", "skipped: the package is not installed", "", true, "");
                return;
            }
            ours = Math.min(ours, Double.parseDouble(printed.get().strip()));
            theirs = Math.min(theirs, command(csv));
        }
        board.within(title, ours, "the command on CSV", theirs, 1.3, "");
    }
}
