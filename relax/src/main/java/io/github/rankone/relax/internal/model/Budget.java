package io.github.rankone.relax.internal.model;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.relax.internal.sdp.SdpCost;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * Refuses work whose forecast passes the heap or the time limit, before it starts. Without a time limit, the forecasts
 * of one relaxation or hierarchy may add up to {@link #DEFAULT_SECONDS}.
 */
public final class Budget {
    public static final int DEFAULT_SECONDS = 300;

    private final Job job;
    private double spent;

    public Budget(Job job) {
        this.job = job;
    }

    /** The sum of the forecasts so far. */
    public double spent() {
        return spent;
    }

    public double secondsLeft() {
        double left = job.secondsLeft();
        return Double.isFinite(left) ? left : DEFAULT_SECONDS - spent;
    }

    public void spend(SdpCost cost, String purpose) {
        spend(
                cost.bytes(),
                cost.seconds(),
                () -> String.format(
                        Locale.ROOT,
                        "%s needs a matrix of %.0f rows with %.0f unknowns",
                        purpose,
                        cost.rows(),
                        cost.constraints()));
    }

    /** Throws {@link LimitException} with the forecast if it is too large. */
    public void spend(double bytes, double seconds, Supplier<String> need) {
        job.checkpoint();
        boolean fitsHeap = fitsHeap(bytes);
        if (fitsHeap && seconds <= secondsLeft()) {
            spent += seconds;
            return;
        }
        String remedy = !fitsHeap
                ? "the heap holds; give Java more memory"
                : Double.isFinite(job.secondsLeft())
                        ? "the time limit leaves; allow more time"
                        : "the " + DEFAULT_SECONDS + " s allowed by default; set a longer time limit";
        throw new LimitException(String.format(
                Locale.ROOT,
                "%s: about %.0f MB and %.1f s, which is more than %s, or use the algebraic method",
                need.get(),
                Math.ceil(bytes / (1 << 20)),
                seconds,
                remedy));
    }

    /** Whether this much fits beside the data. No single array may then pass the limit of Java's. */
    public static boolean fitsHeap(double bytes) {
        return bytes < Math.min(0.7 * Runtime.getRuntime().maxMemory(), 4e10);
    }
}
