package io.github.rankone.internal.covariate;

import io.github.rankone.internal.linear.Symmetric;
import org.jspecify.annotations.Nullable;

/** The blocks that covariates add to a normal matrix MᵀWM. The pass gives W, or null for weights of 1. */
public record Border(RowSums rows, RowSums.Pass<double @Nullable []> weights) {
    double[] withLabels(Residuals residuals) {
        RowSums.Pass<double @Nullable []> sent = weights;
        return rows.sum((part, design, job) -> residuals.withLabels(part, design, sent.apply(part, design, job), job));
    }

    double[][] gram(Residuals residuals) {
        RowSums.Pass<double @Nullable []> sent = weights;
        return Symmetric.unpack(
                rows.sum((part, design, job) -> residuals.gram(part, design, sent.apply(part, design, job), job)),
                residuals.size());
    }
}
