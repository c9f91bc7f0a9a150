package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;

/**
 * Minimises ‖b − M x‖ where M has singular values below 10⁻⁷, as a thin band of high order can. The normal equations
 * square those into rounding, so {@link LeastSquares} leaves their part of b unexplained.
 *
 * <p>This is preconditioned CGLS (Björck, Numerical Methods for Least Squares Problems, section 7.4). It keeps the
 * residual by rows and takes each curvature as ‖M p‖², so it never forms a product with MᵀM. It stops once the residual
 * is small enough, or has not fallen for a while.
 */
public final class FlatDirections {
    /** The operations that the preconditioner's elimination may take. */
    private static final double BUDGET = 2e9;

    private static final int MOST_STEPS = 500;

    /** It gives up after this many steps in which the sum of squares has not halved. */
    private static final int PATIENCE = 40;

    private FlatDirections() {}

    /** The x that was reached on the way to a root mean square residual of {@code enough}; callers check it. */
    public static double[] solve(Design design, double[] b, double enough, Job job) {
        Preconditioner preconditioner = Eliminations.shifted(design, null, BUDGET, job);
        double[] x = new double[design.columns()];
        double[] residual = b.clone();
        double[] gradient = new double[x.length];
        double[] preconditioned = new double[x.length];
        double[] direction = new double[x.length];
        double[] image = new double[b.length];
        double earlierEnergy = Double.POSITIVE_INFINITY;
        double milestone = Double.POSITIVE_INFINITY;
        for (int step = 0, deadline = PATIENCE; step < Math.min(deadline, MOST_STEPS); step++) {
            job.checkpoint();
            double squares = Vectors.dot(residual, residual);
            if (squares <= enough * enough * b.length) {
                break;
            }
            if (squares < milestone / 2) {
                milestone = squares;
                deadline = step + PATIENCE;
            }
            Arrays.fill(gradient, 0);
            design.scatter(residual, 0, b.length, gradient);
            preconditioner.apply(gradient, preconditioned);
            double energy = Vectors.dot(gradient, preconditioned);
            double keep = energy / earlierEnergy;
            Arrays.setAll(direction, column -> preconditioned[column] + keep * direction[column]);
            design.multiply(direction, 0, b.length, image);
            double length = Vectors.dot(residual, image) / Vectors.dot(image, image);
            if (!Double.isFinite(length)) {
                break;
            }
            Vectors.addMultiple(x, length, direction);
            Vectors.addMultiple(residual, -length, image);
            earlierEnergy = energy;
        }
        return x;
    }
}
