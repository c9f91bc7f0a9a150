package io.github.rankone.io.internal.read.number;

import io.github.rankone.io.internal.table.Mode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plain spelling of a label that is a number or a date, which programs write in several ways. */
public final class Spelling {
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)(?:[ T](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.0+)?)?(?:Z| UTC|\\+00:?00)?)?");

    /** Whether its day or its month comes first does not matter to the spelling. */
    private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?([./-])\\d\\d?\\1\\d{4}");

    private Spelling() {}

    /** Null for any other label, and for a code with leading zeros or letters, such as 007 or 1e5. */
    public static @Nullable String plain(String label) {
        int start = label.startsWith("-") ? 1 : 0;
        if (label.length() == start || label.charAt(start) < '0' || label.charAt(start) > '9') {
            return null;
        }
        int point = label.indexOf('.');
        String whole = label.substring(start, point < 0 ? label.length() : point);
        if (isDigits(whole) && (point < 0 || isDigits(label.substring(point + 1)))) {
            int end = label.length();
            while (point >= 0 && end > point && (label.charAt(end - 1) == '0' || end - 1 == point)) {
                end--;
            }
            return whole.length() > 1 && whole.charAt(0) == '0' ? null : label.substring(0, end);
        }
        if (YEAR_LAST.matcher(label).matches()) {
            return label.replaceAll("(?<!\\d)0(?=\\d\\D)", "");
        }
        Matcher date = DATE.matcher(label);
        return date.matches()
                ? IntStream.rangeClosed(1, date.groupCount())
                        .mapToObj(field -> "" + (date.group(field) == null ? 0 : Integer.parseInt(date.group(field))))
                        .collect(Collectors.joining(":"))
                : null;
    }

    /** The number that digits without a leading zero spell; −1 for any other label. */
    public static long plainWholeNumber(String label) {
        return label.length() > 1 && label.charAt(0) == '0' ? -1 : Mode.wholeNumber(label);
    }

    /** Version 3.10 follows 3.9, and is not 3.1. */
    public static boolean mayBeVersion(String label) {
        return (label.endsWith(".10") || label.endsWith(".20")) && !label.startsWith("0") && !label.startsWith("-");
    }

    private static boolean isDigits(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
