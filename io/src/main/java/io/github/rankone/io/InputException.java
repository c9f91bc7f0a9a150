package io.github.rankone.io;

import java.util.OptionalInt;

/** A file, an entry or an option that the user must mend. The message names the cause and the place. */
public final class InputException extends RuntimeException {
    private final int line;

    /** For a fault that has no line. */
    public InputException(String message) {
        this(0, message);
    }

    /** For a fault on a line, which counts from 1; 0 stands for none. */
    public InputException(int line, String message) {
        super(line > 0 ? "line " + line + ": " + message : message);
        this.line = line;
    }

    /** Takes its line from the cause, if that has one. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
        line = cause instanceof InputException earlier ? earlier.line : 0;
    }

    /** The line of a text, the row of a sheet, or the row of columns in memory, counted from 1. */
    public OptionalInt line() {
        return line > 0 ? OptionalInt.of(line) : OptionalInt.empty();
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
