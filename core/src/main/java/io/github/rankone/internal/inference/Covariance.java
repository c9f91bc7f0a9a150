package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.linear.Vectors;
import org.jspecify.annotations.Nullable;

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

    /** For each column, the number of clusters that show its {@link OwnNoise}, or 0. Null if no label has such an estimate. */
    default int @Nullable [] replicates() {
        return null;
    }

    /**
     * The degrees of freedom with which a variance is known where labels have few {@link #replicates}; otherwise infinite. It is
     * Satterthwaite's approximation, in which a label with m replicates has m − 1 of them and a share 1/m of the variance.
     */
    default double degreesOfFreedom(Contrast contrast) {
        int[] replicates = replicates();
        double variance = 0;
        double uncertainty = 0;
        for (int at = 0; at < contrast.columns().length; at++) {
            int column = contrast.columns()[at];
            if (replicates != null && contrast.multiples()[at] != 0 && replicates[column] > 1) {
                variance += 1.0 / replicates[column];
                uncertainty += 1 / (Math.pow(replicates[column], 2) * (replicates[column] - 1));
            }
        }
        return variance == 0 ? Double.POSITIVE_INFINITY : variance * variance / uncertainty;
    }
}
