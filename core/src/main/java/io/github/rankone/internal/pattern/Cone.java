package io.github.rankone.internal.pattern;

import io.github.rankone.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Whether a point is a non-negative sum of others, by the first phase of the simplex method with Bland's rule. */
final class Cone {
    private static final double ZERO = 1e-7;

    private Cone() {}

    /**
     * Null if the point is such a sum. Otherwise the proof that it is not: a vector y with y·point > 0 and y·g ≤ 0 for
     * every generator g. The coordinates from {@code firstUnscaled} on may have any unit.
     */
    static double @Nullable [] separator(double[][] generators, double[] point, int firstUnscaled) {
        int count = generators.length;
        // The generators are followed by the point, and then by the unit vectors, under which y appears.
        double[][] tableau = new double[point.length + 1][count + 1 + point.length];
        // The last row sums the others, and so measures what the artificial variables still carry.
        double[] lack = tableau[point.length];
        int[] basis = new int[point.length];
        for (int i = 0; i < point.length; i++) {
            basis[i] = count + i;
            int coordinate = i;
            double unit = i < firstUnscaled
                    ? 1
                    : point[i] != 0
                            ? Math.abs(point[i])
                            : Arrays.stream(generators)
                                    .mapToDouble(generator -> Math.abs(generator[coordinate]))
                                    .reduce(Double.MIN_NORMAL, Math::max);
            double scale = (point[i] < 0 ? -1 : 1) / unit;
            for (int j = 0; j <= count; j++) {
                tableau[i][j] = scale * (j < count ? generators[j][i] : point[i]);
            }
            tableau[i][count + 1 + i] = scale;
            Vectors.addMultiple(lack, 1, tableau[i]);
        }
        for (int pivots = 0; lack[count] > ZERO && pivots < 50 * (count + point.length); pivots++) {
            int entering = IntStream.range(0, count)
                    .filter(j -> lack[j] > ZERO)
                    .findFirst()
                    .orElse(-1);
            int leaving = entering < 0 ? -1 : leaving(tableau, basis, entering, count);
            if (leaving < 0) {
                break;
            }
            pivot(tableau, leaving, entering);
            basis[leaving] = entering;
        }
        return lack[count] <= ZERO ? null : Arrays.copyOfRange(lack, count + 1, lack.length);
    }

    private static int leaving(double[][] tableau, int[] basis, int entering, int rightSide) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < basis.length; i++) {
            double ratio = Math.max(0, tableau[i][rightSide]) / tableau[i][entering];
            if (tableau[i][entering] > ZERO && (ratio < least || (ratio == least && basis[i] < basis[best]))) {
                best = i;
                least = ratio;
            }
        }
        return best;
    }

    private static void pivot(double[][] tableau, int row, int column) {
        double pivot = tableau[row][column];
        Arrays.setAll(tableau[row], j -> tableau[row][j] / pivot);
        for (int i = 0; i < tableau.length; i++) {
            Vectors.addMultiple(tableau[i], i == row ? 0 : -tableau[i][column], tableau[row]);
        }
    }
}
