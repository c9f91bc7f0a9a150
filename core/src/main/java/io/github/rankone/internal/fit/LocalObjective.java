package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.covariate.Border;
import io.github.rankone.internal.covariate.CovariateSpace;
import io.github.rankone.internal.covariate.LocalSums;
import io.github.rankone.internal.covariate.Regressors;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import org.jspecify.annotations.Nullable;

/** A loss over entries in memory. Not thread-safe. */
public final class LocalObjective implements Objective {
    private final Family family;
    private final Observations data;
    private final Design design;
    private final Regressors regressors;
    private final Passes passes;
    private final Job job;
    private final double[] perRow;
    private final @Nullable PoissonPass products;

    public LocalObjective(Family family, Observations data, Design design, Regressors regressors, Job job) {
        this.family = family;
        this.data = data;
        this.design = design;
        this.regressors = regressors;
        this.job = job;
        passes = new Passes(design, job);
        perRow = new double[data.count()];
        products = family.loss() == Loss.POISSON && regressors.space().size() == 0
                ? new PoissonPass(data, design, passes)
                : null;
        if (family.isLinearInLogs()) {
            passes.sum(null, (from, count, block) -> {
                family.prepare(data, from, count, perRow);
                return 0;
            });
        }
    }

    @Override
    public double evaluate(LogFactors point, double[] descent) {
        double[] factors = products == null ? null : design.exponentials(point.logs());
        if (products != null && factors != null) {
            return products.evaluate(point.logs(), factors, perRow, descent);
        }
        Passes.Kernel kernel = family.kernel(data, design, point, perRow);
        CovariateSpace covariates = regressors.space();
        return passes.run(descent, (from, count, block, sums) -> {
            design.multiply(point.logs(), from, count, block);
            covariates.addTo(block, data, from, count, point.slopes());
            double loss = kernel.apply(from, count, block);
            design.scatter(block, from, count, sums);
            covariates.scatter(block, data, from, count, sums);
            return loss;
        });
    }

    /** Each row's second derivative at the point last evaluated; null if all are 1. */
    public double @Nullable [] weights() {
        return family.isLinearInLogs() ? data.weights() : perRow;
    }

    @Override
    public NormalMatrix curvature() {
        return new LocalNormalMatrix(design, weights(), passes, job);
    }

    @Override
    public Regressors regressors() {
        return regressors;
    }

    @Override
    public Border border() {
        return new Border(new LocalSums(data, design, job), (rows, own, work) -> weights());
    }
}
