package io.github.rankone.io.internal.table;

/** Keeps a spreadsheet from running a label as a formula, by a leading apostrophe that the readers take off again. */
public final class FormulaGuard {
    private FormulaGuard() {}

    public static String add(String label) {
        return needsGuard(label, 0) ? "'".concat(label) : label;
    }

    public static String remove(String text) {
        return text.startsWith("'") && needsGuard(text, 1) ? text.substring(1) : text;
    }

    /** A label that only looks guarded is guarded too, so that removal is the exact inverse. */
    private static boolean needsGuard(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == '\'') {
            at++;
        }
        if (at == text.length() || "=+-@\t\r".indexOf(text.charAt(at)) < 0) {
            return false;
        }
        return text.charAt(at) != '-' || !isPlainNumber(text, at + 1);
    }

    private static boolean isPlainNumber(String text, int from) {
        for (int at = from; at < text.length(); at++) {
            if ("0123456789.".indexOf(text.charAt(at)) < 0) {
                return false;
            }
        }
        return from < text.length();
    }
}
