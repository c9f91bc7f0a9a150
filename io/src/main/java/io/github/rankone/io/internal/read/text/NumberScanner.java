package io.github.rankone.io.internal.read.text;

import io.github.rankone.io.internal.read.number.NearestDouble;
import io.github.rankone.io.internal.read.number.NumberSyntax;

/** Reads plain numbers from a block, eight digits at a time. Whatever it declines goes to {@link NumberSyntax}. */
public final class NumberScanner {
    private static final int MAX_DIGITS = 19;
    private static final long[] POWERS_OF_TEN = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000};

    private final int mark;

    /** The mark is the decimal point or comma, or a digit to take whole numbers only. */
    public NumberScanner(char mark) {
        this.mark = mark;
    }

    /** How many of a word's bytes are digits, counted from the first. */
    public static int leadingDigits(long word) {
        long offsets = word ^ 0x3030303030303030L;
        return Long.numberOfTrailingZeros((offsets | (offsets + 0x7676767676767676L)) & 0x8080808080808080L) >>> 3;
    }

    /** The number that a word's first 1 to 8 digits spell: three products join them in pairs, fours and eights. */
    public static int digitsValue(long word, int digits) {
        long value = (word << (64 - 8 * digits)) & 0x0F0F0F0F0F0F0F0FL;
        value = ((value * ((10 << 8) + 1)) >>> 8) & 0x00FF00FF00FF00FFL;
        value = ((value * ((100 << 16) + 1)) >>> 16) & 0x0000FFFF0000FFFFL;
        return (int) ((value * ((10_000L << 32) + 1)) >>> 32);
    }

    /** Stores the number that starts here and returns the position after it, or returns {@link BlockScanner#ODD}. Of a very long fraction digits are left over, which the caller finds where it expects a delimiter. */
    public int scan(Block block, int start, double[] values, int slot) {
        byte[] bytes = block.bytes;

        // Signs come at random, so they are taken without a branch.
        int negative = (((bytes[start] & 0xFF) ^ '-') - 1) >>> 31;
        int first = start + negative;
        int at = first;
        long mantissa = 0;
        for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
            mantissa = 10 * mantissa + digit;
        }
        int digits = at - first;
        int exponent = 0;
        if (bytes[at] == mark) {
            int fraction = ++at;
            long word = block.word(at);
            int run = leadingDigits(word);
            if (run == Long.BYTES) {
                // A double has 15 to 17 digits, at random, so the second and third words are taken without a branch.
                long second = block.word(at + Long.BYTES);
                int secondRun = leadingDigits(second);
                mantissa = append(mantissa * 100_000_000 + digitsValue(word, Long.BYTES), second, secondRun);
                word = block.word(at + 2 * Long.BYTES);
                run = leadingDigits(word) & -(secondRun >>> 3);
                at += Long.BYTES + secondRun;
            }
            mantissa = append(mantissa, word, run);
            at += run;
            exponent = fraction - at;
            digits -= exponent;
        }
        if (digits == 0 || (digits > MAX_DIGITS && digits - leadingZeros(bytes, first) > MAX_DIGITS)) {
            return BlockScanner.ODD;
        }
        if ((bytes[at] | ' ') == 'e') {
            int sign = bytes[++at];
            at += sign == '-' || sign == '+' ? 1 : 0;
            long word = block.word(at);
            int run = leadingDigits(word);
            if (run == 0 || run > 4) {
                return BlockScanner.ODD;
            }
            exponent += sign == '-' ? -digitsValue(word, run) : digitsValue(word, run);
            at += run;
        }
        double value = NearestDouble.of(mantissa, exponent);
        values[slot] = Double.longBitsToDouble(Double.doubleToRawLongBits(value) | (long) negative << 63);
        return Double.isNaN(value) ? BlockScanner.ODD : at;
    }

    private static long append(long mantissa, long word, int digits) {
        return mantissa * POWERS_OF_TEN[digits] + (digitsValue(word, digits) & (-digits >> 31));
    }

    private int leadingZeros(byte[] bytes, int from) {
        int zeros = 0;
        for (int at = from; bytes[at] == '0' || bytes[at] == mark; at++) {
            zeros += bytes[at] == '0' ? 1 : 0;
        }
        return zeros;
    }
}
