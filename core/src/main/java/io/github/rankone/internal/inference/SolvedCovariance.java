package io.github.rankone.internal.inference;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.Passes;

/** Variances for a large fit, each by one solve. NaN if that does not converge. */
final class SolvedCovariance implements Covariance {
    private final ConjugateGradients solver;
    private final int columns;

    SolvedCovariance(Design design, double[] weights, Job job) {
        columns = design.columns();
        solver = new ConjugateGradients(new LocalNormalMatrix(design, weights, new Passes(design, job), job), job);
    }

    @Override
    public synchronized double of(double[] gradient) {
        double[] solution = new double[columns];
        return solver.solve(gradient, solution, 0, 1e-7) ? ConjugateGradients.dot(gradient, solution) : Double.NaN;
    }

    /** (MᵀWM)⁻·gradient, to five digits. */
    synchronized double[] times(double[] gradient) {
        double[] solution = new double[columns];
        solver.solve(gradient, solution, 0, 1e-5);
        return solution;
    }

    @Override
    public double ofRow(int[] row) {
        double[] gradient = new double[columns];
        for (int column : row) {
            gradient[column]++;
        }
        return of(gradient);
    }
}
