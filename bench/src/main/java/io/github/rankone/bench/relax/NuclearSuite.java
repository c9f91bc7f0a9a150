package io.github.rankone.bench.relax;

import io.github.rankone.Completed;
import io.github.rankone.bench.Command;
import io.github.rankone.bench.Scoreboard;
import io.github.rankone.bench.Suite;
import io.github.rankone.bench.Timed;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.MethodResult;
import io.github.rankone.relax.Relaxation;
import io.github.rankone.relax.Relaxations;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The whole call of {@code nuclear}, checks included, against the peers on the file that it writes. */
public final class NuclearSuite implements Suite {
    private static final double PEER_CAP_SECONDS = 60;
    private static final int LARGE_SIZE = 2000;
    private static final double LARGE_PERCENT = 0.05;

    private record Race(String name, double seconds, Peer.Run peer, String error) {}

    @Override
    public void run(Scoreboard board, Path scratch) throws IOException {
        speedUp(board, race(20, 8, 10, scratch), 100);
        speedUp(board, race(50, 2, 3, scratch), 2000);
        speedUp(board, race(100, 1, 1, scratch), 10_000);
        Race hard = race(100, 0.12, 3, scratch);
        board.within(
                hard.name(), hard.seconds(), hard.peer().label(), hard.peer().seconds(), 2, hard.error());

        besideScs(board, scratch);
        Optional<String[]> large = Command.inHeap(4096, NuclearSuite.class)
                .map(output -> output.strip().split(" ", -1));
        board.row(
                Cubes.name("nuclear", LARGE_SIZE, LARGE_PERCENT) + ", cold",
                large.map(words -> Scoreboard.seconds(Double.parseDouble(words[0])))
                        .orElse(""),
                "",
                large.isPresent() ? "completed" : "failed",
                "in a 4 GB heap",
                large.isPresent(),
                large.map(words -> "residual " + words[1]).orElse(""));
    }

    /** SCS splits as we do, and suits a size that is too large for the interior-point peers. */
    private static void besideScs(Scoreboard board, Path scratch) throws IOException {
        Entries entries = Cubes.uniform(200, 0.05);
        Timed<MethodResult> ours = Cubes.warm(3, () -> Relaxations.nuclear(entries, Cubes.SETTINGS));
        Relaxation relaxation = ours.result().relaxation().orElseThrow();
        String name = Cubes.name("nuclear", 200, 0.05) + ", solved, of rank " + relaxation.rank();
        String library = System.getenv("SCS_LIBRARY");
        if (library == null) {
            board.row(
                    name, Scoreboard.seconds(ours.seconds()), "", "SCS skipped: SCS_LIBRARY is not set", "", true, "");
            return;
        }
        Path file = scratch.resolve("nuclear.dat-s");
        try (Writer out = Files.newBufferedWriter(file)) {
            relaxation.writeSdpa(out);
        }
        String[] peer = Command.attempt(
                        Map.of("OPENBLAS_NUM_THREADS", "1"),
                        "/usr/bin/python3",
                        Command.script("splitting.py", scratch),
                        library,
                        file)
                .orElseThrow()
                .strip()
                .split(" ", -1);
        board.speedUp(
                name,
                ours.seconds(),
                "SCS",
                Double.parseDouble(peer[0]),
                5,
                Scoreboard.error(Math.abs(relaxation.objective() / Double.parseDouble(peer[1]) + 1)) + " from SCS");
    }

    private static void speedUp(Scoreboard board, Race race, double target) {
        board.speedUp(
                race.name(), race.seconds(), race.peer().label(), race.peer().seconds(), target, race.error());
    }

    private static Race race(int n, double percent, int peerRuns, Path scratch) throws IOException {
        Entries entries = Cubes.uniform(n, percent);
        Timed<MethodResult> ours = Cubes.warm(3, () -> Relaxations.nuclear(entries, Cubes.SETTINGS));
        Relaxation relaxation = ours.result().relaxation().orElseThrow();
        if (relaxation.status() != Relaxation.Status.OPTIMAL) {
            throw new IllegalStateException(relaxation.toString());
        }
        Path file = scratch.resolve("nuclear.dat-s");
        try (Writer out = Files.newBufferedWriter(file)) {
            relaxation.writeSdpa(out);
        }
        Peer.Run peer = Peer.better(file, peerRuns, PEER_CAP_SECONDS);
        String name = Cubes.name("nuclear", n, percent)
                + (relaxation.iterations() == 0 ? ", by a dual certificate" : ", solved, of rank " + relaxation.rank());
        return new Race(name, ours.seconds(), peer, peer.difference(-relaxation.objective()));
    }

    /** Solves the large instance and prints the seconds and the residual. */
    public static void main(String[] arguments) {
        Entries entries = Cubes.uniform(LARGE_SIZE, LARGE_PERCENT);
        Timed<MethodResult> ours = Timed.once(() -> Relaxations.nuclear(entries, Cubes.SETTINGS));
        if (!(ours.result().outcome() instanceof Completed completed)) {
            throw new IllegalStateException(ours.result().outcome().toString());
        }
        System.out.println(ours.seconds() + " " + Scoreboard.error(completed.residual()));
    }
}
