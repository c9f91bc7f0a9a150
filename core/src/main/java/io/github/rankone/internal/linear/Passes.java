package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Parallel passes over the rows of M, in blocks that stay in the cache. Not thread-safe. */
public final class Passes {
    /** The most rows in a block. */
    public static final int BLOCK = 1024;

    private static final int SERIAL_ROWS = 1 << 15;
    private static final int MAX_SLICES = 16;

    /** What a pass does with each block of rows. It may be called from several threads. */
    public interface Kernel {
        /** Replaces block[i] = (M x)[from + i] by that row's contribution, and returns a term of the pass's sum. */
        double apply(int from, int count, double[] block);
    }

    private final Design design;
    private final Job job;
    private final int slices;
    private final double[][] partial;

    public Passes(Design design, Job job) {
        this.design = design;
        this.job = job;
        // Each slice sums into its own vector, which pays only while it has many more rows than there are columns.
        int affordable = Integer.highestOneBit(design.rows() / (32 * Math.min(design.columns(), 1 << 25)));
        slices = design.rows() < SERIAL_ROWS ? 1 : Math.max(2, Math.min(MAX_SLICES, affordable));
        partial = new double[slices][];
    }

    /** Runs the kernel on M x, or on zeros without an x, and returns the sum of its terms. */
    public double sum(double @Nullable [] x, Kernel kernel) {
        return run(null, (from, count, block, sums) -> apply(x, kernel, from, count, block));
    }

    /** As {@link #sum}, and sets {@code out} to Mᵀ times the contributions. */
    public double scatter(double @Nullable [] x, Kernel kernel, double[] out) {
        return run(out, (from, count, block, sums) -> {
            double term = apply(x, kernel, from, count, block);
            design.scatter(block, from, count, sums);
            return term;
        });
    }

    /** out = MᵀW M x for rows of width 2, or of width 3 without a sign. */
    void fusedNormalProduct(double[] x, double @Nullable [] weights, double[] out) {
        run(out, (from, count, block, sums) -> {
            if (design.width() == 2) {
                design.addPairNormalProduct(x, weights, from, from + count, sums);
            } else {
                design.addCubicNormalProduct(x, weights, from, from + count, sums);
            }
            return 0;
        });
    }

    private double apply(double @Nullable [] x, Kernel kernel, int from, int count, double[] block) {
        if (x == null) {
            Arrays.fill(block, 0);
        } else {
            design.multiply(x, from, count, block);
        }
        return kernel.apply(from, count, block);
    }

    /** A pass that is free to add anything to its sums. It may be called from several threads. */
    public interface Step {
        double take(int from, int count, double[] block, double[] sums);
    }

    /** Runs the step on every block, with room for one number per row, and sets {@code out} to the total of its sums. */
    public double run(double @Nullable [] out, Step step) {
        double[] terms = new double[slices];
        job.parallel(
                slices, slice -> terms[slice] = runSlice(slice, step, out == null ? new double[0] : sums(slice, out)));
        double sum = terms[0];
        for (int slice = 1; slice < slices; slice++) {
            sum += terms[slice];
            double[] part = partial[slice];
            for (int column = 0; out != null && column < out.length; column++) {
                out[column] += part[column];
            }
        }
        return sum;
    }

    private double[] sums(int slice, double[] out) {
        if (slice > 0 && (partial[slice] == null || partial[slice].length != out.length)) {
            partial[slice] = new double[out.length];
        }
        double[] sums = slice == 0 ? out : partial[slice];
        Arrays.fill(sums, 0);
        return sums;
    }

    private double runSlice(int slice, Step step, double[] sums) {
        int end = Job.cut(design.rows(), slice + 1, slices);
        double[] block = new double[Math.min(BLOCK, design.rows())];
        double sum = 0;
        for (int from = Job.cut(design.rows(), slice, slices), blocks = 1; from < end; from += BLOCK, blocks++) {
            sum += step.take(from, Math.min(BLOCK, end - from), block, sums);
            if (blocks % 256 == 0) {
                job.checkpoint();
            }
        }
        return sum;
    }
}
