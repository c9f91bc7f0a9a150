package io.github.rankone.internal.linear;

import org.jspecify.annotations.Nullable;

/** N = MᵀWM for non-negative weights W, known through passes over the entries, wherever they are. */
public interface NormalMatrix {
    /** MᵀW·1: the diagonal of N, but for the repeated columns of a symmetric tensor. */
    double[] diagonal();

    /** out = N x. */
    void multiply(double[] x, double[] out);

    /** A partial factorisation of N, or null where the entries are out of reach. */
    @Nullable
    Preconditioner eliminate();

    /** The most products with N that one solve may take. */
    int iterationLimit();
}
