package io.github.rankone.internal.linear;

/** A positive semidefinite approximation of the inverse of a normal matrix. */
public interface Preconditioner {
    /** out ≈ N⁻¹ residual. */
    void apply(double[] residual, double[] out);

    /**
     * A factorisation in a fixed order is of N + SHIFT·diag N. Without the shift it would hold at 0 whichever columns
     * happen to come out dependent, and on a band the solution could then grow exponentially along the kernel. With it
     * the solution is close to that of least norm. It lies well above the rounding of a pivot, and below all but a few
     * eigenvalues of a long chain.
     */
    double SHIFT = 1e-11;

    /** The shift keeps every pivot above this floor, unless rounding has taken it lower. */
    static double floored(double pivot, double diagonal) {
        return Math.max(pivot, SHIFT * diagonal);
    }
}
