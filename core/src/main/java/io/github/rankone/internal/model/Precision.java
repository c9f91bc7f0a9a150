package io.github.rankone.internal.model;

import io.github.rankone.Settings;

/** The interval that each given real value stands for. */
public sealed interface Precision {
    /** Factors meet an interval if they miss it by no more than this share of its end, which doubles may round away. */
    double ROUNDING = 1e-11;

    static Precision of(Settings settings) {
        if (settings.decimals().isPresent()) {
            return new Decimals(settings.decimals().getAsInt());
        }
        return settings.digits().isPresent()
                ? new Digits(settings.digits().getAsInt())
                : new Relative(settings.tolerance());
    }

    /** These settings with this precision. */
    Settings applyTo(Settings settings);

    /** The value stands for itself plus or minus this much. */
    double halfWidth(double value);

    /** Whether the values were rounded, and not given with a tolerance. */
    default boolean isRounded() {
        return !(this instanceof Relative);
    }

    /** Whether the interval holds 0, so that it says nothing of the sign. An exact zero does too. */
    default boolean holdsZero(double value) {
        return Math.abs(value) <= halfWidth(value);
    }

    /** The logarithm of the least size in the interval; −∞ if it holds 0. */
    default double logLower(double value) {
        double size = Math.abs(value);
        return holdsZero(value) ? Double.NEGATIVE_INFINITY : Math.log(size) + Math.log1p(-halfWidth(value) / size);
    }

    /** The logarithm of the greatest size in the interval. */
    default double logUpper(double value) {
        double size = Math.abs(value);
        return holdsZero(value)
                ? Math.log(size + halfWidth(value))
                : Math.log(size) + Math.log1p(halfWidth(value) / size);
    }

    /** Whether a number lies in a value's interval. */
    default boolean meets(double value, double number) {
        double width = halfWidth(value) + ROUNDING * Math.abs(value) + ROUNDING * halfWidth(value);
        return holdsZero(value) ? Math.abs(number) <= Math.abs(value) + width : Math.abs(number - value) <= width;
    }

    /** Within a share of the value. */
    record Relative(double tolerance) implements Precision {
        @Override
        public Settings applyTo(Settings settings) {
            return settings.withTolerance(tolerance);
        }

        @Override
        public double halfWidth(double value) {
            return tolerance * Math.abs(value);
        }
    }

    /** Within half a unit of a decimal place. */
    record Decimals(int decimals) implements Precision {
        @Override
        public Settings applyTo(Settings settings) {
            return settings.withDecimals(decimals);
        }

        @Override
        public double halfWidth(double value) {
            return 0.5 / Math.pow(10, decimals);
        }
    }

    /** Within half a unit of a significant digit. */
    record Digits(int digits) implements Precision {
        @Override
        public Settings applyTo(Settings settings) {
            return settings.withDigits(digits);
        }

        @Override
        public double halfWidth(double value) {
            // The nudge keeps a power of ten that a double holds from below, such as 1e23, in its own decade.
            double decade = Math.floor(Math.log10(Math.abs(value)) + 1e-15);
            return 0.5 * Math.pow(10, decade + 1 - digits);
        }
    }
}
