package io.github.rankone.io.internal.read.number;

import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Mode;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** Small operations on the text of a field. */
public final class Fields {
    private static final char ESCAPE = '\033';

    private Fields() {}

    /** Without the blanks, control characters and invisible marks at its ends. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isInvisible(text.charAt(from))) {
            from++;
        }
        while (from < to && isInvisible(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    static boolean isInvisible(char character) {
        return (character <= ' ' && character != ESCAPE)
                || (character >= '\u00A0'
                        && (Character.isSpaceChar(character) || character == '\u200B' || character == '\uFEFF'));
    }

    /** The label that a trimmed field stands for: without its guard, and with its accents composed. */
    public static String label(String field) {
        // Text copied from a terminal may have its colour codes.
        String text = FormulaGuard.remove(field.indexOf(ESCAPE) < 0 ? field : field.replaceAll("\033\\[[0-9;]*m", ""));
        return isBelow(text, '\u0300') ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** What is left of a label without its case, its spacing and a final period. */
    public static String looseKey(String label) {
        String text = isBelow(label, '\u0300') ? label : Normalizer.normalize(label, Normalizer.Form.NFKC);
        StringBuilder key = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (!isInvisible(next) && (next != '.' || at < text.length() - 1)) {
                key.append(Character.toLowerCase(next));
            }
        }
        return key.toString();
    }

    private static boolean isBelow(String text, char bound) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= bound) {
                return false;
            }
        }
        return true;
    }

    /** The words between blanks, up to a # that starts a comment. Brackets hold a word together, as in (1.0, 2.0). */
    public static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int at = 0;
        while (true) {
            while (at < line.length() && isInvisible(line.charAt(at))) {
                at++;
            }
            if (at == line.length() || (line.charAt(at) == '#' && (words.isEmpty() || !line.startsWith("#N/A", at)))) {
                return words;
            }
            int start = at;
            boolean bracketed = false;
            for (; at < line.length() && (bracketed || !isInvisible(line.charAt(at))); at++) {
                bracketed = line.charAt(at) == '(' || (bracketed && line.charAt(at) != ')');
            }
            words.add(line.substring(start, at));
        }
    }

    /** The index that a field spells, also as 3.0 or 3.000e+00, the way NumPy and MATLAB save it; or −1. */
    public static long index(String field) {
        long whole = Mode.wholeNumber(field);
        if (whole >= 0) {
            return whole;
        }
        double number = plainNumber(field);
        return number >= 0 && number < 0x1p53 && number == Math.rint(number) ? (long) number : -1;
    }

    /** The value of a field that holds digits, a sign, a point and an exponent and nothing else; or NaN. */
    public static double plainNumber(String field) {
        for (int at = 0; at < field.length(); at++) {
            if ("0123456789.+-eE".indexOf(field.charAt(at)) < 0) {
                return Double.NaN;
            }
        }
        return NumberSyntax.real(field, '.');
    }
}
