package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.ConjugateGradients;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reduces the rows of [λS | I] by the method of Lenstra, Lenstra and Lovász. For a large enough λ some rows lose their
 * S part: they are the relations among the rows of S. The others are a short basis of its lattice, and each records in
 * its I part the small multipliers that make it.
 */
final class LatticeReduction {
    private static final double LOVASZ = 0.9;

    /** Doubles hold larger integers too roughly to steer by. */
    private static final long LARGEST = 1L << 44;

    private final long[][] rows;
    private final int width;
    private final double[][] orthogonal;
    private final double[] squaredLengths;
    private final Job job;
    private double weight = 1;

    LatticeReduction(long[][] matrix, int width, int rank, Job job) {
        this.width = width;
        this.job = job;
        rows = new long[matrix.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOf(matrix[i], width + rows.length);
            rows[i][width + i] = 1;
            requireSmall(rows[i]);
        }
        orthogonal = new double[rows.length][width + rows.length];
        squaredLengths = new double[rows.length];
        do {
            weight *= 256;
            if (weight > LARGEST) {
                throw swamped();
            }
            reduce();
        } while (basis().length > rank);
    }

    private void reduce() {
        long swaps = 0;
        for (int i = 0; i < rows.length; ) {
            job.checkpoint();
            double lastProjection = shorten(i);
            if (i > 0 && squaredLengths[i] < (LOVASZ - lastProjection * lastProjection) * squaredLengths[i - 1]) {
                long[] row = rows[i];
                rows[i] = rows[i - 1];
                rows[--i] = row;
                if (++swaps > 200L * rows.length * rows.length) {
                    throw swamped();
                }
            } else {
                i++;
            }
        }
    }

    /** Subtracts earlier rows from row i until its projections on them are at most ½; returns that on row i − 1. */
    private double shorten(int i) {
        for (int pass = 0; pass < 50; pass++) {
            double[] vector = orthogonal[i];
            Arrays.setAll(vector, at -> at < width ? weight * rows[i][at] : (double) rows[i][at]);
            boolean changed = false;
            double last = 0;
            for (int j = i - 1; j >= 0; j--) {
                double projection = ConjugateGradients.dot(vector, orthogonal[j]) / squaredLengths[j];
                long multiple = Math.abs(projection) > 0.51 ? Math.round(projection) : 0;
                last = j == i - 1 ? projection : last;
                changed |= multiple != 0;
                subtract(i, j, multiple);
            }
            if (!changed) {
                orthogonalise(i);
                return last;
            }
        }
        throw swamped();
    }

    private void subtract(int i, int j, long multiple) {
        for (int at = 0; multiple != 0 && at < rows[i].length; at++) {
            if (Math.abs((double) multiple * rows[j][at]) > 0x1p61) {
                throw swamped();
            }
            rows[i][at] -= multiple * rows[j][at];
            orthogonal[i][at] = at < width ? weight * rows[i][at] : (double) rows[i][at];
        }
        if (multiple != 0) {
            requireSmall(rows[i]);
        }
    }

    /** Modified Gram–Schmidt, twice, since the row may be far longer than what is left of it. */
    private void orthogonalise(int i) {
        double[] vector = orthogonal[i];
        for (int j = 0; j < 2 * i; j++) {
            double[] earlier = orthogonal[j % i];
            double projection = ConjugateGradients.dot(vector, earlier) / squaredLengths[j % i];
            for (int at = 0; at < vector.length; at++) {
                vector[at] -= projection * earlier[at];
            }
        }
        squaredLengths[i] = ConjugateGradients.dot(vector, vector);
    }

    private static void requireSmall(long[] row) {
        for (long item : row) {
            if (Math.abs(item) > LARGEST) {
                throw swamped();
            }
        }
    }

    private static LimitException swamped() {
        return new LimitException(
                "the integers of this pattern grow so large that rounding swamps the phases; give more"
                        + " entries per index");
    }

    private boolean isRelation(long[] row) {
        return Arrays.stream(row, 0, width).allMatch(item -> item == 0);
    }

    /** Independent rows of the S part, each followed by its multipliers. */
    long[][] basis() {
        return Arrays.stream(rows).filter(row -> !isRelation(row)).toArray(long[][]::new);
    }

    /** Multipliers under which the rows of S sum to 0. */
    List<long[]> relations() {
        return Arrays.stream(rows)
                .filter(this::isRelation)
                .map(row -> Arrays.copyOfRange(row, width, row.length))
                .toList();
    }

    /** The shortest x with S x = angles modulo 1 on the basis rows, which are independent, so any wrap will do. */
    double[] solve(double[] angles) {
        double[] x = new double[width];
        List<double[]> directions = new ArrayList<>();
        for (long[] row : basis()) {
            double[] coefficients =
                    Arrays.stream(row, 0, width).asDoubleStream().toArray();
            double lack = -ConjugateGradients.dot(coefficients, x);
            for (int i = 0; i < angles.length; i++) {
                lack = Math.IEEEremainder(lack + row[width + i] * angles[i], 1);
            }
            double[] direction = coefficients.clone();
            for (double[] earlier : directions) {
                double projection =
                        ConjugateGradients.dot(direction, earlier) / ConjugateGradients.dot(earlier, earlier);
                Arrays.setAll(direction, at -> direction[at] - projection * earlier[at]);
            }
            double step = lack / ConjugateGradients.dot(coefficients, direction);
            Arrays.setAll(x, at -> x[at] + step * direction[at]);
            directions.add(direction);
        }
        return x;
    }
}
