package io.github.rankone.internal.model;

import io.github.rankone.CellStatus;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives any cell's status in O(order) time, without the data. A cell's row lies in the row space of M when it is
 * orthogonal to the kernel, so random kernel vectors decide it; the chance of a wrong answer is 2^-60 per cell.
 *
 * @param live the columns that a non-zero entry uses
 * @param kernel a random kernel vector modulo {@link #PRIME}; null if no cell of live columns is free
 * @param signKernel 64 random kernel vectors over GF(2), one in each bit; null if they would decide nothing
 * @param phaseKernel over the complex numbers, kernel vectors modulo {@code phaseModulus}; otherwise empty
 * @param angleKernel a random kernel vector of the phases, where their matrix is not that of the sizes; otherwise null
 */
public record Determinacy(
        Columns columns,
        BitSet live,
        ZeroSets zeros,
        long @Nullable [] kernel,
        long @Nullable [] signKernel,
        long[][] phaseKernel,
        long phaseModulus,
        long @Nullable [] angleKernel)
        implements Serializable {
    /** 2^61 − 2373. It is a safe prime, so no small multiplier has a short period, as 2 has modulo 2^61 − 1. */
    public static final long PRIME = (1L << 61) - 2373;

    public CellStatus status(int... index) {
        int[] row = columns.row(index);
        for (int mode = 0; mode < index.length; mode++) {
            if (!isLive(row[mode]) && !(mode < 2 && columns.cancels(index))) {
                return isZero(row, index.length) ? CellStatus.DETERMINED : CellStatus.FREE;
            }
        }
        return fixesSize(row, columns::sign) ? statusOfDirection(row, columns::phaseSign) : CellStatus.FREE;
    }

    public boolean isLive(int column) {
        return column != Columns.NONE && live.get(column);
    }

    /** Whether the size of a product of live factors, each to the power ±1, is determined. */
    public boolean fixesSize(int[] row, IntUnaryOperator signs) {
        return kernel == null || sum(kernel, row, signs, PRIME) == 0;
    }

    /** The status of its sign or phase, if its size is determined. */
    public CellStatus statusOfDirection(int[] row, IntUnaryOperator signs) {
        if (angleKernel != null && sum(angleKernel, row, signs, PRIME) != 0) {
            return CellStatus.FREE;
        }
        if (signKernel != null) {
            long parity = 0;
            for (int column : row) {
                parity ^= signKernel[column];
            }
            if (parity != 0) {
                return CellStatus.FINITE;
            }
        }
        for (long[] vector : phaseKernel) {
            if (sum(vector, row, signs, phaseModulus) != 0) {
                return CellStatus.FINITE;
            }
        }
        return CellStatus.DETERMINED;
    }

    /** Whether every cell of live columns is determined. */
    public boolean fixesLiveCells() {
        return kernel == null && signKernel == null && phaseKernel.length == 0 && angleKernel == null;
    }

    private boolean isZero(int[] row, int order) {
        Arrays.sort(row, 0, order);
        int dead = 0;
        for (int i = 0; i < order; i++) {
            int column = row[i];
            if (column != Columns.NONE && !live.get(column) && (dead == 0 || row[dead - 1] != column)) {
                row[dead++] = column;
            }
        }
        return zeros.anyWithin(row, dead);
    }

    private static long sum(long[] vector, int[] row, IntUnaryOperator signs, long modulus) {
        long sum = 0;
        for (int slot = 0; slot < row.length; slot++) {
            sum += signs.applyAsInt(slot) > 0 ? vector[row[slot]] : modulus - vector[row[slot]];
            sum -= sum >= modulus ? modulus : 0;
        }
        return sum;
    }

    /** The status of the ratio of two columns' factors. */
    public CellStatus statusOfRatio(int above, int below) {
        int[] pair = {above, below};
        IntUnaryOperator signs = slot -> 1 - 2 * slot;
        return isLive(above) && isLive(below) && fixesSize(pair, signs)
                ? statusOfDirection(pair, signs)
                : CellStatus.FREE;
    }
}
