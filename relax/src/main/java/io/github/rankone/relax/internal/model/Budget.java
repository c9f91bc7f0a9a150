package io.github.rankone.relax.internal.model;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.sdp.SdpCost;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * Refuses work whose forecast passes the heap or the time limit, before it starts. Without a time limit, the forecasts
 * of one relaxation or hierarchy may add up to {@link #DEFAULT_SECONDS}.
 */
public final class Budget {
    public static final int DEFAULT_SECONDS = 300;

    /** Beyond this, a single array could pass the length that Java allows. */
    private static final double MAX_BYTES = 4e10;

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
        String advice = "the " + DEFAULT_SECONDS + " s allowed by default; set a longer time limit, or use";
        if (!fitsHeap) {
            advice = bytes < MAX_BYTES ? "the heap holds; give Java more memory, or use" : "this method can hold; use";
        } else if (Double.isFinite(job.secondsLeft())) {
            advice = "the time limit leaves; allow more time, or use";
        }
        throw new LimitException(need.get() + ": about " + rounded(bytes / (1 << 20)) + " MB and " + rounded(seconds)
                + " s, which is more than " + advice + " the algebraic method");
    }

    private static String rounded(double number) {
        return number < 1e6
                ? BigDecimal.valueOf(number).round(new MathContext(2)).toPlainString()
                : String.format(Locale.ROOT, "%.0e", number);
    }

    /** Whether this much fits beside the data. */
    public static boolean fitsHeap(double bytes) {
        return bytes < Math.min(0.7 * Runtime.getRuntime().maxMemory(), MAX_BYTES);
    }
}
