package io.github.rankone;

/**
 * A number with its uncertainty. All but the value are NaN if no degree of freedom is left.
 *
 * @param value the estimate
 * @param standardError its standard error, or for a total its prediction error
 * @param lower the lower end of the interval, which has the level 95% unless another was asked for
 * @param upper the upper end
 */
public record Estimate(double value, double standardError, double lower, double upper) {}
