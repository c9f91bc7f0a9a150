package io.github.rankone.bench;

import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Panels of 10⁶ rows beside fixest, as a fit in a warm JVM and as a whole command, and how the fit grows to 10⁷ rows. */
final class PanelSuite implements Suite {
    private static final int ROWS = 1_000_000;
    private static final int PEER_SECONDS = 40;

    /** How many times as fast as fixest we mean to be. Where that does not finish, these are our own seconds. */
    private record Race(Panel panel, Loss loss, double alone, double whole) {
        boolean inSeconds() {
            return panel == Panel.MOBILITY && loss == Loss.POISSON;
        }
    }

    private static final List<Race> RACES = List.of(
            new Race(Panel.SIMPLE, Loss.LOG, 3, 1),
            new Race(Panel.SIMPLE, Loss.POISSON, 5, 2),
            new Race(Panel.DIFFICULT, Loss.LOG, 15, 2.5),
            new Race(Panel.DIFFICULT, Loss.POISSON, 20, 10),
            new Race(Panel.MOBILITY, Loss.LOG, 6, 1.3),
            new Race(Panel.MOBILITY, Loss.POISSON, 1.2, 2.5));

    private record Peer(double alone, double whole, double deviance) {}

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        boolean installed = Command.attempt(
                        Map.of(), "Rscript", "-e", "quit(status = !requireNamespace('fixest', quietly = TRUE))")
                .isPresent();
        if (!installed) {
            board.row("fixest", "", "", "skipped: it is not installed", "", true, "");
        }
        Path file = scratch.resolve("panel.csv");
        for (Race race : RACES) {
            for (boolean covariate : new boolean[] {false, true}) {
                String title =
                        Names.of(race.panel) + ", `" + Names.of(race.loss) + "`" + (covariate ? ", covariate" : "");
                race.panel.write(ROWS, race.loss == Loss.POISSON, covariate, file);
                Timed<Fitted> ours = fit(file, race.loss, covariate, race.loss == Loss.LOG ? 40 : 8);
                Peer peer = installed ? peer(file, race.loss, covariate, Command.script("fixest.R", scratch)) : null;
                report(
                        title + ": fit",
                        ours.seconds(),
                        peer == null ? Double.NaN : peer.alone,
                        race.alone,
                        race,
                        peer == null || Double.isNaN(peer.deviance)
                                ? ""
                                : "its deviance is higher by a share of "
                                        + Scoreboard.error(
                                                peer.deviance / ours.result().deviance() - 1),
                        board);
                command(title, file, race, covariate, peer, board);
                if (!covariate) {
                    race.panel.write(10 * ROWS, race.loss == Loss.POISSON, false, file);
                    board.within(
                            title + ": 10⁷ rows",
                            fit(file, race.loss, false, 2).seconds(),
                            "10⁶ rows",
                            ours.seconds(),
                            13,
                            "");
                }
            }
        }
    }

    private static Timed<Fitted> fit(Path file, Loss loss, boolean covariate, int runs) {
        ReadSettings options = ReadSettings.DEFAULTS
                .with("modes", List.of("worker", "year", "firm"))
                .with("covariates", covariate ? "x" : null)
                .with("cluster", covariate ? "firm" : null);
        Observations rows = TableReader.read(file.toString(), options, new Job(Settings.defaults()))
                .observations();
        return Timed.best(runs, () ->
                (Fitted) Fitting.fit(rows, FitSettings.defaults().withLoss(loss), new Job(Settings.defaults())));
    }

    private static void command(
            String title, Path file, Race race, boolean covariate, @Nullable Peer peer, Scoreboard board)
            throws IOException {
        Path memory = file.resolveSibling("memory");
        Object[] words = Stream.concat(
                        Stream.of(
                                "/usr/bin/time",
                                "-f",
                                "%M",
                                "-o",
                                memory,
                                "./rankone",
                                "fit",
                                file,
                                "--quiet",
                                "--modes=worker,year,firm",
                                "--loss=" + Names.of(race.loss)),
                        covariate ? Stream.of("--covariates=x", "--cluster=firm") : Stream.empty())
                .toArray();
        double seconds = Timed.best(3, () -> Command.output(words)).seconds();
        long megabytes = Long.parseLong(Files.readString(memory).strip()) >> 10;
        report(
                title + ": command",
                seconds,
                peer == null ? Double.NaN : peer.whole,
                race.whole,
                race,
                megabytes + " MB resident; 400, " + (megabytes < 400 ? "met" : "**missed**"),
                board);
    }

    private static void report(
            String title, double ours, double theirs, double target, Race race, String remark, Scoreboard board) {
        String peer = Double.isNaN(theirs)
                ? ""
                : Double.isInfinite(theirs)
                        ? "fixest, stopped at " + PEER_SECONDS + " s"
                        : "fixest " + Scoreboard.seconds(theirs);
        if (race.inSeconds() || !Double.isFinite(theirs)) {
            board.row(
                    title,
                    Scoreboard.seconds(ours),
                    peer,
                    "",
                    race.inSeconds() ? Scoreboard.seconds(target) : "",
                    ours <= target,
                    remark);
        } else {
            board.speedUp(title, ours, "fixest", theirs, target, remark);
        }
    }

    /** A slow fit runs once, for both figures. */
    private static Peer peer(Path file, Loss loss, boolean covariate, Path script) {
        IntFunction<Optional<String>> run = runs -> Command.attempt(
                Map.of(), "timeout", PEER_SECONDS, "Rscript", script, file, Names.of(loss), covariate, runs);
        Timed<Optional<String>> first = Timed.once(() -> run.apply(1));
        if (first.result().isEmpty()) {
            return new Peer(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN);
        }
        boolean quick = first.seconds() < 3;
        double whole = quick
                ? Math.min(first.seconds(), Timed.best(2, () -> run.apply(1)).seconds())
                : first.seconds();
        String[] printed =
                (quick ? run.apply(3) : first.result()).orElseThrow().strip().split(" ", -1);
        return new Peer(Double.parseDouble(printed[0]), whole, Double.parseDouble(printed[1]));
    }
}
