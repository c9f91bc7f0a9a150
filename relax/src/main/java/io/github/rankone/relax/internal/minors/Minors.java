package io.github.rankone.relax.internal.minors;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What the 2×2 minors say about X = a·bᵀ, as a graph.
 *
 * <p>The vertices are the rows of X and then its columns, or the indices of a symmetric tensor, and a point v holds a
 * number for each. Each cell of X that an entry uses is an edge, and the minors say exactly that
 *
 * <pre>v[from[e]]·v[to[e]] = t[classes[e]]·weights[e]</pre>
 *
 * for one unknown t per class. Class 0 is the pivot's. A cell that is forced to be zero has the class {@link #ZERO}.
 *
 * @param rows the number of rows of X
 * @param anchors for each class a cell of weight 1: the pivot in class 0, the largest in the others; empty if the pivot
 *     is forced to be zero
 * @param slacks a bound on the error of the logarithm of each weight, given the tolerance
 * @param dimension the dimension of the space of solutions on these cells
 * @param contradictory whether the cell of a non-zero entry is forced to be zero, which rules out any completion
 */
public record Minors(
        boolean symmetric,
        int rows,
        int vertices,
        int[] from,
        int[] to,
        int[] classes,
        double[] weights,
        double[] slacks,
        int pivot,
        int[] anchors,
        int dimension,
        boolean contradictory) {
    public static final int ZERO = -1;
    public static final String NO_PIVOT = "no non-zero entry has the pivot's two indices";
    public static final String CONTRADICTION = "the minors force a·b to be 0 at a non-zero entry";

    /** The pivot is a row and a column that a non-zero entry has, or empty for those of the largest entry. */
    public static Minors of(Slices slices, int[] pivot, double tolerance, Job job) {
        return new MinorsBuilder(slices, tolerance, job).build(pivot);
    }

    public int cells() {
        return from.length;
    }

    public int columns() {
        return symmetric ? rows : vertices - rows;
    }

    public boolean pivotIsZero() {
        return classes[pivot] == ZERO;
    }

    public double product(double[] point, int cell) {
        return point[from[cell]] * point[to[cell]];
    }

    /** The largest relative error of the equations at a point; infinite if a coordinate is 0 or a cell must be. */
    public double mismatch(double[] point) {
        double[] scales = scales(point);
        double worst = 0;
        for (int cell = 0; cell < from.length; cell++) {
            if (classes[cell] == ZERO) {
                return Double.POSITIVE_INFINITY;
            }
            double error = Math.abs(product(point, cell) / (scales[classes[cell]] * weights[cell]) - 1);
            if (!(error <= worst)) {
                worst = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
            }
        }
        return worst;
    }

    /** Moves an approximate point onto the equations, keeping its signs; empty if no such point is near. */
    public Optional<double[]> polish(double[] point, double tolerance, Job job) {
        if (mismatch(point) == Double.POSITIVE_INFINITY) {
            return Optional.empty();
        }
        double[] numbers = Arrays.copyOf(point, vertices + anchors.length);
        double[] scales = scales(point);
        for (int each = 0; each < scales.length; each++) {
            numbers[vertices + each] = 1 / scales[each];
        }
        Design design = new Design(
                List.of(new Term(from, 0), new Term(to, 0), new Term(classes, vertices)), cells(), numbers.length);
        return Polish.of(design, weights, numbers, job)
                .map(polished -> Arrays.copyOf(polished, vertices))
                .filter(polished -> isSatisfiedBy(polished, tolerance));
    }

    /** Whether a point meets the equations about as well as entries with this tolerance allow. */
    public boolean isSatisfiedBy(double[] point, double tolerance) {
        return mismatch(point) <= Math.min(0.9, 1e-9 + 20 * tolerance);
    }

    private double[] scales(double[] point) {
        double[] scales = new double[anchors.length];
        Arrays.setAll(scales, each -> product(point, anchors[each]));
        return scales;
    }
}
