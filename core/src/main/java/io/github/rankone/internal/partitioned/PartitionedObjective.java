package io.github.rankone.internal.partitioned;

import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.fit.LocalObjective;
import io.github.rankone.internal.fit.Objective;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Preconditioner;
import io.github.rankone.internal.model.LogFactors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A loss over partitions: the sum of each part's loss. A part keeps nothing between passes, so any machine can take it over. */
final class PartitionedObjective implements Objective, NormalMatrix {
    private final Partitions rows;
    private final Family family;
    private LogFactors point;
    private double[] sums = new double[0];

    PartitionedObjective(Partitions rows, Family family, LogFactors start) {
        this.rows = rows;
        this.family = family;
        point = start;
    }

    /** One pass sums the descent, then the Hessian's diagonal, which saves another, and then the loss. */
    @Override
    public double evaluate(LogFactors at, double[] descent) {
        Family sent = family;
        int length = descent.length;
        point = at;
        sums = rows.sum((part, design) -> {
            double[] ownDescent = new double[length];
            LocalObjective local = new LocalObjective(sent, part, design, Job.unlimited(1));
            double loss = local.evaluate(at, ownDescent);
            double[] own = Arrays.copyOf(ownDescent, 2 * length + 1);
            System.arraycopy(local.curvature().diagonal(), 0, own, length, length);
            own[2 * length] = loss;
            return own;
        });
        System.arraycopy(sums, 0, descent, 0, length);
        return sums[2 * length];
    }

    /** The descent at the point last evaluated, which is where Newton's method leaves it. */
    double[] descent() {
        return Arrays.copyOf(sums, sums.length / 2);
    }

    @Override
    public NormalMatrix curvature() {
        return this;
    }

    @Override
    public double[] diagonal() {
        return Arrays.copyOfRange(sums, sums.length / 2, sums.length - 1);
    }

    /** The Hessian of a log fit is the same everywhere, so then the point is not sent. */
    @Override
    public void multiply(double[] x, double[] out) {
        Family sent = family;
        double[] logs = family.isLinearInLogs() ? null : point.logs();
        double[] product = rows.sum((part, design) -> {
            Job job = Job.unlimited(1);
            double[] own = new double[x.length];
            if (logs == null) {
                new LocalNormalMatrix(design, part.weights(), new Passes(design, job), job).multiply(x, own);
            } else {
                LocalObjective local = new LocalObjective(sent, part, design, job);
                local.evaluate(new LogFactors(logs, new double[0]), own);
                local.curvature().multiply(x, own);
            }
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
