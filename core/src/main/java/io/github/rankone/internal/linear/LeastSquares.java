package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import org.jspecify.annotations.Nullable;

/** Minimises ‖√W (b − M x)‖ through the normal equations, refined on the true residual. Not thread-safe. */
public final class LeastSquares {
    private static final double ACCURACY = 1e-14;
    private static final int ROUNDS = 4;

    private final Design design;
    private final double @Nullable [] weights;
    private final Passes passes;
    private final ConjugateGradients solver;
    private long work;

    /** Without weights, every row has weight 1. */
    public LeastSquares(Design design, double @Nullable [] weights, Job job) {
        this.design = design;
        this.weights = weights;
        passes = new Passes(design, job);
        solver = new ConjugateGradients(new LocalNormalMatrix(design, weights, passes, job), job);
    }

    /** The best x that was reached; callers judge it by its residual. A column without rows gets 0. */
    public double[] solve(double[] b) {
        double[] x = new double[design.columns()];
        double[] gradient = new double[x.length];
        double target = ACCURACY * Math.sqrt(gradient(b, null, gradient));
        for (int round = 1; solver.solve(gradient, x, round * target, 0) && solver.iterations() > 0; round++) {
            work += (long) solver.iterations() * design.rows();
            if (round == ROUNDS) {
                break;
            }
            gradient(b, x, gradient);
        }
        return x;
    }

    /** The rows visited so far, by which callers ration optional solves alike on any machine. */
    public long work() {
        return work + (long) solver.iterations() * design.rows();
    }

    /** out = MᵀW(b − M x); returns the weighted sum of squares. */
    private double gradient(double[] b, double @Nullable [] x, double[] out) {
        return passes.scatter(
                x,
                (from, count, block) -> {
                    double squares = 0;
                    for (int i = 0; i < count; i++) {
                        double residual = b[from + i] - block[i];
                        block[i] = weights == null ? residual : residual * weights[from + i];
                        squares += block[i] * residual;
                    }
                    return squares;
                },
                out);
    }

    /** b − M x. */
    public double[] residual(double[] b, double[] x) {
        double[] residual = new double[design.rows()];
        passes.sum(x, (from, count, block) -> {
            for (int i = 0; i < count; i++) {
                residual[from + i] = b[from + i] - block[i];
            }
            return 0;
        });
        return residual;
    }

    /** What the best fit leaves of b. */
    public double[] project(double[] b) {
        return residual(b, solve(b));
    }
}
