package io.github.rankone.relax.internal.sdp;

/**
 * The best iterate of the interior-point method. A diagonal block of the problem appears as that many blocks of size 1.
 *
 * @param error the largest of the relative gap and the relative primal and dual residuals
 * @param x the blocks of X
 * @param z the blocks of Z
 */
public record SdpSolution(
        Status status,
        double primalObjective,
        double dualObjective,
        double error,
        int iterations,
        double[][] x,
        double[] y,
        double[][] z) {
    /** How the method ended. */
    public enum Status {
        /** The error is at most {@link InteriorPoint#TOLERANCE}. */
        OPTIMAL,
        /** Progress ended with an error of at most {@link InteriorPoint#REDUCED_TOLERANCE}. */
        REDUCED_ACCURACY,
        /** No X is feasible. The certificate is y: bᵀy is negative, and Σ yᵢ·Aᵢ ⪰ 0 up to a tiny fraction of it. */
        PRIMAL_INFEASIBLE,
        /** No y is feasible. The certificate is X ⪰ 0: ⟨C, X⟩ is positive, and each ⟨Aᵢ, X⟩ a tiny fraction of it. */
        DUAL_INFEASIBLE,
        /** Progress ended far from an optimum. */
        STALLED
    }

    public boolean solved() {
        return status == Status.OPTIMAL || status == Status.REDUCED_ACCURACY;
    }

    SdpSolution ended(Status finalStatus, int totalIterations) {
        return new SdpSolution(finalStatus, primalObjective, dualObjective, error, totalIterations, x, y, z);
    }
}
