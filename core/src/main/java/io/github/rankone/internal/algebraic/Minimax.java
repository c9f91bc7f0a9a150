package io.github.rankone.internal.algebraic;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import java.util.Arrays;

/**
 * Moves from least squares toward the least largest error, by Lawson's reweighting. Each step bounds that error from
 * above by its residual r, and from below by y = W r, since Mᵀy = 0 makes |y·r| / ‖y‖₁ the same for all factors.
 */
final class Minimax {
    private static final double LEAST_WEIGHT = 1e-9;

    /** The gap between the bounds at which the tolerance that would pass is sharp enough. */
    private static final double SHARP = 1.03;

    /** The work that a sharper tolerance is worth, once the verdict stands. */
    private static final long SHARPENING = 3_000_000;

    private final Design design;
    private final Job job;

    /** Relative errors within ±t are logarithms within a range of width 2·atanh t. */
    private final double allowed;

    private double[] residual = new double[0];
    private double[] correction;
    private double[] powers = new double[0];
    private long work;
    private double offset;
    private double upper = Double.POSITIVE_INFINITY;
    private double lower = -1;

    Minimax(Design design, double[] b, double tolerance, Job job) {
        this.design = design;
        this.job = job;
        allowed = 0.5 * (Math.log1p(tolerance) - Math.log1p(-tolerance));
        correction = new double[design.columns()];
        double[] weights = new double[b.length];
        Arrays.fill(weights, 1);
        int steps = b.length <= CircuitSearch.SMALL ? 400 : 40;
        for (int step = 0; step < steps && (step == 0 || !isSettled(step)); step++) {
            double[] latest = step(b, weights);
            residual = step == 0 ? latest : residual;
        }
    }

    private boolean isSettled(int steps) {
        boolean sharp = upper < SHARP * lower || design.rows() > CircuitSearch.SMALL || work > SHARPENING || steps > 60;
        return isWithinTolerance() || (isRefuted() && sharp);
    }

    private double[] step(double[] b, double[] weights) {
        LeastSquares leastSquares = new LeastSquares(design, weights, job);
        double[] x = leastSquares.solve(b);
        double[] r = leastSquares.residual(b, x);
        work += leastSquares.work();
        double high = r.length == 0 ? 0 : r[0];
        double low = high;
        double[] y = new double[r.length];
        double size = 0;
        double largest = 0;
        for (int row = 0; row < r.length; row++) {
            high = Math.max(high, r[row]);
            low = Math.min(low, r[row]);
            y[row] = weights[row] * r[row];
            size += Math.abs(y[row]);
            largest = Math.max(largest, Math.abs(y[row]));
        }
        if ((high - low) / 2 < upper) {
            upper = (high - low) / 2;
            correction = x;
            offset = (high + low) / 2 - Math.log(Math.cosh(Math.min(upper, 20)));
        }
        double bound = size == 0 ? 0 : ConjugateGradients.dot(y, r) / size;
        if (bound > lower) {
            lower = bound;
            powers = y;
        }
        for (int row = 0; row < r.length && largest > 0; row++) {
            weights[row] = Math.max(LEAST_WEIGHT, Math.abs(y[row]) / largest);
        }
        return r;
    }

    boolean isWithinTolerance() {
        return upper < allowed * (1 - 1e-6);
    }

    boolean isRefuted() {
        return lower > allowed * (1 + 1e-3);
    }

    /** The residual of plain least squares. */
    double[] residual() {
        return residual;
    }

    /** The x with the narrowest residual. */
    double[] correction() {
        return correction;
    }

    /** What to add to every row's fit to centre its relative errors. */
    double offset() {
        return offset;
    }

    /** The y with the best lower bound. */
    double[] powers() {
        return powers;
    }
}
