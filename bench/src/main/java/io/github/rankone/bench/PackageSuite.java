package io.github.rankone.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** The log fit of the simple panel from Parquet, from Python and from R, each against the command on a CSV file. */
final class PackageSuite implements Suite {
    private static final int RUNS = 5;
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
        Command.attempt(Map.of(), program, script, csv)
                .ifPresentOrElse(
                        printed -> board.within(
                                title,
                                Double.parseDouble(printed.strip()),
                                "the command on CSV",
                                command(csv),
                                1.3,
                                ""),
                        () -> board.row(title, "", "", "skipped: the package is not installed", "", true, ""));
    }
}
