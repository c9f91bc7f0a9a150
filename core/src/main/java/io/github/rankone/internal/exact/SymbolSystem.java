package io.github.rankone.internal.exact;

/** The check rows of a schedule as equations in its symbols, in echelon form. A conflicting row is left out. */
interface SymbolSystem {
    /** The check rows that are independent. */
    int[] basis();

    /** The symbols that the rows fix, once the others are given. */
    int[] pivots();

    /** Overwrites the symbols that the rows fix, given the others, for the right-hand side or for 0. */
    void solve(long[] symbols, boolean homogeneous);
}
