package io.github.rankone.io.internal.read.number;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The double nearest to mantissa·10^exponent, by the method of Eisel and Lemire (arXiv:2101.11408). */
public final class NearestDouble {
    private static final int MIN_EXPONENT = -326;
    private static final int MAX_EXPONENT = 308;
    private static final double[] EXACT_POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    /** The leading 128 bits of each power of ten, computed when first needed. Racing threads store equal records. */
    private static final @Nullable Power[] POWERS = new Power[MAX_EXPONENT - MIN_EXPONENT + 1];

    private record Power(long high, long low) {}

    private NearestDouble() {}

    /** The mantissa is unsigned. The answer is NaN where it is not a normal double, or is too near a tie to call. */
    public static double of(long mantissa, int exponent) {
        // Division would be exact up to 2^53. But printed doubles lie on both sides of that at random, so a branch
        // on it would often be mispredicted.
        if (mantissa >>> 47 == 0 && Math.abs(exponent) < EXACT_POWERS.length) {
            return exponent < 0 ? mantissa / EXACT_POWERS[-exponent] : mantissa * EXACT_POWERS[exponent];
        }
        if (mantissa == 0 || exponent < MIN_EXPONENT || exponent > MAX_EXPONENT) {
            return Double.NaN;
        }
        Power power = POWERS[exponent - MIN_EXPONENT];
        if (power == null) {
            power = power(exponent);
        }
        int shift = Long.numberOfLeadingZeros(mantissa);
        long normalised = mantissa << shift;
        // Both factors have their top bit set, which makes this the high half of their unsigned product.
        long high = Math.multiplyHigh(normalised, power.high) + normalised + power.high;
        long tail = high & 0x3FF;
        if (((tail + 1) & 0x1FE) == 0) {
            return nearBoundary(normalised, shift, exponent, power, high);
        }
        return round(high, shift, exponent);
    }

    /** The next 64 bits of the power settle all but the ties. */
    private static double nearBoundary(long normalised, int shift, int exponent, Power power, long roughHigh) {
        long carried = Math.multiplyHigh(normalised, power.low) + power.low + (power.low < 0 ? normalised : 0);
        long low = normalised * power.high + carried;
        long high = Long.compareUnsigned(low, carried) < 0 ? roughHigh + 1 : roughHigh;
        double below = round(low == 0 ? high - 1 : high, shift, exponent);
        double above = round(low == -1 ? high + 1 : high, shift, exponent);
        return below == above ? below : Double.NaN;
    }

    private static double round(long high, int shift, int exponent) {
        int top = (int) (high >>> 63);
        long significand = ((high >>> (top + 9)) + 1) >>> 1;
        // 217706 / 2^16 is the binary logarithm of 10.
        long biased = ((217_706L * exponent) >> 16) + 1086 + top - shift;
        // The leading bit of the significand, and a carry out of it, add to the exponent.
        return biased < 1 || biased > 2045 ? Double.NaN : Double.longBitsToDouble(((biased - 1) << 52) + significand);
    }

    private static Power power(int exponent) {
        BigInteger five = BigInteger.valueOf(5).pow(Math.abs(exponent));
        BigInteger bits = exponent >= 0
                ? five.shiftLeft(128 - five.bitLength())
                : BigInteger.ONE.shiftLeft(127 + five.bitLength()).divide(five);
        Power power = new Power(bits.shiftRight(64).longValue(), bits.longValue());
        POWERS[exponent - MIN_EXPONENT] = power;
        return power;
    }
}
