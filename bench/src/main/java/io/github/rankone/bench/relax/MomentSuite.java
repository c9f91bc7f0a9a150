package io.github.rankone.bench.relax;

import io.github.rankone.Completed;
import io.github.rankone.bench.Scoreboard;
import io.github.rankone.bench.Suite;
import io.github.rankone.bench.Timed;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.MethodResult;
import io.github.rankone.relax.Relaxations;
import io.github.rankone.relax.internal.method.Scaling;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.minors.Slices;
import io.github.rankone.relax.internal.moment.BinomialSystem;
import io.github.rankone.relax.internal.moment.MomentClasses;
import io.github.rankone.relax.internal.moment.MomentProgram;
import io.github.rankone.relax.internal.moment.Objective;
import io.github.rankone.relax.internal.moment.UnreducedProgram;
import io.github.rankone.relax.internal.sdp.InteriorPoint;
import io.github.rankone.relax.internal.sdp.SdpSolution;
import io.github.rankone.relax.internal.sdp.SdpaFormat;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** One relaxation of order 2, reduced and solved by us, against CSDP on the relaxation as it stands, which measures
 * the reduction, and on the reduced one, which measures the solver. */
public final class MomentSuite implements Suite {
    private static final int SIZE = 8;
    private static final double PERCENT = 10;
    private static final int ORDER = 2;
    private static final double PEER_CAP_SECONDS = 60;

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        Entries entries = Cubes.uniform(SIZE, PERCENT);
        Job job = new Job(Cubes.ONE_THREAD);
        Slices slices = Slices.of(new Scaling(entries, job).scaled(), job);
        BinomialSystem system = BinomialSystem.of(Minors.of(slices, new int[0], Cubes.ONE_THREAD.tolerance(), job));
        Objective objective = Objective.draw(system.unknowns(), new SplittableRandom(1));
        Timed<SdpSolution> ours = Cubes.warm(2, () -> {
            MomentProgram program = new MomentProgram(new MomentClasses(system, ORDER, job), system.variables(), job);
            return InteriorPoint.solve(program.problem(objective), job);
        });

        Path file = scratch.resolve("moment.dat-s");
        try (Writer out = Files.newBufferedWriter(file)) {
            SdpaFormat.write(UnreducedProgram.of(system, ORDER, objective), "unreduced", out);
        }
        Peer.Run peer = Peer.CSDP.best(file, 1, PEER_CAP_SECONDS);
        board.speedUp(
                Cubes.name("moment, order 2", SIZE, PERCENT) + "; the peer does not reduce it",
                ours.seconds(),
                peer.label(),
                peer.seconds(),
                100,
                peer.difference(ours.result().dualObjective()));

        try (Writer out = Files.newBufferedWriter(file)) {
            MomentProgram program = new MomentProgram(new MomentClasses(system, ORDER, job), system.variables(), job);
            SdpaFormat.write(program.problem(objective), "reduced", out);
        }
        Peer.Run fair = Peer.better(file, 10, PEER_CAP_SECONDS);
        board.within(
                "the same; the peer gets it reduced",
                ours.seconds(),
                fair.label(),
                fair.seconds(),
                2,
                fair.difference(ours.result().dualObjective()));
        Timed<MethodResult> whole = Cubes.warm(2, () -> Relaxations.moment(entries, Cubes.SETTINGS));
        if (!(whole.result().outcome() instanceof Completed completed)) {
            throw new IllegalStateException(whole.result().outcome().toString());
        }
        board.row(
                Cubes.name("moment, the whole call", SIZE, PERCENT),
                Scoreboard.seconds(whole.seconds()),
                "",
                "completed at order "
                        + whole.result().relaxation().orElseThrow().order(),
                "",
                true,
                "residual " + Scoreboard.error(completed.residual()));
    }
}
