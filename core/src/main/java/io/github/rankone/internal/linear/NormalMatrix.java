package io.github.rankone.internal.linear;

import org.jspecify.annotations.Nullable;

/** N = MᵀWM for non-negative weights W, known through passes over the entries, wherever they are. */
public interface NormalMatrix {
    /** MᵀW·1: the diagonal of N, but for the repeated columns of a symmetric tensor. */
    double[] diagonal();

    /** out = N x. */
    void multiply(double[] x, double[] out);

    /** A partial factorisation that costs about this many products with N; null if the entries are out of reach. */
    @Nullable
    Preconditioner eliminate(int effort);

    /** The most products with N that one solve may take. */
    int iterationLimit();

    /** How many products conjugate gradients may need before an elimination of this effort pays; 0 if it is known to. */
    default double patience(int effort) {
        return 3.0 * effort;
    }
}
