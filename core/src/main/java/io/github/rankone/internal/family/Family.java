package io.github.rankone.internal.family;

import io.github.rankone.Loss;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;

/**
 * All that a fit needs to know about its loss. Below, y is a value, w its weight, μ its mean, which is the exposure
 * times the cell, and η = M x the logarithm of the cell's size. Immutable.
 */
public interface Family extends Serializable {
    /** The share of a value to which a product of factors can meet it. */
    double ROUNDING = 1e-12;

    /** The loss must be resolved already, and have no parameter. */
    static Family of(Loss loss) {
        return of(loss, Double.NaN);
    }

    /** Only the Tweedie loss looks at the power. */
    static Family of(Loss loss, double power) {
        return switch (loss) {
            case LOG -> new LogFamily();
            case POISSON -> new PoissonFamily();
            case GAMMA -> new GammaFamily();
            case SQUARES -> new SquaresFamily();
            case TWEEDIE -> new TweedieFamily(power);
            case AUTO -> throw new IllegalArgumentException("the loss has not been chosen");
        };
    }

    /**
     * The mean, or the value if the two differ only by rounding. The rounding of a huge value, or of one with a huge weight,
     * would otherwise outweigh the real residuals of all others.
     */
    static double meeting(double value, double mean) {
        return Math.abs(value - mean) < ROUNDING * Math.abs(value) ? value : mean;
    }

    Loss loss();

    boolean takesZeros();

    boolean takesNegatives();

    /** Whether the factors may be negative. */
    boolean hasSigns();

    /**
     * Gives the loss of a block of rows, up to a constant. The kernel gets their η and leaves minus the loss's
     * derivative in it. It stores the second derivative in {@code perRow}, unless that holds {@link #prepare}'s numbers.
     */
    Passes.Kernel kernel(Observations data, Design design, LogFactors at, double[] perRow);

    /** The variance of y, per unit of dispersion. */
    double variance(double mean);

    /** μ² / variance: what one entry tells about log μ. */
    double information(double mean);

    /** One entry's share of the deviance; NaN where it has none. */
    double deviance(double value, double mean);

    /** The residual in units of √variance. */
    double pearson(double value, double mean);

    /** Minus the derivative of one entry's loss in η, per unit of weight. */
    default double score(double value, double mean) {
        return pearson(value, mean) * Math.sqrt(information(mean));
    }

    /** The power of the Tweedie loss; NaN for any other. */
    default double power() {
        return Double.NaN;
    }

    /** The rows with the weights that the other methods take. */
    default Observations weighted(Observations given) {
        return given;
    }

    /** A residual that is near to normal, so that its size marks a gross error. */
    double residual(double value, double mean);

    /** Why a descent may not converge, and what to try. */
    String adviceOnFailure();

    /**
     * Whether the loss is least squares on log|y|. Its Hessian is then MᵀWM everywhere, its value is half the deviance,
     * the signs are fitted apart, and the cells are medians.
     */
    default boolean isLinearInLogs() {
        return false;
    }

    /** For such a loss, stores what its kernel needs for some rows. */
    default void prepare(Observations data, int from, int count, double[] perRow) {}

    /**
     * Whether the loss is convex in η, so that any minimum is the lowest. Otherwise the Hessian is Gauss–Newton's, and a
     * step multiplies each factor by 1 + step, so that it can pass through 0.
     */
    default boolean isConvex() {
        return true;
    }

    /** Whether the errors grow in proportion to the mean, so that every entry tells as much as any other. */
    default boolean hasRelativeErrors() {
        return false;
    }

    /** Whether whole values may be counts, whose dispersion is 1. */
    default boolean suitsCounts() {
        return false;
    }

    /**
     * The first trial for a step of a log-factor. Where the loss holds e^η, a Newton step from far below a value is
     * the ratio of the two, and its logarithm is the step that would hit it; steps up to 2 are left as they are.
     */
    default double damped(double step) {
        return Math.abs(step) <= 2 ? step : Math.copySign(2 + Math.log(Math.abs(step) - 1), step);
    }

    /** An end of the interval of a cell, this many of its relative errors away. */
    default double intervalEnd(double value, double reach) {
        return value * Math.exp(reach);
    }
}
