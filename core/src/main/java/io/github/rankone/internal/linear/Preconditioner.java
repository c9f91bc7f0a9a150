package io.github.rankone.internal.linear;

/** A positive definite approximation of the inverse of a normal matrix. */
public interface Preconditioner {
    /** out ≈ N⁻¹ residual. */
    void apply(double[] residual, double[] out);
}
