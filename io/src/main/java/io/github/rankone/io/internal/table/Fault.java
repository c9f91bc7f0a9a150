package io.github.rankone.io.internal.table;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;

/** The refusals that no option settles, because the input itself must be mended. The detail names the cause and the place. */
public enum Fault implements Code {
    BAD_REQUEST,
    BAD_VALUE,
    BAD_LABEL,
    BAD_TABLE,
    BAD_RUNNING_TOTALS,
    BAD_FILE,
    BAD_RESULT_FILE,
    FILE_SYSTEM;

    @Override
    public Message of(Object... detail) {
        return Message.of(this, Diagnostic.Severity.ERROR, "{0!}", detail);
    }

    public InputException refusal(String detail) {
        return refusal(0, detail);
    }

    public InputException refusal(int line, String detail) {
        return of(detail).onLine(line).refusal();
    }

    /** A cause that is a refusal itself keeps its own code and place. */
    public InputException refusal(String detail, Throwable cause) {
        return cause instanceof InputException
                ? new InputException(detail, cause)
                : (InputException) refusal(detail).initCause(cause);
    }
}
