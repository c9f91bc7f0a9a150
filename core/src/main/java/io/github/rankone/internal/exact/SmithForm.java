package io.github.rankone.internal.exact;

import io.github.rankone.LimitException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Diagonalises an integer matrix B of independent rows as U B V = diag(d). Then B x ≡ 0 for x = V[:, t] / d_t. */
final class SmithForm {
    private final int rank;
    private final int width;

    /** B above the identity, which the column operations turn into V. */
    private final BigInteger[][] matrix;

    private SmithForm(long[][] rows, int width) {
        rank = rows.length;
        this.width = width;
        matrix = new BigInteger[rank + width][width];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < width; j++) {
                matrix[i][j] = BigInteger.valueOf(i < rank ? rows[i][j] : i - rank == j ? 1 : 0);
            }
        }
    }

    /** The torsion of the first {@code width} columns of the rows. */
    static Torsion torsion(long[][] rows, int width) {
        SmithForm form = new SmithForm(rows, width);
        BigInteger order = BigInteger.ONE;
        BigInteger modulus = BigInteger.ONE;
        for (int t = 0; t < form.rank; t++) {
            do {
                form.movePivot(t);
            } while (!form.clear(t));
            BigInteger divisor = form.matrix[t][t].abs();
            order = order.multiply(divisor);
            modulus = modulus.divide(modulus.gcd(divisor)).multiply(divisor);
        }
        if (modulus.bitLength() > 61) {
            throw new LimitException("the phases have more than 2^61 choices, too many to tell apart in doubles; give"
                    + " more entries per index");
        }
        List<long[]> vectors = new ArrayList<>();
        for (int t = 0; t < form.rank; t++) {
            BigInteger unit = modulus.divide(form.matrix[t][t].abs());
            if (!unit.equals(modulus)) {
                long[] vector = new long[width];
                for (int j = 0; j < width; j++) {
                    vector[j] = form.matrix[form.rank + j][t]
                            .multiply(unit)
                            .mod(modulus)
                            .longValueExact();
                }
                vectors.add(vector);
            }
        }
        return new Torsion(vectors.toArray(long[][]::new), modulus.longValueExact(), order);
    }

    /** Brings the least non-zero item of what remains to (t, t). */
    private void movePivot(int t) {
        int row = -1;
        int column = -1;
        for (int i = t; i < rank; i++) {
            for (int j = t; j < width; j++) {
                if (matrix[i][j].signum() != 0
                        && (row < 0 || matrix[i][j].abs().compareTo(matrix[row][column].abs()) < 0)) {
                    row = i;
                    column = j;
                }
            }
        }
        Collections.swap(Arrays.asList(matrix), t, row);
        for (BigInteger[] each : matrix) {
            Collections.swap(Arrays.asList(each), t, column);
        }
    }

    /** One round of Euclid's algorithm along row and column t; true if nothing is left in them. */
    private boolean clear(int t) {
        boolean cleared = true;
        for (int i = t + 1; i < rank; i++) {
            BigInteger quotient = matrix[i][t].divide(matrix[t][t]);
            for (int j = t; j < width && quotient.signum() != 0; j++) {
                matrix[i][j] = matrix[i][j].subtract(quotient.multiply(matrix[t][j]));
            }
            cleared &= matrix[i][t].signum() == 0;
        }
        for (int j = t + 1; j < width; j++) {
            BigInteger quotient = matrix[t][j].divide(matrix[t][t]);
            for (int i = t; i < matrix.length && quotient.signum() != 0; i++) {
                matrix[i][j] = matrix[i][j].subtract(quotient.multiply(matrix[i][t]));
            }
            cleared &= matrix[t][j].signum() == 0;
        }
        return cleared;
    }
}
