package io.github.rankone.io;

import io.github.rankone.io.internal.table.Fault;
import java.util.List;
import java.util.OptionalInt;

/** A file, an entry or an option that the user must mend. The message names the cause and the place. */
public final class InputException extends RuntimeException {
    @SuppressWarnings("serial") // Spark sends a refusal from its executors, and every implementation can be sent.
    private final Diagnostic diagnostic;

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
        this(Fault.BAD_REQUEST.of(message).onLine(line), likelyOptions);
    }

    /** For a refusal with a code of its own, and the words of the command line that were probably meant, if any. */
    public InputException(Diagnostic diagnostic, List<String> likelyOptions) {
        super(diagnostic.line().stream()
                        .mapToObj(line -> "line " + line + ": ")
                        .findFirst()
                        .orElse("")
                + diagnostic.message());
        this.diagnostic = diagnostic;
        this.likelyOptions = likelyOptions.toArray(String[]::new);
    }

    /** Takes its diagnostic and its likely options from the cause, if that has them. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
        diagnostic = cause instanceof InputException earlier ? earlier.diagnostic : Fault.BAD_REQUEST.of(message);
        likelyOptions = cause instanceof InputException earlier ? earlier.likelyOptions : new String[0];
    }

    /** The refusal as a value, with its code and its place. Its message lacks the file and the line that {@link #getMessage} begins with. */
    public Diagnostic diagnostic() {
        return diagnostic;
    }

    /** The options that were probably meant, as words of the command line, such as {@code --value Euros}; often none. */
    public List<String> likelyOptions() {
        return List.of(likelyOptions);
    }

    /** The line of a text, the row of a sheet, or the row of columns in memory, counted from 1. */
    public OptionalInt line() {
        return diagnostic.line();
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
