package io.github.rankone;

/** The numbers that the factors may hold. */
public enum Field {
    /** Real factors. */
    REAL,
    /** Complex factors. Real data that fail only by their signs may complete here. */
    COMPLEX
}
