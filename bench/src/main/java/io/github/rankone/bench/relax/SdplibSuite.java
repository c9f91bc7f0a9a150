package io.github.rankone.bench.relax;

import io.github.rankone.bench.Scoreboard;
import io.github.rankone.bench.Suite;
import io.github.rankone.bench.Timed;
import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.sdp.InteriorPoint;
import io.github.rankone.relax.internal.sdp.SdpProblem;
import io.github.rankone.relax.internal.sdp.SdpSolution;
import io.github.rankone.relax.internal.sdp.SdpaFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The interior-point solver against CSDP on the files in the folder that SDPLIB names. Both read the text. */
public final class SdplibSuite implements Suite {
    private static final double PEER_CAP_SECONDS = 20;

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        String folder = System.getenv("SDPLIB");
        if (folder == null) {
            board.row("SDPLIB", "", "", "skipped: set SDPLIB to a folder of .dat-s files", "", false, "");
            return;
        }
        List<Path> files;
        try (Stream<Path> listing = Files.list(Path.of(folder))) {
            files = listing.filter(file -> file.toString().endsWith(".dat-s"))
                    .sorted()
                    .toList();
        }
        double ourLogs = 0;
        double theirLogs = 0;
        for (Path file : files) {
            String text = Files.readString(file);
            Timed<SdpSolution> ours = Cubes.warm(1, () -> solve(SdpaFormat.read(text)));
            Peer.Run peer =
                    Peer.CSDP.best(Files.writeString(scratch.resolve("problem.dat-s"), text), 5, PEER_CAP_SECONDS);
            SdpSolution solution = ours.result();
            String status = solution.status().name().toLowerCase(Locale.ROOT).replace('_', ' ');
            board.row(
                    file.getFileName().toString().replace(".dat-s", ""),
                    Scoreboard.seconds(ours.seconds()),
                    peer.label() + " " + Scoreboard.seconds(peer.seconds()),
                    Scoreboard.times(peer.seconds() / ours.seconds()) + " as fast",
                    "",
                    true,
                    solution.solved() ? status + ", " + Scoreboard.error(solution.error()) : status);
            ourLogs += Math.log(ours.seconds());
            theirLogs += Math.log(peer.seconds());
        }
        board.speedUp(
                "geometric mean", Math.exp(ourLogs / files.size()), "CSDP", Math.exp(theirLogs / files.size()), 1, "");
    }

    private static SdpSolution solve(SdpProblem problem) {
        return InteriorPoint.solve(problem, new Job(Cubes.ONE_THREAD));
    }
}
