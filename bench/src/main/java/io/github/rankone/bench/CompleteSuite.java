package io.github.rankone.bench;

import io.github.rankone.Completed;
import io.github.rankone.RankOne;
import io.github.rankone.internal.generate.Instances;
import java.io.IOException;
import java.nio.file.Path;

/** The algebraic method beside the stronger of LSMR and a sparse Cholesky factorisation. */
final class CompleteSuite implements Suite {
    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        compare(Workload.BULK, 20, 20, board, scratch);
        compare(Workload.SPARSE, 2, 6, board, scratch);
        compare(Workload.BAND, 1, 12, board, scratch);
        compare(Workload.VAST, 1, 1, board, scratch);
    }

    private static void compare(Workload workload, double target, int runs, Scoreboard board, Path scratch)
            throws IOException {
        Instances instance = workload.exact();
        Timed<Completed> ours = Timed.best(runs, () -> (Completed) RankOne.complete(instance.entries()));
        double error =
                Workload.error(instance, index -> ours.result().cell(index).value());
        LogPeer peer = workload == Workload.BAND
                ? LogPeer.cholesky(instance, 5, scratch)
                : LogPeer.lsmr(instance, workload == Workload.VAST ? 1 : 3, scratch);
        board.speedUp(workload.title(), ours.seconds(), peer.name(), peer.seconds(), target, peer.errors(error));
    }
}
