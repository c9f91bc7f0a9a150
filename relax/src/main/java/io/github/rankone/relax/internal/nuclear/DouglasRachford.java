package io.github.rankone.relax.internal.nuclear;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.Relaxation.Status;
import io.github.rankone.relax.internal.dense.Dense;
import io.github.rankone.relax.internal.dense.Eigen;
import io.github.rankone.relax.internal.dense.Vectors;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.model.Budget;
import java.util.Arrays;

/**
 * Solves the relaxation by splitting it into its objective and its constraints.
 *
 * <pre>X = shrink(Z),  Z ← Z + project(2X − Z) − X</pre>
 *
 * <p>At a fixed point X is feasible and (Z − X)/γ is a subgradient normal to the constraints, so the size of the step
 * bounds both errors. The matrices are stored with their shorter side as the rows.
 */
final class DouglasRachford {
    private static final double ACCURACY = 1e-9;

    /** γ, as a share of the size of the fixed cells. Optima of a high rank want it smaller, and those of rank 1 larger. */
    private static final double STEP = 0.06;

    private static final int MAX_HEIGHT = 2000;

    private final Minors minors;
    private final int sign;
    private final boolean transposed;
    private final int height;
    private final int width;
    private final int[] places;
    private final double[] x;
    private final double threshold;

    DouglasRachford(Minors minors, int sign) {
        this.minors = minors;
        this.sign = sign;
        transposed = minors.rows() > minors.columns();
        height = Math.min(minors.rows(), minors.columns());
        width = Math.max(minors.rows(), minors.columns());
        x = new double[height * width];
        places = new int[minors.cells()];
        int columnOffset = minors.vertices() - minors.columns();
        double squares = 0;
        for (int cell = 0; cell < places.length; cell++) {
            int row = minors.from()[cell];
            int column = minors.to()[cell] - columnOffset;
            places[cell] = transposed ? column + row * height : row + column * height;
            squares += minors.classes()[cell] == 0 ? copies(cell) * Math.pow(minors.weights()[cell], 2) : 0;
        }
        threshold = STEP * Math.sqrt(squares);
    }

    /** Whether the work space fits, and one eigendecomposition, which nothing can interrupt, takes seconds at most. */
    static boolean fits(Minors minors) {
        return Math.min(minors.rows(), minors.columns()) <= MAX_HEIGHT
                && Budget.fitsHeap(8.0 * (2 * Anderson.MEMORY + 10) * minors.rows() * minors.columns());
    }

    static double secondsPerIteration(Minors minors) {
        int height = Math.min(minors.rows(), minors.columns());
        return Eigen.seconds(height) + (2e-8 + 4 * height / Dense.FLOPS) * minors.rows() * minors.columns();
    }

    Optimum solve(int maxIterations, Job job) {
        double[] z = new double[x.length];
        double[] step = new double[x.length];
        Anderson anderson = new Anderson(x.length);
        project(z);
        double previous = Double.POSITIVE_INFINITY;
        for (int iteration = 1; iteration <= maxIterations; iteration++) {
            job.checkpoint();
            Eigen shrunk = shrink(z);
            Vectors.sum(x, -1, z, step);
            Vectors.add(1, x, step);
            project(step);
            Vectors.add(-1, x, step);
            double size = Vectors.norm(step);
            if (size <= ACCURACY * threshold) {
                return optimum(shrunk, iteration);
            }
            if (anderson.hasMixed() && !(size <= 2 * previous)) {
                anderson.retreat(z);
            } else {
                previous = size;
                anderson.advance(z, step);
            }
        }
        return Optimum.none(Status.STOPPED, maxIterations);
    }

    /**
     * Sets X to Z with its singular values, or its eigenvalues if symmetric, lowered by γ and cut off at 0. Returns the
     * singular values and left singular vectors of X.
     */
    private Eigen shrink(double[] z) {
        double[] square = z;
        if (!minors.symmetric()) {
            square = new double[height * height];
            Dense.multiplyTransposed(height, height, width, z, z, square);
        }
        Eigen eigen = Eigen.of(height, square);
        double[] values = eigen.values();
        Arrays.setAll(
                values,
                k -> Math.max(0, (minors.symmetric() ? values[k] : Math.sqrt(Math.max(0, values[k]))) - threshold));
        double[] kept = Arrays.copyOf(values, Eigen.rank(values, 0));
        if (minors.symmetric()) {
            System.arraycopy(eigen.combine(kept), 0, x, 0, x.length);
        } else {
            Arrays.setAll(kept, k -> values[k] / (values[k] + threshold));
            Dense.multiply(height, width, height, eigen.combine(kept), z, x);
        }
        return eigen;
    }

    /** Replaces each class by the nearest multiple of its weights; the pivot's multiple is fixed. */
    private void project(double[] matrix) {
        double[] products = new double[minors.dimension()];
        double[] squares = new double[minors.dimension()];
        int[] classes = minors.classes();
        double[] weights = minors.weights();
        for (int cell = 0; cell < places.length; cell++) {
            if (classes[cell] > 0) {
                products[classes[cell]] += copies(cell) * weights[cell] * matrix[places[cell]];
                squares[classes[cell]] += copies(cell) * weights[cell] * weights[cell];
            }
        }
        for (int cell = 0; cell < places.length; cell++) {
            double multiple = classes[cell] > 0 ? products[classes[cell]] / squares[classes[cell]] : sign;
            matrix[places[cell]] = multiple * weights[cell];
            if (minors.symmetric()) {
                matrix[minors.to()[cell] + minors.from()[cell] * height] = matrix[places[cell]];
            }
        }
    }

    private int copies(int cell) {
        return minors.symmetric() && minors.from()[cell] != minors.to()[cell] ? 2 : 1;
    }

    private Optimum optimum(Eigen shrunk, int iterations) {
        double[] leading = new double[minors.vertices()];
        System.arraycopy(shrunk.vectors(), 0, leading, transposed ? width : 0, height);
        for (int j = 0; !minors.symmetric() && j < width; j++) {
            leading[transposed ? j : height + j] = Vectors.dot(x, j * height, shrunk.vectors(), 0, height);
        }
        double[] spectrum = shrunk.values();
        return new Optimum(
                Status.OPTIMAL,
                Arrays.stream(spectrum).sum(),
                ACCURACY,
                iterations,
                spectrum,
                leading,
                Optimum.rowsOf(minors, x, 0, transposed ? height : 1, transposed ? 1 : height));
    }
}
