package io.github.rankone.internal.pattern;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Whether a point is a non-negative sum of others, by the first phase of the simplex method with Bland's rule. */
final class Cone {
    private static final double ZERO = 1e-7;

    private Cone() {}

    /** The coordinates from {@code firstUnscaled} on may have any unit. */
    static boolean contains(double[][] generators, double[] point, int firstUnscaled) {
        int count = generators.length;
        double[][] tableau = new double[point.length + 1][count + 1];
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
            for (int j = 0; j <= count; j++) {
                tableau[i][j] = (point[i] < 0 ? -1 : 1) * (j < count ? generators[j][i] : point[i]) / unit;
                lack[j] += tableau[i][j];
            }
        }
        for (int pivots = 0; lack[count] > ZERO && pivots < 50 * (count + point.length); pivots++) {
            int entering = IntStream.range(0, count)
                    .filter(j -> lack[j] > ZERO)
                    .findFirst()
                    .orElse(-1);
            int leaving = entering < 0 ? -1 : leaving(tableau, basis, entering);
            if (leaving < 0) {
                return false;
            }
            pivot(tableau, leaving, entering);
            basis[leaving] = entering;
        }
        return lack[count] <= ZERO;
    }

    private static int leaving(double[][] tableau, int[] basis, int entering) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < basis.length; i++) {
            double ratio = Math.max(0, tableau[i][tableau[i].length - 1]) / tableau[i][entering];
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
            double multiple = i == row ? 0 : tableau[i][column];
            for (int j = 0; j < tableau[i].length; j++) {
                tableau[i][j] -= multiple * tableau[row][j];
            }
        }
    }
}
