package io.github.rankone.internal.program;

import io.github.rankone.internal.linear.Vectors;
import java.util.Arrays;

/**
 * B⁻¹ of the simplex method, dense. Its column k is <i>edge</i> k, which raises basis row k by 1 and moves no other.
 * An exchange of rows subtracts an outer product; several are gathered and applied in one pass, since passing over
 * the matrix costs more than the arithmetic. Not thread-safe.
 */
final class BasisInverse {
    private static final int GATHERED = 8;

    /** B⁻¹ = items − Σ edges[p]·multiples[p]ᵀ over the pending p. */
    private final double[][] items;

    private final double[][] edges;
    private final double[][] multiples;
    private int pending;

    /** The identity on the first columns; no edge ever moves the others. */
    BasisInverse(int size, int moving) {

        items = new double[size][size];
        edges = new double[GATHERED][size];
        multiples = new double[GATHERED][size];
        for (int column = 0; column < moving; column++) {
            items[column][column] = 1;
        }
    }

    /** out = one edge. */
    void edge(int place, double[] out) {
        for (int column = 0; column < out.length; column++) {
            out[column] = items[column][place];
        }
        for (int p = 0; p < pending; p++) {
            Vectors.addMultiple(out, -multiples[p][place], edges[p]);
        }
    }

    /** out = vectorᵀB⁻¹, how fast each edge changes vector·x. It is quick for a sparse vector. */
    void rates(double[] vector, double[] out) {
        Arrays.fill(out, 0);
        double[] alongEdges = new double[GATHERED];
        for (int column = 0; column < vector.length; column++) {
            if (vector[column] != 0) {
                Vectors.addMultiple(out, vector[column], items[column]);
                for (int p = 0; p < pending; p++) {
                    alongEdges[p] += vector[column] * edges[p][column];
                }
            }
        }
        for (int p = 0; p < pending; p++) {
            Vectors.addMultiple(out, -alongEdges[p], multiples[p]);
        }
    }

    /** Each edge k loses multiple[k] times this edge. */
    void subtract(double[] edge, double[] multiple) {
        System.arraycopy(edge, 0, edges[pending], 0, edge.length);
        System.arraycopy(multiple, 0, multiples[pending], 0, edge.length);
        if (++pending == GATHERED) {
            for (int column = 0; column < items.length; column++) {
                for (int p = 0; p < GATHERED; p += 4) {
                    applyFour(column, p);
                }
            }
            pending = 0;
        }
    }

    private void applyFour(int column, int p) {
        double a = edges[p][column];
        double b = edges[p + 1][column];
        double c = edges[p + 2][column];
        double d = edges[p + 3][column];
        if (a == 0 && b == 0 && c == 0 && d == 0) {
            return;
        }
        double[] row = items[column];
        double[] first = multiples[p];
        double[] second = multiples[p + 1];
        double[] third = multiples[p + 2];
        double[] fourth = multiples[p + 3];
        for (int k = 0; k < row.length; k++) {
            row[k] -= (a * first[k] + b * second[k]) + (c * third[k] + d * fourth[k]);
        }
    }
}
