package io.github.rankone.internal.fit;

import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;

/** A loss over entries in memory. Not thread-safe. */
public final class LocalObjective implements Objective {
    private final Family family;
    private final Observations data;
    private final Design design;
    private final Passes passes;
    private final Job job;
    private final double[] perRow;

    public LocalObjective(Family family, Observations data, Design design, Job job) {
        this.family = family;
        this.data = data;
        this.design = design;
        this.job = job;
        passes = new Passes(design, job);
        perRow = new double[data.count()];
        if (family.isLinearInLogs()) {
            passes.sum(null, (from, count, block) -> {
                family.prepare(data, from, count, perRow);
                return 0;
            });
        }
    }

    @Override
    public double evaluate(LogFactors point, double[] descent) {
        return passes.scatter(point.logs(), family.kernel(data, design, point, perRow), descent);
    }

    @Override
    public NormalMatrix curvature() {
        return new LocalNormalMatrix(design, family.isLinearInLogs() ? data.weights() : perRow, passes, job);
    }
}
