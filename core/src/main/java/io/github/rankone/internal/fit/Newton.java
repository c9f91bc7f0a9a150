package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.NormalMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Minimises a loss by Newton steps, each a weighted least-squares solve with M, with a line search. */
public final class Newton {
    /** The weighted root-mean-square change of log μ at which a fit has converged. */
    public static final double EXACT = 1e-10;

    /** Enough for a start, or for one round of reweighting. */
    public static final double ROUGH = 1e-3;

    private static final int HALVINGS = 40;

    /** The most that steps × columns³ may reach with dense factorisations. */
    private static final double DENSE_WORK = 1e12;

    /** The share of a label's weight by which its own score equation may be off. */
    private static final double LABEL_SLACK = 1e-7;

    private final Loss loss;
    private final Objective objective;
    private final Job job;
    private Point point;
    private double[] descent;
    private double[] step;
    private double value;
    private double[] diagonal = new double[0];
    private double totalWeight;
    private boolean solved;
    private @Nullable ConjugateGradients solver;

    public Newton(Loss loss, Objective objective, Point start, Job job) {
        this.loss = loss;
        this.objective = objective;
        this.job = job;
        point = start;
        descent = new double[start.logs().length];
        step = new double[descent.length];
        value = objective.evaluate(start, descent);
    }

    public Point point() {
        return point;
    }

    /** The loss at the point. */
    public double value() {
        return value;
    }

    /** Goes on with a dense factorisation at each step, for as many steps as some twenty seconds allow. */
    boolean minimiseDensely() {

        solver().eliminateFully();
        return minimise(EXACT, (int) Math.min(mostSteps(), DENSE_WORK / Math.pow(descent.length, 3)));
    }

    /** Whether it converged. */
    public boolean minimise(double accuracy) {
        return minimise(accuracy, mostSteps());
    }

    /** Gauss–Newton converges only linearly where the fit is poor, so squares gets more steps. */
    private int mostSteps() {
        return loss == Loss.SQUARES ? 3000 : 200;
    }

    boolean minimise(double accuracy, int mostSteps) {
        for (int steps = 0; steps < mostSteps; steps++) {
            if (!direct(accuracy)) {
                return Double.isFinite(value);
            }
            // Once a step gains less than rounding can show, a refused one says that the minimum is reached.
            double gain = ConjugateGradients.dot(descent, step);
            if (!advance()) {
                objective.evaluate(point, descent); // Later steps need the curvature of this point.
                return solved && gain <= rounding();
            }
        }
        return false;
    }

    /** Finds the next step; false if none is needed. */
    private boolean direct(double accuracy) {
        ConjugateGradients cg = solver();
        if (totalWeight == 0) {
            return false; // No row is left to fit, as in a table of zeros.
        }
        double scaledDescent = 0;
        double leastWeight = Double.POSITIVE_INFINITY;
        for (int column = 0; column < diagonal.length; column++) {
            if (diagonal[column] > Double.MIN_NORMAL) {
                scaledDescent += descent[column] / diagonal[column] * descent[column];
                leastWeight = Math.min(leastWeight, diagonal[column]);
            }
        }
        // Light labels tighten the target, down to what rounding allows.
        double lightness = loss == Loss.SQUARES
                ? 1
                : Math.max(1e-6, Math.min(1, 100 * leastWeight * diagonal.length / totalWeight));
        double target = accuracy * Math.sqrt(totalWeight * lightness);
        // Far from the minimum an exact step is wasted.
        double forcing = loss == Loss.LOG ? 0 : Math.min(1e-2, Math.sqrt(scaledDescent / totalWeight));
        step = new double[descent.length];
        solved = cg.solve(descent, step, target, forcing);
        return !solved || cg.iterations() > 0 || (accuracy == EXACT && loss != Loss.SQUARES && directLightLabels());
    }

    /** A label too light to show in the sums must still meet its own equation. */
    private boolean directLightLabels() {
        boolean any = false;
        for (int column = 0; column < step.length; column++) {
            if (diagonal[column] > Double.MIN_NORMAL && Math.abs(descent[column]) > LABEL_SLACK * diagonal[column]) {
                step[column] = descent[column] / diagonal[column] / 2;
                any = true;
            }
        }
        return any;
    }

    private ConjugateGradients solver() {
        if (solver == null || loss != Loss.LOG) {
            NormalMatrix curvature = objective.curvature();
            diagonal = curvature.diagonal();
            totalWeight = Arrays.stream(diagonal).sum();
            solver = new ConjugateGradients(curvature, diagonal, solver, job);
        }
        return solver;
    }

    /** Takes the step, or the longest half of it that helps; false if none does. */
    private boolean advance() {
        double[] newDescent = new double[descent.length];
        // Far below a value, e^step overshoots; its logarithm is the step that would hit it.
        boolean exponential = loss == Loss.POISSON || loss == Loss.GAMMA;
        double[] softened =
                exponential ? Arrays.stream(step).map(Newton::soften).toArray() : step;
        double length = 1;
        for (int attempt = 0; attempt < HALVINGS; attempt++, length /= 2) {
            double[] direction = attempt == 0 ? softened : step;
            Point next = point.moved(direction, length, loss == Loss.SQUARES);
            double newValue = objective.evaluate(next, newDescent);
            if (helps(newValue, newDescent, direction)) {
                point = next;
                value = newValue;
                descent = newDescent;
                return true;
            }
        }
        return false;
    }

    private static double soften(double step) {
        return Math.abs(step) <= 2 ? step : Math.copySign(2 + Math.log(Math.abs(step) - 1), step);
    }

    private double rounding() {
        return 1e-13 * (Math.abs(value) + totalWeight);
    }

    /** Where the loss changes by less than its rounding, the slope tells whether the step overshot. */
    private boolean helps(double newValue, double[] newDescent, double[] direction) {
        double rounding = rounding();
        double slope = ConjugateGradients.dot(descent, direction);
        return newValue < value - rounding
                || (newValue <= value + rounding
                        && ConjugateGradients.dot(newDescent, direction) >= -0.8 * slope - rounding * 1e-15);
    }
}
