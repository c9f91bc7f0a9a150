package io.github.rankone.relax;

import java.io.IOException;

/** A semidefinite relaxation and what solving it gave. Immutable. */
public sealed interface Relaxation permits io.github.rankone.relax.internal.model.SolvedRelaxation {
    /** How the solver ended. */
    enum Status {
        /** It reached the optimum. */
        OPTIMAL,
        /** The relaxation has no feasible point. */
        INFEASIBLE,
        /** It stalled or reached a limit. */
        STOPPED
    }

    /** How the solver ended. */
    Status status();

    /** The nuclear norm of X, the trace of V, or the value of the moment objective; NaN unless optimal. */
    double objective();

    /** The numerical rank of {@link #matrix()}; 0 unless optimal. */
    int rank();

    /** The order in the moment hierarchy; 1 for the nuclear-norm and trace relaxations. */
    int order();

    /** The solver's iterations; 0 if a dual certificate or the reduction settled the relaxation without any. */
    int iterations();

    /**
     * The optimal matrix, as a new array of rows; empty unless optimal. It is X, with a row for each index of the first
     * mode and a column for each of the second; V if the tensor is symmetric; or the moment matrix of order 1, in the
     * scaled variables.
     */
    double[][] matrix();

    /** The singular values of {@link #matrix()}, largest first, as a new array. Trailing zeros may be left out. */
    double[] spectrum();

    /**
     * Writes the relaxation in the sparse SDPA format, whatever the status. The first line is a comment that says how
     * the file's optimum relates to {@link #objective()}. A moment relaxation is written without our reductions; if that is too large for the heap, an unchecked exception says so.
     */
    void writeSdpa(Appendable out) throws IOException;
}
