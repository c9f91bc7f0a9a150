package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.Passes;
import java.util.Arrays;

/** (MᵀWM)⁻ for a large fit, with one solve for each product. */
final class SolvedCovariance implements Covariance {
    private final ConjugateGradients solver;
    private final int columns;
    private final double accuracy;

    SolvedCovariance(Design design, double[] weights, double accuracy, Job job) {
        this.accuracy = accuracy;
        columns = design.columns();
        solver = new ConjugateGradients(new LocalNormalMatrix(design, weights, new Passes(design, job), job), job);
    }

    /** NaN if the solve does not converge. */
    @Override
    public synchronized double[] times(double[] gradient) {
        double[] solution = new double[columns];
        if (!solver.solve(gradient, solution, 0, accuracy)) {
            Arrays.fill(solution, Double.NaN);
        }
        return solution;
    }

    @Override
    public double of(Contrast contrast) {
        return of(contrast.dense(columns));
    }
}
