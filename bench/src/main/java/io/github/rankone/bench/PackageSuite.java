package io.github.rankone.bench;

import io.github.rankone.Loss;
import io.github.rankone.internal.model.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Calls from a running Python and R, the latter beside fixest in the same process; and the command on Parquet beside CSV. */
final class PackageSuite implements Suite {

    private static final int ROWS = 1_000_000;
    private static final int RUNS = 5;
    private static final String MODES = "--modes=worker,year,firm";

    /** R is stopped when fixest has run for so many seconds. */
    private static final int PATIENCE = 15;

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        Path csv = scratch.resolve("panel.csv");
        Path parquet = scratch.resolve("panel.parquet");
        Panel.SIMPLE.write(ROWS, false, false, csv);
        Command.output("./rankone", "convert", csv, parquet, MODES, "--quiet");
        board.within("the command on Parquet", command(parquet), "on CSV", command(csv), 1.3, "");
        Path python = Command.script("call.py", scratch);
        if (small("Python", board, "/usr/bin/python3", python)) {
            board.row(
                    "Python: simple, `log`",
                    Scoreboard.seconds(Double.parseDouble(Command.output("/usr/bin/python3", python, csv))),
                    "",
                    "",
                    "",
                    true,
                    "");
        }
        Path script = Command.script("call.R", scratch);
        if (small("R", board, "Rscript", script)) {
            for (Panel panel : Panel.values()) {
                for (int variant = 0; variant < 4; variant++) {
                    race(panel, variant < 2 ? Loss.LOG : Loss.POISSON, variant % 2 == 1, script, csv, board);
                }
            }
        }
    }

    private static double command(Path file) {
        return Timed.best(RUNS, () -> Command.output("./rankone", "fit", file, MODES, "--loss=log", "--quiet"))
                .seconds();
    }

    /** Returns whether the package is installed. */
    private static boolean small(String language, Scoreboard board, String program, Path script) {
        Optional<Double> seconds = Command.attempt(Map.of(), program, script).map(Double::parseDouble);
        board.row(
                language + ": a small `complete`",
                seconds.map(Scoreboard::seconds).orElse(""),
                "",
                seconds.isEmpty() ? "skipped: the package is not installed" : "",
                seconds.isEmpty() ? "" : "10 ms",
                seconds.orElse(0.0) < 0.01,
                "");
        return seconds.isPresent();
    }

    private static void race(Panel panel, Loss loss, boolean covariate, Path script, Path csv, Scoreboard board)
            throws IOException {
        panel.write(ROWS, loss == Loss.POISSON, covariate, csv);
        String title = "R: " + Names.of(panel) + ", `" + Names.of(loss) + "`" + (covariate ? ", covariate" : "");
        // Only the exit code of a stopped R is forgiven, so that a failure is not taken for slowness.
        String[] printed = Command.output(
                        "sh",
                        "-c",
                        "\"$@\" || [ $? = 143 ]",
                        "sh",
                        "Rscript",
                        script,
                        csv,
                        Names.of(loss),
                        covariate,
                        PATIENCE)
                .strip()
                .split(" ", -1);
        double ours = Double.parseDouble(printed[0]);
        if (printed.length == 1 || printed[1].equals("NaN")) {
            board.row(
                    title,
                    Scoreboard.seconds(ours),
                    "fixest",
                    printed.length == 1 ? "over " + PATIENCE + " s" : "skipped: it is not installed",
                    "",
                    true,
                    "");
        } else {
            board.speedUp(title, ours, "fixest", Double.parseDouble(printed[1]), 1, "");
        }
    }
}
