package io.github.rankone.io.table;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A file or an option that the user must mend. The message names the cause and, for text, the line. */
public final class InputException extends RuntimeException {
    private static final int LONGEST_QUOTE = 60;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A fault on a line, which is left out if it is 0. */
    public static InputException at(int line, String message) {
        return new InputException(line > 0 ? "line " + line + ": " + message : message);
    }

    /** A failure of the file system, as in "cannot read a.csv: permission denied". */
    public static InputException of(String failedAction, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            reason = failure.getReason();
        }
        return new InputException(failedAction + ": " + reason, cause);
    }

    /** Text from a file, shortened and made safe for a terminal. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int at = 0; at < Math.min(text.length(), LONGEST_QUOTE); at++) {
            quoted.append(Character.isISOControl(text.charAt(at)) ? '?' : text.charAt(at));
        }
        return quoted.append(text.length() > LONGEST_QUOTE ? "...\"" : "\"").toString();
    }

    /** The message, which is never null. */
    public String reason() {
        return String.valueOf(getMessage());
    }
}
