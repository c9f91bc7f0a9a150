package io.github.rankone.internal.inference;

/** Variances of determined combinations of the log-factors, per unit of dispersion: gᵀ(MᵀWM)⁻g. Thread-safe. */
public interface Covariance {
    /** For a weight on each column. */
    double of(double[] gradient);

    /** For the sum of these columns. */
    double ofRow(int[] row);
}
