package io.github.rankone.internal.fit;

import io.github.rankone.internal.covariate.Projection;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.LogFactors;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Minimises a loss by Newton steps, each a weighted least-squares solve with M, with a line search. Covariates join through their {@link Projection}. */
public final class Newton {
    /** The weighted root-mean-square change of log μ at which a fit has converged. */
    public static final double EXACT = 1e-10;

    /** Enough for a start, or for one round of reweighting. */
    public static final double ROUGH = 1e-3;

    /** Newton's method needs some ten steps, and one more for each factor of e by which a mean starts too high. */
    private static final int NEWTON_STEPS = 200;

    /** Gauss–Newton converges only linearly where the fit is poor. */
    private static final int GAUSS_NEWTON_STEPS = 3000;

    /** A step that is refused at 10⁻¹² of its length does not lead downhill. */
    private static final int HALVINGS = 40;

    /** A label that is this much lighter than the mean one begins to tighten the target of a solve. */
    private static final double LIGHT = 100;

    /** It tightens the squared target by no more than this, or rounding would keep the solve from reaching it. */
    private static final double LIGHTEST = 1e-6;

    /** A step is solved to at least this relative accuracy. */
    private static final double LOOSEST_SOLVE = 1e-2;

    /** The relative rounding of a loss that is summed over millions of rows. */
    private static final double LOSS_ROUNDING = 1e-13;

    /** Wolfe's condition: a step has not overshot if the slope has turned by less than this share. */
    private static final double WOLFE = 0.8;

    /** Armijo's condition: a whole step must gain this share of what its slope promises. */
    private static final double ARMIJO = 0.05;

    /** The most that steps × columns³ may reach with dense factorisations. */
    private static final double DENSE_WORK = 1e12;

    /** The share of a label's weight by which its own score equation may be off. */
    private static final double LABEL_SLACK = 1e-7;

    /**
     * Under squares, a step crawls if it gains less than this share of what it promised, although that was more than this
     * share of the loss. A descent that keeps crawling follows a valley in which some cells grow without bound.
     */
    private static final double CRAWL = 1e-3;

    /** It is given up after so many such steps in a row, or after more while steps × parameters² is below the second number. */
    private static final int LEAST_CRAWLS = 5;

    private static final double CRAWLING_WORK = 1e6;

    private final Family family;
    private final Objective objective;
    private final Job job;
    private final @Nullable Projection projection;
    private LogFactors point;
    private double[] descent;
    private double[] step;
    private double value;
    private double[] diagonal = new double[0];
    private double totalWeight;
    private boolean solved;
    private int stepsTaken;
    private @Nullable ConjugateGradients solver;

    public Newton(Family family, Objective objective, LogFactors start, Job job) {
        this.family = family;
        this.objective = objective;
        this.job = job;
        point = start;
        projection = objective.regressors().projection();
        descent = new double[start.logs().length + start.slopes().length];
        step = new double[descent.length];
        value = objective.evaluate(start, descent);
    }

    public LogFactors point() {
        return point;
    }

    int stepsTaken() {
        return stepsTaken;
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

    private int mostSteps() {
        return family.isConvex() ? NEWTON_STEPS : GAUSS_NEWTON_STEPS;
    }

    boolean minimise(double accuracy, int mostSteps) {
        return minimise(accuracy, mostSteps, at -> false);
    }

    /** Whether it converged before it came to a point that is hopeless. */
    boolean minimise(double accuracy, Predicate<LogFactors> hopeless) {
        return minimise(accuracy, mostSteps(), hopeless);
    }

    private boolean minimise(double accuracy, int mostSteps, Predicate<LogFactors> hopeless) {
        int crawled = 0;
        double patience = Math.max(LEAST_CRAWLS, CRAWLING_WORK / Math.pow(descent.length, 2));
        for (int steps = 0; steps < mostSteps && crawled < patience && !hopeless.test(point); steps++) {
            if (!direct(accuracy)) {
                return Double.isFinite(value);
            }
            // Once a step gains less than rounding can show, a refused one says that the minimum is reached.
            double gain = Vectors.dot(descent, step);
            double before = value;
            stepsTaken++;
            if (!advance()) {
                objective.evaluate(point, descent); // Later steps need the curvature of this point.
                return solved && gain <= rounding();
            }
            crawled = !family.isConvex() && gain > CRAWL * value && before - value < CRAWL * gain ? crawled + 1 : 0;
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

        double lightness = !family.isConvex()
                ? 1
                : Math.max(LIGHTEST, Math.min(1, LIGHT * leastWeight * diagonal.length / totalWeight));
        double target = accuracy * Math.sqrt(totalWeight * lightness);
        // Far from the minimum an exact step is wasted.
        double forcing = family.isLinearInLogs() ? 0 : Math.min(LOOSEST_SOLVE, Math.sqrt(scaledDescent / totalWeight));
        step = new double[descent.length];
        if (projection != null) {
            projection.refine(objective.border(), cg, Math.max(accuracy, forcing), job);
        }
        solved = cg.solve(descent, step, target, forcing);
        boolean slopesMove =
                projection != null && projection.extend(descent, step) > target * target + projection.noise();
        return !solved
                || slopesMove
                || cg.iterations() > 0
                || (accuracy == EXACT && family.isConvex() && directLightLabels());
    }

    /** A label too light to show in the sums must still meet its own equation. It takes half its step, as others move too. */
    private boolean directLightLabels() {
        boolean any = false;
        for (int column = 0; column < diagonal.length; column++) {
            if (diagonal[column] > Double.MIN_NORMAL && Math.abs(descent[column]) > LABEL_SLACK * diagonal[column]) {
                step[column] = descent[column] / diagonal[column] / 2;
                any = true;
            }
        }
        return any;
    }

    private ConjugateGradients solver() {
        if (solver == null || !family.isLinearInLogs()) {
            NormalMatrix curvature = objective.curvature();
            diagonal = curvature.diagonal();
            solver = new ConjugateGradients(curvature, diagonal, solver, job);
            totalWeight = solver.trace();
        }
        return solver;
    }

    /** Takes the step, or the longest half of it that helps; false if none does. */
    private boolean advance() {
        double[] newDescent = new double[descent.length];
        double[] damped = step.clone();
        for (int column = 0; column < diagonal.length; column++) {
            damped[column] = family.damped(step[column]);
        }
        double length = 1;
        for (int attempt = 0; attempt < HALVINGS; attempt++, length /= 2) {
            double[] direction = attempt == 0 ? damped : step;
            LogFactors next = point.moved(direction, length, !family.isConvex());
            double newValue = objective.evaluate(next, newDescent);
            // Where the fit is poor, a whole Gauss–Newton step can cross the minimum and land almost as high on its
            // other side.
            double promised = attempt == 0 && !family.isConvex() ? ARMIJO * Vectors.dot(descent, direction) : 0;
            if (helps(newValue, newDescent, direction) && (promised <= rounding() || newValue < value - promised)) {
                point = next;
                value = newValue;
                descent = newDescent;
                return true;
            }
        }
        return false;
    }

    private double rounding() {
        return LOSS_ROUNDING * (Math.abs(value) + totalWeight);
    }

    /** Where the loss changes by less than its rounding, the slope tells whether the step overshot. */
    private boolean helps(double newValue, double[] newDescent, double[] direction) {
        double rounding = rounding();
        double slope = Vectors.dot(descent, direction);
        return newValue < value - rounding
                || (newValue <= value + rounding
                        && Vectors.dot(newDescent, direction) >= -WOLFE * slope - Math.ulp(rounding) * 5);
    }
}
