package io.github.rankone.spark;

import io.github.rankone.Loss;
import io.github.rankone.internal.fit.LocalObjective;
import io.github.rankone.internal.fit.Objective;
import io.github.rankone.internal.fit.Point;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Preconditioner;
import io.github.rankone.internal.model.Columns;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A loss over the entries on the executors: the sum of each block's loss, as the core computes it. */
final class DistributedObjective implements Objective, NormalMatrix {
    private final Blocks blocks;
    private final Terms terms;
    private final long passLimit;
    private final Job job;
    private Point point;
    private double[] diagonal = new double[0];
    private double[] lastDescent = new double[0];
    private int passes;

    /** The span is that of the fitted rows; null if no zero is separated. */
    DistributedObjective(Blocks blocks, Loss loss, @Nullable Span fitted, Point start, long passLimit, Job job) {
        this.blocks = blocks;
        this.passLimit = passLimit;
        this.job = job;
        terms = new Terms(loss, blocks.columns(), fitted);
        point = start;
    }

    /** The Hessian's diagonal comes along, which saves a pass. */
    @Override
    public double evaluate(Point at, double[] descent) {
        Terms shared = terms;
        double[] sums = pass(block -> shared.evaluate(block, at));
        point = at;
        lastDescent = Arrays.copyOf(sums, descent.length);
        System.arraycopy(sums, 0, descent, 0, descent.length);
        diagonal = Arrays.copyOfRange(sums, descent.length, 2 * descent.length);
        return sums[2 * descent.length];
    }

    /** The descent at a point, without a pass if that was the last one evaluated. */
    double[] descent(Point at) {
        if (!Arrays.equals(at.logs(), point.logs())) {
            evaluate(at, new double[at.logs().length]);
        }
        return lastDescent;
    }

    @Override
    public NormalMatrix curvature() {
        return this;
    }

    @Override
    public double[] diagonal() {
        return diagonal;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        Terms shared = terms;
        double[] logs = terms.loss() == Loss.LOG ? null : point.logs();
        System.arraycopy(pass(block -> shared.multiply(block, logs, x)), 0, out, 0, out.length);
    }

    @Override
    public @Nullable Preconditioner eliminate(int effort) {
        return null;
    }

    /** The limit of passes ends a slow solve. */
    @Override
    public int iterationLimit() {
        return Integer.MAX_VALUE;
    }

    private double[] pass(Blocks.Task<double[]> task) {
        if (++passes > passLimit) {
            throw new LimitException(
                    "the fit did not converge in " + passLimit + " passes, so the pattern is too thin for"
                            + " the distributed solver; raise " + Limits.PASSES + ", or " + Limits.COLLECT_ADVICE);
        }
        job.progress("fitting, pass " + passes);
        return blocks.sum(task);
    }

    /** One block's share. An executor keeps nothing between passes, so any of them can take over a block. */
    private record Terms(
            Loss loss, Columns columns, @Nullable Span fitted) implements Serializable {
        /** The descent, then the diagonal, then the loss. */
        double[] evaluate(Block block, Point at) {
            int length = columns.count();
            double[] descent = new double[length];
            LocalObjective local = objective(block);
            double value = local.evaluate(at, descent);
            double[] sums = Arrays.copyOf(descent, 2 * length + 1);
            System.arraycopy(local.curvature().diagonal(), 0, sums, length, length);
            sums[2 * length] = value;
            return sums;
        }

        /** The Hessian at these log-factors times x. That of the log loss is the same everywhere, and takes none. */
        double[] multiply(Block block, double @Nullable [] logs, double[] x) {
            double[] product = new double[x.length];
            if (logs == null) {
                Design design = block.design(columns);
                Job job = Job.unlimited(1);
                new LocalNormalMatrix(design, block.weights, new Passes(design, job), job).multiply(x, product);
            } else {
                LocalObjective local = objective(block);
                local.evaluate(new Point(logs, new double[0]), product);
                local.curvature().multiply(x, product);
            }
            return product;
        }

        private LocalObjective objective(Block block) {
            Block rows = fitted == null ? block : fitted.fitted(block, columns);
            return new LocalObjective(loss, rows.observations(columns), rows.design(columns), Job.unlimited(1));
        }
    }
}
