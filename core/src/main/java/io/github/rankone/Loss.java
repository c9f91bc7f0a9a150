package io.github.rankone;

/** What a fit minimises. Below, y is a given value and μ its fit, which is the exposure times the cell. */
public enum Loss {
    /** Poisson with an exposure, or with zeros among non-negative values; log for positive values; else squares. */
    AUTO,
    /** Σ (log|y| − log|μ|)², with the signs fitted apart. For relative errors; it takes no zeros. */
    LOG,
    /** The Poisson deviance, which matches every label's total. For counts, claims and the chain ladder. */
    POISSON,
    /** The gamma deviance. For positive amounts with relative errors, where the mean must be unbiased. */
    GAMMA,
    /** Σ (y − μ)². For absolute errors. It is not convex, so the minimum found may be local. */
    SQUARES,

    /** The Tweedie deviance of {@link FitSettings#power()}. For amounts with exact zeros, such as the cost of claims. */
    TWEEDIE
}
