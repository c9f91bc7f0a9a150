package io.github.rankone.internal.linear;

/** A positive definite approximation of the inverse of a normal matrix. */
public interface Preconditioner {
    /** out ≈ N⁻¹ residual. */
    void apply(double[] residual, double[] out);

    /** A pivot that is all but lost belongs to the kernel of N. Its diagonal takes its place, which keeps P definite. */
    static double guarded(double pivot, double diagonal) {
        return pivot > 1e-11 * diagonal ? pivot : diagonal;
    }
}
