package io.github.rankone;

/**
 * The error of a fit on entries that it did not see.
 *
 * @param entries how many were held out
 * @param predicted how many of them the other entries determine
 * @param relativeError Σ|y − μ| / Σ|y| over those; NaN if there are none
 * @param rootMeanSquareError the root of the mean of (y − μ)² over those; NaN if there are none
 */
public record Holdout(int entries, int predicted, double relativeError, double rootMeanSquareError) {}
