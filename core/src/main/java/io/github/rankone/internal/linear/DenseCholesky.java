package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * N = MᵀWM = RᵀR in full, for up to a few thousand columns. Each step takes the column that keeps the largest share of
 * its diagonal. The columns that are left over at the end span the kernel and are held at 0, and because they were
 * chosen in this way a solution cannot grow along the kernel, as it can in a fixed order.
 */
public final class DenseCholesky implements Preconditioner {
    /** The most columns, at which the matrix takes 128 MB and a few seconds. */
    public static final int MAX_COLUMNS = 4000;

    /** A pivot with a smaller share of its diagonal is rounding. */
    private static final double LOST = 1e-13;

    /** Without weights the gap between the pivots and rounding is wide, and this lies in its middle. */
    private static final double DEPENDENT = 1e-11;

    /** This many pivots are applied to the remaining rows at once, so that those pass through the cache less often. */
    private static final int PANEL = 32;

    private static final int ROWS_PER_TASK = 64;

    /** The upper triangle: first S N S, and then its factor R, in the order of the pivots. */
    private final double[][] items;

    /** S, which makes the diagonal of Mᵀ|W|M equal to 1; 0 for a column without weight. */
    private final double[] scales;

    private final int[] order;
    private int pivots;

    /** Factors the scaled matrix less {@code shift} times the identity, until no pivot is left. */
    private DenseCholesky(Design design, double @Nullable [] weights, double shift, double leastPivot, Job job) {
        int size = design.columns();
        Job.requireHeap(8.0 * size * size, "a dense factorisation");
        items = new double[size][size];
        scales = new double[size];
        order = IntStream.range(0, size).toArray();
        assemble(design, weights, shift);
        for (int first = 0; first < size && factorPanel(first, leastPivot); first += PANEL) {
            updateRowsAfter(first, job);
        }
    }

    /** Without weights, every row has weight 1. */
    static DenseCholesky of(Design design, double @Nullable [] weights, Job job) {
        return new DenseCholesky(design, weights, 0, LOST, job);
    }

    /** As many columns as the rank, chosen so that they are well-conditioned. It costs the cube of those in use. */
    public static int[] independentColumns(Design design, Job job) {
        int[] used = design.usedColumns().stream().toArray();
        DenseCholesky cholesky = new DenseCholesky(design.over(used), null, 0, DEPENDENT, job);
        return Gather.of(used, Arrays.copyOf(cholesky.order, cholesky.pivots));
    }

    /** Whether the matrix for this many columns is within the limit, and leaves most of the heap free. */
    public static boolean isAffordable(int columns) {
        return columns <= MAX_COLUMNS
                && 8.0 * columns * columns < Runtime.getRuntime().maxMemory() / 3.0;
    }

    private void assemble(Design design, double @Nullable [] weights, double shift) {
        int[] columns = new int[design.width()];
        for (int row = 0; row < design.rows(); row++) {
            double weight = weights == null ? 1 : weights[row];
            for (int slot = 0; slot < columns.length; slot++) {
                int column = design.column(row, slot);
                columns[slot] = column;
                items[column][column] += weight;
                scales[column] += Math.abs(weight);
                for (int earlier = 0; earlier < slot; earlier++) {
                    int other = columns[earlier];
                    items[Math.min(column, other)][Math.max(column, other)] +=
                            design.sign(slot) * design.sign(earlier) * (other == column ? 2 * weight : weight);
                    scales[column] += other == column ? 2 * Math.abs(weight) : 0;
                }
            }
        }
        Arrays.setAll(scales, column -> scales[column] > Double.MIN_NORMAL ? 1 / Math.sqrt(scales[column]) : 0);
        for (int i = 0; i < items.length; i++) {
            for (int j = i; j < items.length; j++) {
                items[i][j] = items[i][j] * scales[i] * scales[j];
            }
            items[i][i] -= shift;
        }
    }

