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
        return run(x, kernel, null);
    }

    /** As {@link #sum}, and sets {@code out} to Mᵀ times the contributions. */
    public double scatter(double @Nullable [] x, Kernel kernel, double[] out) {
        double sum = run(x, kernel, out);
        for (int slice = 1; slice < slices; slice++) {
            double[] part = partial[slice];
            for (int column = 0; column < out.length; column++) {
                out[column] += part[column];
            }
        }
        return sum;
    }

    private double run(double @Nullable [] x, Kernel kernel, double @Nullable [] out) {
        double[] terms = new double[slices];
        job.parallel(slices, slice -> terms[slice] = runSlice(slice, x, kernel, out == null ? null : sums(slice, out)));
        double sum = 0;
        for (double term : terms) {
            sum += term;
        }
        return sum;
    }

    private double[] sums(int slice, double[] out) {
        if (slice > 0 && partial[slice] == null) {
            partial[slice] = new double[out.length];
        }
        double[] sums = slice == 0 ? out : partial[slice];
        Arrays.fill(sums, 0);
        return sums;
    }

    private double runSlice(int slice, double @Nullable [] x, Kernel kernel, double @Nullable [] sums) {
        int end = Job.cut(design.rows(), slice + 1, slices);
        double[] block = new double[Math.min(BLOCK, design.rows())];
        double sum = 0;
        for (int from = Job.cut(design.rows(), slice, slices), blocks = 1; from < end; from += BLOCK, blocks++) {
            int count = Math.min(BLOCK, end - from);
            if (x == null) {
                Arrays.fill(block, 0);
            } else {
                design.multiply(x, from, count, block);
            }
            sum += kernel.apply(from, count, block);
            if (sums != null) {
                design.scatter(block, from, count, sums);
            }
            if (blocks % 256 == 0) {
                job.checkpoint();
            }
        }
        return sum;
    }
}
