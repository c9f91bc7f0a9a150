package io.github.rankone.relax.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kernel against its definition, on both sides of the switch to OpenBLAS and of a tile's edge. */
class DenseTest {
    private static double[] positiveDefinite(int n) {
        double[] matrix = new SplittableRandom(n).doubles((long) n * n, -1, 1).toArray();
        Dense.symmetrise(n, matrix);
        Vectors.add(1, Dense.identity(n, 2 * Math.sqrt(n)), matrix);
        return matrix;
    }

    private static double[] product(int rows, int columns, int inner, double[] a, double[] b) {
        return IntStream.range(0, rows * columns)
                .mapToDouble(at -> IntStream.range(0, inner)
                        .mapToDouble(k -> a[at % rows + k * rows] * b[k + at / rows * inner])
                        .sum())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, Dense.SMALL, Dense.SMALL + 1, 30})
    void multipliesInvertsAndDecomposes(int n) {
        double[] matrix = positiveDefinite(n);
        double[] thin = new SplittableRandom(1).doubles(3L * n).toArray();
        double[] result = new double[3 * n];
        Dense.multiply(n, 3, n, matrix, thin, result);
        assertThat(result).containsExactly(product(n, 3, n, matrix, thin), within(1e-12));

        double[] inverse = matrix.clone();
        assertThat(Dense.invert(n, inverse)).isTrue();
        assertThat(product(n, n, n, matrix, inverse)).containsExactly(Dense.identity(n, 1), within(1e-12));

        Eigen eigen = Eigen.of(n, matrix);
        assertThat(eigen.combine(eigen.values())).containsExactly(matrix, within(1e-12));
        assertThat(Arrays.stream(eigen.values()).boxed().toList()).isSortedAccordingTo(Comparator.reverseOrder());

        for (double flaw : new double[] {-1, Double.NaN}) {
            double[] indefinite = matrix.clone();
            indefinite[0] = flaw;
            assertThat(Dense.cholesky(n, indefinite)).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 256, 257, 600})
    void theTiledCholeskySolves(int n) {
        double[] matrix = positiveDefinite(n);
        double[] x = new SplittableRandom(2).doubles(n, -1, 1).toArray();
        TiledMatrix tiled = new TiledMatrix(n);
        tiled.addOuterProduct(0.5, x);
        for (int at = 0; at < n * n; at++) {
            if (at % n >= at / n) {
                tiled.add(at % n, at / n, matrix[at]);
            }
            matrix[at] += 0.5 * x[at % n] * x[at / n];
        }
        double[] solved = product(n, 1, n, matrix, x);
        assertThat(tiled.factor(new Job(Settings.defaults()))).isTrue();
        tiled.solve(solved);
        assertThat(solved).containsExactly(x, within(1e-11));
    }
}
