package io.github.rankone.internal.exact;

import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Determinacy;
import java.util.SplittableRandom;

/** Arithmetic on longs: 64 independent lanes of GF(2), or one residue modulo a 61-bit prime that stands in for Q. */
public enum FiniteField {
    BINARY,
    PRIME;

    private static final long P = Determinacy.PRIME;
    private static final long LOW_BITS = (1L << 61) - 1;
    private static final long WRAP = (1L << 61) - P;

    /** The unit, in every lane. */
    public long one() {
        return this == BINARY ? -1 : 1;
    }

    /** How many numbers one long holds. */
    int lanes() {
        return this == BINARY ? Long.SIZE : 1;
    }

    public long add(long a, long b) {
        return this == BINARY ? a ^ b : lift(a + b - P);
    }

    /** The number or its negative. */
    public long times(int sign, long a) {
        return sign > 0 ? a : subtract(0, a);
    }

    /** (M x)[row]. */
    public long dot(Design design, int row, long[] x) {
        long sum = 0;
        for (int slot = 0; slot < design.width(); slot++) {
            sum = add(sum, times(design.sign(slot), x[design.column(row, slot)]));
        }
        return sum;
    }

    /** The sum of a vector's items at these columns. */
    public long sum(long[] vector, int[] columns) {
        long sum = 0;
        for (int column : columns) {
            sum = add(sum, vector[column]);
        }
        return sum;
    }

    public long subtract(long a, long b) {
        return this == BINARY ? a ^ b : lift(a - b);
    }

    public long multiply(long a, long b) {
        return this == BINARY ? a & b : multiplyModPrime(a, b);
    }

    /** The inverse of a non-zero number; over GF(2), of {@link #one()}. */
    public long invert(long a) {
        if (this == BINARY) {
            return a;
        }
        long coefficient = 0;
        long nextCoefficient = 1;
        for (long remainder = P, next = a; next != 0; ) {
            long quotient = remainder / next;
            long newCoefficient = coefficient - quotient * nextCoefficient;
            long newRemainder = remainder - quotient * next;
            coefficient = nextCoefficient;
            nextCoefficient = newCoefficient;
            remainder = next;
            next = newRemainder;
        }
        return lift(coefficient);
    }

    public long random(SplittableRandom random) {
        return this == BINARY ? random.nextLong() : random.nextLong(P);
    }

    /** The residue nearest to 0. */
    public static long signed(long residue) {
        return residue > P / 2 ? residue - P : residue;
    }

    /** From (−P, P) to [0, P). */
    static long lift(long value) {
        return value + ((value >> 63) & P);
    }

    /** Folds the bits above 2^61 back twice, with 2^61 ≡ WRAP. */
    static long multiplyModPrime(long a, long b) {
        long low = a * b;
        long top = Math.multiplyHigh(a, b) << 3 | low >>> 61;
        long folded = top * WRAP;
        long sum = (low & LOW_BITS) + (folded & LOW_BITS) + (Math.multiplyHigh(top, WRAP) << 3 | folded >>> 61) * WRAP;
        return lift((sum & LOW_BITS) + (sum >>> 61) * WRAP - P);
    }
}
