package io.github.rankone.internal.exact;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reduces the rows of [λS | I] by the method of Lenstra, Lenstra and Lovász. For a large enough λ some rows lose their
 * S part: they are the relations among the rows of S. The others are a short basis of its lattice, and each records in
 * its I part the small multipliers that make it.
 */
final class LatticeReduction {
    private static final double LOVASZ = 0.9;
    private static final int SWEEPS = 400;
    private static final int SWAPS = 3000;

    /** Doubles hold larger integers too roughly to steer by. */
    private static final long LARGEST = 1L << 44;

    private final long[][] rows;
    private final int width;
    private final Job job;

    /** Gram–Schmidt: projections[i][j] is row i's on the j-th orthogonal vector, which has squaredLengths[j]. */
    private final double[][] projections;

    private final double[] squaredLengths;

    LatticeReduction(long[][] matrix, int width, int rank, Job job) {
        this.width = width;
        this.job = job;
        rows = new long[matrix.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOf(matrix[i], width + rows.length);
            rows[i][width + i] = 1;
            requireSmall(rows[i]);
        }
        projections = new double[rows.length][rows.length];
        squaredLengths = new double[rows.length];
        double weight = 1;
        do {
            weight *= 32;
            if (weight > LARGEST) {
                throw swamped();
            }
            // The updates drift, so a sweep counts only once fresh projections confirm it.
            for (int sweep = 0; sweep < SWEEPS && (sweep == 0 || reduce()); sweep++) {
                orthogonalise(weight);
            }
        } while (basis().length > rank);
    }

    /** Modified Gram–Schmidt, twice, since a row may be far longer than what is left of it. */
    private void orthogonalise(double weight) {
        double[][] orthogonal = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            long[] row = rows[i];
            double[] vector = IntStream.range(0, row.length)
                    .mapToDouble(at -> (at < width ? weight : 1) * row[at])
                    .toArray();
            Arrays.fill(projections[i], 0);
            for (int j = 0; j < 2 * i; j++) {
                double[] earlier = orthogonal[j % i];
                double projection = Vectors.dot(vector, earlier) / squaredLengths[j % i];
                projections[i][j % i] += projection;
                for (int at = 0; at < vector.length; at++) {
                    vector[at] -= projection * earlier[at];
                }
            }
            orthogonal[i] = vector;
            squaredLengths[i] = Vectors.dot(vector, vector);
        }
    }

    /** One sweep, cut short before rounding can pile up; true if it changed a row. */
    private boolean reduce() {
        boolean changed = false;
        for (int i = 1, swaps = 0; i < rows.length && swaps < SWAPS; ) {
            for (int j = i - 1; j >= 0; j--) {
                if (Math.abs(projections[i][j]) > 0.51) {
                    subtract(i, j, Math.round(projections[i][j]));
                    changed = true;
                }
            }
            double last = projections[i][i - 1];
            if (squaredLengths[i] < (LOVASZ - last * last) * squaredLengths[i - 1]) {
                swap(i);
                i = Math.max(1, i - 1);
                swaps++;
                changed = true;
            } else {
                i++;
            }
        }
        job.checkpoint();
        return changed;
    }

    private void subtract(int i, int j, long multiple) {
        for (int at = 0; at < rows[i].length; at++) {
            if (Math.abs((double) multiple * rows[j][at]) > 0x1p61) {
                throw swamped();
            }
            rows[i][at] -= multiple * rows[j][at];
        }
        requireSmall(rows[i]);
        for (int earlier = 0; earlier < j; earlier++) {
            projections[i][earlier] -= multiple * projections[j][earlier];
        }
        projections[i][j] -= (double) multiple;
    }

    /** Exchanges rows i − 1 and i, which turns the two orthogonal vectors within their plane. */
    private void swap(int i) {
        double before = projections[i][i - 1];
        double length = squaredLengths[i] + before * before * squaredLengths[i - 1];
        double after = before * squaredLengths[i - 1] / length;
        squaredLengths[i] *= squaredLengths[i - 1] / length;
        squaredLengths[i - 1] = length;
        Collections.swap(Arrays.asList(rows), i - 1, i);
        Collections.swap(Arrays.asList(projections), i - 1, i);
        projections[i][i - 1] = after;
        for (int later = i + 1; later < rows.length; later++) {
            double second = projections[later][i];
            projections[later][i] = projections[later][i - 1] - before * second;
            projections[later][i - 1] = second + after * projections[later][i];
        }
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
            double lack = -Vectors.dot(coefficients, x);
            for (int i = 0; i < angles.length; i++) {
                lack = Math.IEEEremainder(lack + row[width + i] * angles[i], 1);
            }
            double[] direction = coefficients.clone();
            for (double[] earlier : directions) {
                double projection = Vectors.dot(direction, earlier) / Vectors.dot(earlier, earlier);
                Arrays.setAll(direction, at -> direction[at] - projection * earlier[at]);
            }
            double step = lack / Vectors.dot(coefficients, direction);
            Arrays.setAll(x, at -> x[at] + step * direction[at]);
            directions.add(direction);
        }
        return x;
    }
}