    /** Computes the next rows of R; false if the pivots ran out. */
    private boolean factorPanel(int first, double leastPivot) {
        int size = items.length;
        double[] remaining = new double[size];
        Arrays.setAll(remaining, i -> items[i][i]);
        for (int k = first; k < Math.min(size, first + PANEL); k++) {
            int best = k;
            for (int i = k + 1; i < size; i++) {
                best = remaining[i] > remaining[best] ? i : best;
            }
            double pivot = remaining[best];
            if (!(pivot > leastPivot)) {
                return false;
            }
            swap(k, best);
            remaining[best] = remaining[k];
            double[] row = items[k];
            subtractPivotRows(first, k, k);
            double root = Math.sqrt(pivot);
            row[k] = root;
            for (int j = k + 1; j < size; j++) {
                row[j] /= root;
                remaining[j] -= row[j] * row[j];
            }
            pivots++;
        }
        return true;
    }

    private void updateRowsAfter(int first, Job job) {
        int end = first + PANEL;
        int tasks = Math.max(0, (items.length - end + ROWS_PER_TASK - 1) / ROWS_PER_TASK);
        job.parallel(tasks, task -> {
            for (int i = end + task; i < items.length; i += tasks) {
                subtractPivotRows(first, end, i);
            }
        });
    }

    /** Row i loses R[k, i] times row k of R for each k in a range, four at a time. */
    private void subtractPivotRows(int from, int to, int i) {
        double[] row = items[i];
        int k = from;
        for (; k + 4 <= to; k += 4) {
            subtract(row, i, items[k], items[k + 1], items[k + 2], items[k + 3]);
        }
        for (; k < to; k++) {
            double[] pivotRow = items[k];
            double multiple = pivotRow[i];
            for (int j = i; j < row.length; j++) {
                row[j] -= multiple * pivotRow[j];
            }
        }
    }

    private static void subtract(double[] row, int i, double[] a, double[] b, double[] c, double[] d) {
        double timesA = a[i];
        double timesB = b[i];
        double timesC = c[i];
        double timesD = d[i];
        if (timesA != 0 || timesB != 0 || timesC != 0 || timesD != 0) {
            for (int j = i; j < row.length; j++) {
                row[j] -= (timesA * a[j] + timesB * b[j]) + (timesC * c[j] + timesD * d[j]);
            }
        }
    }

    /** Exchanges rows and columns k and p ≥ k of a symmetric matrix of which the upper triangle is held. */
    private void swap(int k, int p) {
        for (int i = 0; i < items.length; i++) {
            if (i != k && i != p) {
                swapItems(Math.min(i, k), Math.max(i, k), Math.min(i, p), Math.max(i, p));
            }
        }
        swapItems(k, k, p, p);
        int column = order[k];
        order[k] = order[p];
        order[p] = column;
    }

    private void swapItems(int i, int j, int k, int l) {
        double item = items[i][j];
        items[i][j] = items[k][l];
        items[k][l] = item;
    }

    /**
     * A factorisation whose quadratic form lies below that of MᵀWM on {@code rank} independent columns, whatever was
     * rounded; null if none was found. It proves that MᵀWM is positive definite off M's kernel. Weights may be negative.
     */
    public static @Nullable DenseCholesky provingDefinite(Design design, double[] weights, int rank, Job job) {
        // Factoring a matrix with a unit diagonal perturbs it by at most n²·ε in norm (Higham, Accuracy and Stability
        // of Numerical Algorithms, theorem 10.3), and summing d terms into each item by at most d·width·ε.
        double size = design.columns() + 2.0;
        double terms = Arrays.stream(design.degrees()).max().orElse(0) + 4.0;
        double rounding = Math.ulp(1.0) * (size * size + terms * design.width() * design.width());
        DenseCholesky cholesky = new DenseCholesky(design, weights, 2 * rounding, 0, job);
        return cholesky.pivots == rank ? cholesky : null;
    }

    @Override
    public void apply(double[] residual, double[] out) {
        double[] work = new double[items.length];
        Arrays.setAll(work, i -> residual[order[i]] * scales[order[i]]);
        for (int i = 0; i < pivots; i++) {
            double[] row = items[i];
            double value = work[i] / row[i];
            work[i] = value;
            for (int j = i + 1; j < pivots; j++) {
                work[j] -= row[j] * value;
            }
        }
        Arrays.fill(out, 0);
        for (int i = pivots - 1; i >= 0; i--) {
            double[] row = items[i];
            double sum = work[i];
            for (int j = i + 1; j < pivots; j++) {
                sum -= row[j] * work[j];
            }
            work[i] = sum / row[i];
            out[order[i]] = work[i] * scales[order[i]];
        }
    }
}
