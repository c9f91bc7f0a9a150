package io.github.rankone.internal.covariate;

import java.io.Serializable;

/**
 * A combination of the centred covariates that the labels explain on every fitted row. Along it the slopes and the
 * log-factors can move together without changing the fit.
 *
 * @param columns the move of each log-factor
 * @param covariates the move of each slope; exactly 0 for one that takes no part
 * @param tolerance no fitted row is moved by more
 */
public record Dependence(double[] columns, double[] covariates, double tolerance) implements Serializable {
    /** The share of a sum's terms below which it counts as cancelled. */
    private static final double CANCELLED = 1e-7;

    /** How far it moves a combination of the parameters; exactly 0 within the tolerance. */
    double move(Contrast contrast) {
        double sum = 0;
        double size = 0;
        for (int at = 0; at < contrast.columns().length; at++) {
            double term = contrast.multiples()[at] * columns[contrast.columns()[at]];
            sum += term;
            size += Math.abs(term);
        }
        for (int j = 0; j < covariates.length; j++) {
            sum += covariates[j] * contrast.covariates()[j];
            size += Math.abs(covariates[j] * contrast.covariates()[j]);
        }
        return Math.abs(sum) <= tolerance + CANCELLED * size ? 0 : sum;
    }
}
