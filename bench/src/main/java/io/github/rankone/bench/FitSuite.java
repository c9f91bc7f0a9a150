package io.github.rankone.bench;

import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.PartialTensor;
import io.github.rankone.RankOne;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The noisy fit beside LSMR, a sparse Cholesky factorisation and R's glm. */
final class FitSuite implements Suite {
    static final double NOISE = 0.05;

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        compare(Workload.BULK, 8, 8, board, scratch);
        compare(Workload.SPARSE, 2, 5, board, scratch);
        compare(Workload.BAND, 1, 10, board, scratch);
        poissonBesideLog(board);
        trade(board, scratch);
    }

    private static Timed<Fitted> fit(int runs, PartialTensor tensor, Loss loss) {
        return Timed.best(
                runs, () -> (Fitted) RankOne.fit(tensor, FitSettings.defaults().withLoss(loss)));
    }

    private static void compare(Workload workload, double target, int runs, Scoreboard board, Path scratch)
            throws IOException {
        Instances instance = workload.generate(Instances.Distribution.SIGNED, NOISE);
        Timed<Fitted> ours = fit(runs, instance.entries(), Loss.LOG);
        LogPeer peer =
                workload == Workload.BAND ? LogPeer.cholesky(instance, 5, scratch) : LogPeer.lsmr(instance, 3, scratch);
        // On a band the noise itself drifts, so the fits are compared by what they minimise.
        String error = "deviance " + Scoreboard.digits(ours.result().deviance()) + "; peer's is higher by a share of "
                + Scoreboard.error(peer.deviance() / ours.result().deviance() - 1);
        board.speedUp("`log` on " + workload.title(), ours.seconds(), peer.name(), peer.seconds(), target, error);
    }

    private static void poissonBesideLog(Scoreboard board) {
        Instances instance = Workload.BULK.generate(Instances.Distribution.POSITIVE, NOISE);
        Timed<Fitted> poisson = fit(4, instance.entries(), Loss.POISSON);
        double error =
                Workload.error(instance, index -> poisson.result().cell(index).value());
        board.within(
                "`poisson` on bulk",
                poisson.seconds(),
                "our `log`",
                fit(4, instance.entries(), Loss.LOG).seconds(),
                6,
                Scoreboard.error(error));
    }

    /** The table is Eurostat's and does not ship with the project. */
    private static void trade(Scoreboard board, Path scratch) throws IOException {
        String file = System.getenv("TRADE_CSV");
        if (file == null) {
            board.row("`poisson` on trade", "", "", "skipped: TRADE_CSV is not set", "", true, "");
            return;
        }
        ReadSettings options = ReadSettings.DEFAULTS
                .with("modes", List.of("Origin", "Destination", "Product", "Year"))
                .with("value", "Euros");
        Timed<Fitted> ours =
                fit(40, TableReader.read(file, options, Job.unlimited(1)).entries(), Loss.POISSON);
        String[] peer = Command.output("Rscript", Command.script("glm.R", scratch), file)
                .strip()
                .split(" ", -1);
        double error = Math.abs(ours.result().deviance() / Double.parseDouble(peer[1]) - 1);
        board.speedUp(
                "`poisson` on trade",
                ours.seconds(),
                "R's glm",
                Double.parseDouble(peer[0]),
                20,
                Scoreboard.error(error) + " from R's deviance");
    }
}
