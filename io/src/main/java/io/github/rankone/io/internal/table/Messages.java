package io.github.rankone.io.internal.table;

import io.github.rankone.io.InputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Collection;
import java.util.stream.Collectors;

/** Parts of the messages about bad input. */
public final class Messages {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_LIST = 12;

    private Messages() {}

    /** A failure of the file system, as in "cannot read a.csv: permission denied". */
    public static InputException failure(String failedAction, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileSystemException failure && failure.getReason() != null) {
            reason = failure.getReason();
        }
        return Fault.FILE_SYSTEM.refusal(failedAction + ": " + reason, cause);
    }

    /** Text from a file, shortened and made safe for a terminal. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int at = 0; at < Math.min(text.length(), LONGEST_QUOTE); at++) {
            quoted.append(Character.isISOControl(text.charAt(at)) ? '?' : text.charAt(at));
        }
        return quoted.append(text.length() > LONGEST_QUOTE ? "...\"" : "\"").toString();
    }

    /** Some names, quoted. */
    public static String list(Collection<String> names) {
        return names.stream().limit(LONGEST_LIST).map(Messages::quote).collect(Collectors.joining(", "))
                + (names.size() > LONGEST_LIST ? ", ..." : "");
    }

    /** A count with its noun. */
    public static String count(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }

    public static InputException noEntries() {
        return ReadingCode.NO_ENTRIES.of().refusal();
    }
}
