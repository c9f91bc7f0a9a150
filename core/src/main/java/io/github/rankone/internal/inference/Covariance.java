package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.linear.Vectors;

/**
 * The covariance V of the log-factors and then the slopes, per unit of dispersion. Only the variances of determined
 * combinations mean anything; one that cannot be had is NaN. Thread-safe.
 */
public interface Covariance {
    /** V g. */
    double[] times(double[] gradient);

    /** gᵀV g. */
    default double of(double[] gradient) {
        return Math.max(0, Vectors.dot(gradient, times(gradient)));
    }

    /** The same for a sparse g. */
    double of(Contrast contrast);
}
