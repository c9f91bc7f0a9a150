package io.github.rankone.io.internal.report;

import io.github.rankone.io.internal.table.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A plot's axis with round ticks. On a logarithmic one, the ends and the step are in decades. Names, if any, label the places from 0. */
public record Axis(double low, double high, double step, boolean logarithmic, List<String> names) {
    /** Positive values that span a larger ratio get a logarithmic axis. */
    private static final double WIDE = 30;

    private static final int TICKS = 6;
    private static final int LONGEST_NAME = 10;

    public Axis(double low, double high, double step, boolean logarithmic) {
        this(low, high, step, logarithmic, List.of());
    }

    /** With as many ticks as their names have room for. */
    public static Axis named(List<String> names) {
        int longest = names.stream().mapToInt(String::length).max().orElse(0);
        return new Axis(
                -0.5,
                names.size() - 0.5,
                Math.ceil(names.size() * (Math.min(longest, LONGEST_NAME) + 1) / 44.0),
                false,
                names);
    }

    String name(double tick) {
        return names.isEmpty()
                ? label(tick)
                : names.get((int) tick).replaceFirst("(?s)^(.{" + LONGEST_NAME + "}).+", "$1…");
    }

    /** An axis that holds these finite values. */
    static Axis over(double[] values) {
        double least = Arrays.stream(values).min().orElse(0);
        double most = Arrays.stream(values).max().orElse(0);
        if (least <= 0 || most / least < WIDE) {
            return linear(least, most);
        }
        double low = Math.log10(least);
        double high = Math.log10(most);
        double margin = (high - low) / 20;
        return new Axis(low - margin, high + margin, Math.ceil((high - low) / TICKS), true);
    }

    public static Axis linear(double least, double most) {
        // Halves, since the whole span may overflow.
        double half = most / 2 - least / 2;
        double margin = half > 1e-4 * Math.abs(most) && half > 1e-300
                ? half / 10
                : Math.abs(most) > 1e-300 ? Math.abs(most) / 10 : 1;
        double rough = 2 * (half / TICKS + margin / TICKS);
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
        return new Axis(
                Math.max(-Double.MAX_VALUE, least - margin), Math.min(Double.MAX_VALUE, most + margin), step, false);
    }

    /** For the places 1 to count. */
    public static Axis counting(int count) {
        return new Axis(0.5, count + 0.5, Math.ceil(count / 10.0), false);
    }

    /** Where a value lies, from 0 at the low end to 1 at the high end. */
    double share(double value) {
        return ((logarithmic ? Math.log10(value) : value) / 2 - low / 2) / (high / 2 - low / 2);
    }

    double[] ticks() {
        if (logarithmic && high - low < 2.8) {
            return IntStream.rangeClosed((int) Math.floor(low), (int) Math.floor(high))
                    .boxed()
                    .flatMapToDouble(decade -> DoubleStream.of(1, 2, 5).map(lead -> lead * Math.pow(10, decade)))
                    .filter(tick -> share(tick) >= 0 && share(tick) <= 1)
                    .toArray();
        }
        return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
                .mapToDouble(multiple -> logarithmic ? Math.pow(10, multiple * step) : multiple * step)
                .filter(tick -> Double.isFinite(share(tick)))
                .toArray();
    }

    /** Short enough to stand beside the next one, as in 250k. */
    static String label(double tick) {
        double size = Math.abs(tick);
        if (size >= 1e4 && size < 1e9) {
            return size < 1e6 ? NumberText.rounded(tick / 1e3, 6) + "k" : NumberText.rounded(tick / 1e6, 6) + "M";
        }
        if (size == 0 || (size >= 1e-3 && size < 1e4)) {
            return NumberText.rounded(tick, 6);
        }
        int exponent = (int) Math.floor(Math.log10(size) + 1e-9);
        return NumberText.rounded(tick / Math.pow(10, exponent), 6) + "e" + exponent;
    }
}
