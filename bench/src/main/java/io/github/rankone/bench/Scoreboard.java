package io.github.rankone.bench;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints each result as a row of a Markdown table, as soon as it is known. */
public final class Scoreboard {
    private final PrintStream out;

    Scoreboard(PrintStream out) {
        this.out = out;
    }

    void heading(String title) {
        out.println("\n### " + title
                + "\n\n| workload | ours | peer | result | target | error |\n|---|---|---|---|---|---|");
    }

    /** We should be at least {@code target} times as fast as the peer. */
    public void speedUp(String workload, double ours, String peer, double theirs, double target, String error) {
        String result = times(theirs / ours) + " as fast";
        row(
                workload,
                seconds(ours),
                peer + " " + seconds(theirs),
                result,
                times(target),
                theirs / ours >= target,
                error);
    }

    /** We should take at most {@code target} times as long as the peer. */
    public void within(String workload, double ours, String peer, double theirs, double target, String error) {
        String result = times(ours / theirs) + " as long";
        row(
                workload,
                seconds(ours),
                peer + " " + seconds(theirs),
                result,
                "≤ " + times(target),
                ours / theirs <= target,
                error);
    }

    /** Any other figure. An empty target means that there is none. */
    public void row(
            String workload, String ours, String peer, String result, String target, boolean met, String error) {
        String verdict = target.isEmpty() ? "" : target + (met ? ", met" : ", **missed**");
        out.println("| " + String.join(" | ", workload, ours, peer, result, verdict, error) + " |");
        out.flush();
    }

    public static String seconds(double seconds) {
        return seconds < 1 ? digits(1000 * seconds) + " ms" : digits(seconds) + " s";
    }

    public static String times(double ratio) {
        return digits(ratio) + "×";
    }

    public static String error(double error) {
        return String.format(Locale.ROOT, "%.0e", error);
    }

    /** Three significant digits. */
    public static String digits(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : "none";
    }
}
