package io.github.rankone.io;

import java.util.List;
import java.util.OptionalInt;

/** A file, an entry or an option that the user must mend. The message names the cause and the place. */
public final class InputException extends RuntimeException {
    private final int line;
    private final String[] likelyOptions;

    /** For a fault that has no line. */
    public InputException(String message) {
        this(0, message);
    }

    /** For a fault on a line, which counts from 1; 0 stands for none. */
    public InputException(int line, String message) {
        this(line, message, List.of());
    }

    /** For a table that is probably meant to be read with these further words of the command line. */
    public InputException(int line, String message, List<String> likelyOptions) {
        super(line > 0 ? "line " + line + ": " + message : message);
        this.line = line;
        this.likelyOptions = likelyOptions.toArray(String[]::new);
    }

    /** Takes its line and its likely options from the cause, if that has them. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
        line = cause instanceof InputException earlier ? earlier.line : 0;
        likelyOptions = cause instanceof InputException earlier ? earlier.likelyOptions : new String[0];
    }

    /** The options that were probably meant, as words of the command line, such as {@code --value Euros}; often none. */
    public List<String> likelyOptions() {
        return List.of(likelyOptions);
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
