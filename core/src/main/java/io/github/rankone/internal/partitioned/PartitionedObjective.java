package io.github.rankone.internal.partitioned;

import io.github.rankone.internal.covariate.Border;
import io.github.rankone.internal.covariate.Regressors;
import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.fit.LocalObjective;
import io.github.rankone.internal.fit.Objective;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.model.LogFactors;
import java.util.Arrays;

/** A loss over partitions: the sum of each part's loss. A part keeps nothing between passes, so any machine can take it over. */
final class PartitionedObjective implements Objective {
    private final RowSums rows;
    private final Family family;
    private final Regressors regressors;
    private LogFactors point;
    private double[] sums = new double[0];

    PartitionedObjective(RowSums rows, Family family, Regressors regressors, LogFactors start) {
        this.rows = rows;
        this.family = family;
        this.regressors = regressors;
        point = start;
    }

    /** One pass sums the descent, then the Hessian's diagonal, which saves another, and then the loss. */
    @Override
    public double evaluate(LogFactors at, double[] descent) {
        Family sent = family;
        Regressors centres = regressors.centresOnly();
        int length = descent.length;
        point = at;
        sums = rows.sum((part, design, job) -> {
            double[] ownDescent = new double[length];
            LocalObjective local = new LocalObjective(sent, part, design, centres, job);
            double loss = local.evaluate(at, ownDescent);
            double[] own = Arrays.copyOf(ownDescent, length + design.columns() + 1);
            System.arraycopy(local.curvature().diagonal(), 0, own, length, design.columns());
            own[own.length - 1] = loss;
            return own;
        });
        System.arraycopy(sums, 0, descent, 0, length);
        return sums[sums.length - 1];
    }

    /** The descent of the log-factors at the point last evaluated, which is where Newton's method leaves it. */
    double[] descent() {
        return Arrays.copyOf(sums, point.logs().length);
    }

    @Override
    public NormalMatrix curvature() {
        return new PartitionedNormalMatrix(
                rows, weights(), Arrays.copyOfRange(sums, sums.length - 1 - point.logs().length, sums.length - 1));
    }

    @Override
    public Regressors regressors() {
        return regressors;
    }

    @Override
    public Border border() {
        return new Border(rows, weights());
    }

    /** The Hessian of a log fit is the same everywhere, so then the point is not sent. */
    private Border.Weights weights() {
        if (family.isLinearInLogs()) {
            return (part, design, job) -> part.weights();
        }
        Family sent = family;
        Regressors centres = regressors.centresOnly();
        LogFactors sizes = point.withTurns(new double[0]);
        return (part, design, job) -> {
            LocalObjective local = new LocalObjective(sent, part, design, centres, job);
            local.evaluate(sizes, new double[design.columns() + sizes.slopes().length]);
            return local.weights();
        };
    }
}
