package io.github.rankone.internal.model;

import io.github.rankone.CellStatus;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives any cell's status in O(order) time, without the data. A cell's row lies in the row space of M when it is
 * orthogonal to the kernel, so random kernel vectors decide it; the chance of a wrong answer is 2^-60 per cell.
 *
 * @param live the columns that a non-zero entry uses
 * @param kernel a random kernel vector modulo {@link #PRIME}; null if no cell of live columns is free
 * @param signKernel 64 random kernel vectors over GF(2), one in each bit; null if they would decide nothing
 * @param phaseKernel over the complex numbers, kernel vectors modulo {@code phaseModulus}; otherwise empty
 */
public record Determinacy(
        Columns columns,
        BitSet live,
        ZeroSets zeros,
        long @Nullable [] kernel,
        long @Nullable [] signKernel,
        long[][] phaseKernel,
        long phaseModulus)
        implements Serializable {
    /** 2^61 − 2373. It is a safe prime, so no small multiplier has a short period, as 2 has modulo 2^61 − 1. */
    public static final long PRIME = (1L << 61) - 2373;

    public CellStatus status(int... index) {
        int[] row = columns.row(index);
        for (int mode = 0; mode < index.length; mode++) {
            if (row[mode] == Columns.NONE || !live.get(row[mode])) {
                return isZero(row, index.length) ? CellStatus.DETERMINED : CellStatus.FREE;
            }
        }
        return statusOfLive(row);
    }

    private CellStatus statusOfLive(int[] row) {
        if (kernel != null && sum(kernel, row, PRIME) != 0) {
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
            if (sum(vector, row, phaseModulus) != 0) {
                return CellStatus.FINITE;
            }
        }
        return CellStatus.DETERMINED;
    }

    /** Whether every cell of live columns is determined. */
    public boolean fixesLiveCells() {
        return kernel == null && signKernel == null && phaseKernel.length == 0;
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

    private static long sum(long[] vector, int[] row, long modulus) {
        long sum = 0;
        for (int column : row) {
            sum += vector[column];
            sum -= sum >= modulus ? modulus : 0;
        }
        return sum;
    }

    /** The status of the ratio of two columns' factors. */
    public CellStatus statusOfRatio(int above, int below) {
        if (above == Columns.NONE
                || below == Columns.NONE
                || !live.get(above)
                || !live.get(below)
                || (kernel != null && kernel[above] != kernel[below])) {
            return CellStatus.FREE;
        }
        boolean fixed = (signKernel == null || signKernel[above] == signKernel[below])
                && Arrays.stream(phaseKernel).allMatch(vector -> vector[above] == vector[below]);
        return fixed ? CellStatus.DETERMINED : CellStatus.FINITE;
    }
}
