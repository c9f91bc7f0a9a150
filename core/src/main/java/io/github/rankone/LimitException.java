package io.github.rankone;

/**
 * A limit of time, memory or size was reached. The message says which, and what to try. A call that can answer {@link
 * Inconclusive} does that instead.
 */
public final class LimitException extends IllegalStateException {
    /** Takes what happened and what to try, for a person to read. */
    public LimitException(String message) {
        super(message);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
