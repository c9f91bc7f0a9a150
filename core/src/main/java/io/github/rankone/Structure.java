package io.github.rankone;

/** Which modes of a table share their labels and one vector. */
public enum Structure {
    /** A[i,j,k] = a[i]·b[j]·c[k]. */
    GENERAL,
    /** A[i,j,k] = ±v[i]·v[j]·v[k]: an entry stands for all permutations of its index. */
    SYMMETRIC,
    /** A[i,j,k] = v[i] / v[j]·c[k], as in exchange rates. No entry is 0. */
    RECIPROCAL,
    /** A[i,j,k] = v[i]·conj(v[j])·c[k], as in antenna gains. It is always solved over the complex numbers. */
    HERMITIAN;

    /** Whether the first two modes, and only they, have one vector. */
    public boolean isLinked() {
        return this == RECIPROCAL || this == HERMITIAN;
    }
}
