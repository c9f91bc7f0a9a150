package io.github.rankone.internal.job;

/** A method that a solver turned to after its first one fell short. */
public enum Fallback {
    DENSE_FACTORISATION("conjugate gradients did not converge"),
    PLAIN_DESCENT("the shortcut for a large panel did not converge"),
    GRADED_BASIS("some values or weights are too far apart for the normal equations"),
    LEAST_SQUARES_ON_ROWS("the normal equations could not reach the tolerance");

    private final String reason;

    Fallback(String reason) {
        this.reason = reason;
    }

    /** Why it is needed. */
    public String reason() {
        return reason;
    }
}
