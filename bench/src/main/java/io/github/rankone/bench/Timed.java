package io.github.rankone.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** A result, and the least wall time in seconds that it took. */
public record Timed<T>(T result, double seconds) {
    /** The best of several runs, of which the first ones warm the JVM up. */
    public static <T> Timed<T> best(int runs, Supplier<T> work) {
        Timed<T> best = once(work);
        for (int run = 1; run < runs; run++) {
            Timed<T> next = once(work);
            best = next.seconds < best.seconds ? next : best;
        }
        return best;
    }

    /** The best times of several tasks that take turns, so that a busy spell of the machine hits them alike. */
    public static double[] inTurn(int runs, List<Supplier<?>> tasks) {
        double[] best = new double[tasks.size()];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int turn = 0; turn < runs * best.length; turn++) {
            best[turn % best.length] = Math.min(
                    best[turn % best.length],
                    once(tasks.get(turn % best.length)).seconds());
        }
        return best;
    }

    public static <T> Timed<T> once(Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        return new Timed<>(result, (System.nanoTime() - start) / 1e9);
    }
}
