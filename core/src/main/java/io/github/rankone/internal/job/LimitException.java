package io.github.rankone.internal.job;

/** A stated limit was reached. The message says which, and what to try; the outcome is inconclusive. */
public final class LimitException extends IllegalStateException {
    public LimitException(String message) {
        super(message);
    }

    /** The reason, which is never null. */
    public String reason() {
        return String.valueOf(getMessage());
    }
}
