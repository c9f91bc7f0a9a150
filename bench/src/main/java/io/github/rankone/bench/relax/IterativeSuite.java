package io.github.rankone.bench.relax;

import io.github.rankone.Completed;
import io.github.rankone.bench.Scoreboard;
import io.github.rankone.bench.Suite;
import io.github.rankone.bench.Timed;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.MethodResult;
import io.github.rankone.relax.Relaxations;
import java.nio.file.Path;

/** The iterative method on the paper's strongly completable patterns, whose time should follow the entries. */
public final class IterativeSuite implements Suite {
    /** Linear work has the exponent 1; the rest allows for the larger patterns no longer fitting the caches. */
    private static final double ALLOWED_EXPONENT = 1.25;

    private record Size(int entries, double seconds) {}

    @Override
    public void run(Scoreboard board, Path scratch) {
        Size small = measure(10_000, board);
        measure(100_000, board);
        Size large = measure(1_000_000, board);
        double exponent =
                Math.log(large.seconds() / small.seconds()) / Math.log(large.entries() / (double) small.entries());
        board.row(
                "iterative, growth with the entries",
                "",
                "",
                "exponent " + Scoreboard.digits(exponent),
                "≤ " + ALLOWED_EXPONENT,
                exponent <= ALLOWED_EXPONENT,
                "");
    }

    private static Size measure(int n, Scoreboard board) {
        Entries entries = Instances.of(new Instances.Recipe(
                        new int[] {n, n, n}, false, Instances.Pattern.STRONG, 0, Instances.Distribution.SIGNED, 0, 1))
                .entries();
        Timed<MethodResult> ours = Cubes.warm(1, () -> Relaxations.iterative(entries, Cubes.SETTINGS));
        if (!(ours.result().outcome() instanceof Completed completed)) {
            throw new IllegalStateException(ours.result().outcome().toString());
        }
        board.row(
                "iterative, n=" + n + ", " + entries.count() + " entries",
                Scoreboard.seconds(ours.seconds()),
                "",
                Scoreboard.digits(1e9 * ours.seconds() / entries.count()) + " ns per entry",
                "",
                true,
                "residual " + Scoreboard.error(completed.residual()));
        return new Size(entries.count(), ours.seconds());
    }
}
