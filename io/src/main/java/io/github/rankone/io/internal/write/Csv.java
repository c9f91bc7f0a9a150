package io.github.rankone.io.internal.write;

import io.github.rankone.io.internal.table.FormulaGuard;

/** Labels and headings as fields of RFC 4180 text. */
public final class Csv {
    private Csv() {}

    /** A label as a field of a comma-separated row: guarded against formulas, and quoted where it must be. */
    public static String field(String label) {
        String text = FormulaGuard.add(label);
        for (int at = 0; at < text.length(); at++) {
            // Any delimiter is quoted, since a spreadsheet in another locale splits at another one; so is what
            // would pass for a comment.
            if (",;\t|\"\r\n".indexOf(text.charAt(at)) >= 0 || text.startsWith("# ")) {
                return '"' + text.replace("\"", "\"\"") + '"';
            }
        }
        return text;
    }
}
