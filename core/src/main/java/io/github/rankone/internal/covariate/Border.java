package io.github.rankone.internal.covariate;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The blocks that covariates add to a normal matrix MᵀWM.  */
public record Border(RowSums rows, Weights weights) {
    /** Gives W for some rows, or null for weights of 1. It may be sent to where they are. */
    public interface Weights extends Serializable {
        double @Nullable [] apply(Observations rows, Design design, Job job);
    }

    double[] withLabels(Residuals residuals) {
        Weights sent = weights;
        return rows.sum((part, design, job) -> residuals.withLabels(part, design, sent.apply(part, design, job), job));
    }

    double[][] gram(Residuals residuals) {
        Weights sent = weights;
        return Symmetric.unpack(
                rows.sum((part, design, job) -> residuals.gram(part, design, sent.apply(part, design, job), job)),
                residuals.size());
    }
}
