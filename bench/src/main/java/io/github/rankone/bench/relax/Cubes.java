package io.github.rankone.bench.relax;

import io.github.rankone.Settings;
import io.github.rankone.bench.Scoreboard;
import io.github.rankone.bench.Timed;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.RelaxationSettings;
import java.util.function.Supplier;

/** What the suites share: seeded n×n×n instances, and timing after the JIT compiler has done its work. */
final class Cubes {
    static final Settings ONE_THREAD = Settings.defaults().withThreads(1);
    static final RelaxationSettings SETTINGS = RelaxationSettings.of(ONE_THREAD);

    private static final int FEWEST_RUNS = 3;

    private Cubes() {}

    /** Normal factors, shown at this percentage of the cells. */
    static Entries uniform(int n, double percent) {
        int count = (int) Math.round(percent / 100 * n * n * n);
        return Instances.of(new Instances.Recipe(
                        new int[] {n, n, n},
                        false,
                        Instances.Pattern.UNIFORM,
                        count,
                        Instances.Distribution.NORMAL,
                        0,
                        1))
                .entries();
    }

    static String name(String method, int n, double percent) {
        return method + ", n=" + n + " at " + Scoreboard.digits(percent) + "%";
    }

    /** The best of as many runs as fit into this time. */
    static <T> Timed<T> warm(double seconds, Supplier<T> work) {
        long end = System.nanoTime() + (long) (seconds * 1e9);
        Timed<T> best = Timed.best(FEWEST_RUNS, work);
        while (System.nanoTime() < end) {
            Timed<T> next = Timed.once(work);
            best = next.seconds() < best.seconds() ? next : best;
        }
        return best;
    }
}
