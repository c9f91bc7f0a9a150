package io.github.rankone.internal.partitioned;

import io.github.rankone.internal.covariate.Border;
import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Preconditioner;
import io.github.rankone.internal.model.Observations;
import org.jspecify.annotations.Nullable;

/** MᵀWM over partitions, each of which computes its weights again in every pass; null stands for weights of 1. */
record PartitionedNormalMatrix(RowSums rows, Border.Weights weights, double[] diagonal) implements NormalMatrix {
    /** With a pass for the diagonal. */
    static PartitionedNormalMatrix of(RowSums rows, Border.Weights weights) {
        return new PartitionedNormalMatrix(
                rows,
                weights,
                rows.sum(
                        (part, design, job) -> local(weights, part, design, job).diagonal()));
    }

    private static NormalMatrix local(Border.Weights weights, Observations part, Design design, Job job) {
        return new LocalNormalMatrix(design, weights.apply(part, design, job), new Passes(design, job), job);
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Border.Weights sent = weights;
        double[] product = rows.sum((part, design, job) -> {
            double[] own = new double[x.length];
            local(sent, part, design, job).multiply(x, own);
            return own;
        });
        System.arraycopy(product, 0, out, 0, out.length);
    }

    @Override
    public @Nullable Preconditioner eliminate(int effort) {
        return null;
    }

    /** The partitions' own limit of passes ends a slow solve. */
    @Override
    public int iterationLimit() {
        return Integer.MAX_VALUE;
    }
}
