package io.github.rankone.io.internal.table;

import io.github.rankone.internal.model.Product;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Finite numbers as text, in any locale: 3, 0.25, 1.5e-12, 1.5-2i. */
public final class NumberText {
    private static final int ROUNDED_DIGITS = 15;
    private static final int EXACT_DIGITS = 17;
    private static final int SMALLEST_PLAIN_EXPONENT = -5;
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private NumberText() {}

    /** A computed value, to at most 15 significant digits, which hides the rounding of the last bits. */
    public static String rounded(double value) {
        return rounded(value, ROUNDED_DIGITS);
    }

    /** A value to at most this many significant digits, from 1 to 15. */
    public static String rounded(double value, int digits) {
        if (value == 0) {
            return "0";
        }
        int places = digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        if (places >= 0 && places < POWERS_OF_TEN.length) {
            long scaled = scaled(Math.abs(value), places);
            // Just below a power of ten the logarithm rounds up, and a digit would be lost.
            if (scaled > POWERS_OF_TEN[digits - 1] || scaled / POWERS_OF_TEN[places] == Math.abs(value)) {
                return spell(value < 0, Long.toString(scaled), places);
            }
        }
        // Rounding the largest doubles up would leave their range.
        RoundingMode mode = Math.abs(value) > 1.7976931348623e308 ? RoundingMode.DOWN : RoundingMode.HALF_EVEN;
        return decimal(new BigDecimal(value).round(new MathContext(digits, mode)));
    }

    /** A computed real or complex value of any magnitude, to at most 15 significant digits. */
    public static String rounded(Product value) {
        if (value.fitsDouble()) {
            return complex(rounded(value.real()), rounded(value.imaginary()));
        }
        return complex(decimal(value.realDecimal()), decimal(value.imaginaryDecimal()));
    }

    /** A short text that reads back as the same double. */
    public static String exact(double value) {
        double size = Math.abs(value);
        if (size == 0) {
            return "0";
        }
        if (size < 1e-5 || size >= 1e14) {
            return decimal(BigDecimal.valueOf(value));
        }
        int exponent = (int) Math.floor(Math.log10(size));
        for (int digits = ROUNDED_DIGITS; ; digits++) {
            int places = digits - 1 - exponent;
            long scaled = scaled(size, places);
            boolean enough = scaled < 1L << 53
                    ? scaled / POWERS_OF_TEN[places] == size
                    : scaled >= POWERS_OF_TEN[EXACT_DIGITS - 1];
            if (enough) {
                return spell(value < 0, Long.toString(scaled), places);
            }
        }
    }

    /** A real or complex value that reads back the same. */
    public static String exact(double real, double imaginary) {
        return complex(exact(real), exact(imaginary));
    }

    /** The integer nearest to size·10^places; the fused step recovers what the product rounds away. */
    private static long scaled(double size, int places) {
        double product = size * POWERS_OF_TEN[places];
        long whole = (long) product;
        return whole + Math.round((product - (double) whole) + Math.fma(size, POWERS_OF_TEN[places], -product));
    }

    private static String complex(String real, String imaginary) {
        return imaginary.equals("0") ? real : real + (imaginary.charAt(0) == '-' ? "" : "+") + imaginary + "i";
    }

    private static String decimal(BigDecimal value) {
        return value.signum() == 0
                ? "0"
                : spell(value.signum() < 0, value.unscaledValue().abs().toString(), value.scale());
    }

    /** The number ±digits·10^−places, without trailing zeros. */
    private static String spell(boolean negative, String digits, int places) {
        int exponent = digits.length() - 1 - places;
        int length = digits.length();
        while (length > 1 && digits.charAt(length - 1) == '0') {
            length--;
        }
        boolean scientific = exponent < SMALLEST_PLAIN_EXPONENT || exponent >= ROUNDED_DIGITS;
        int whole = scientific ? 1 : exponent + 1;
        StringBuilder text = new StringBuilder(24).append(negative ? "-" : "");
        if (whole <= 0) {
            text.append("0.").append("0".repeat(-whole)).append(digits, 0, length);
        } else if (whole >= length) {
            text.append(digits, 0, length).append("0".repeat(whole - length));
        } else {
            text.append(digits, 0, whole).append('.').append(digits, whole, length);
        }
        return (scientific ? text.append('e').append(exponent) : text).toString();
    }
}
