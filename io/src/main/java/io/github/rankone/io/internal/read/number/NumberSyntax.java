package io.github.rankone.io.internal.read.number;

import io.github.rankone.io.internal.table.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as people and programs write them: 1,200.50, 12%, (3.5), $4, 1/3, 1.0D+02, 1.5-2i. Each method reads under one
 * decimal mark, and gives NaN for what is no number and an infinity for what is beyond the range of doubles.
 */
public final class NumberSyntax {
    private static final String SPACES = " \u00A0\u202F\u2009";
    private static final String VULGAR_FRACTIONS = "½⅓⅔¼¾⅕⅛";
    private static final double[] VULGAR_VALUES = {1 / 2.0, 1 / 3.0, 2 / 3.0, 1 / 4.0, 3 / 4.0, 1 / 5.0, 1 / 8.0};
    private static final List<String> CURRENCY_WORDS =
            List.of("US$", "R$", "A$", "C$", "USD", "EUR", "GBP", "CHF", "JPY", "kr.", "kr", "zł", "Kč");

    private NumberSyntax() {}

    /** Whether the text is a real or complex number under either decimal mark. */
    public static boolean isNumber(String text) {
        return !Double.isNaN(complex(text, '.')[0])
                || (text.indexOf(',') >= 0 && !Double.isNaN(complex(text, ',')[0]))
                || (text.indexOf('.') != text.lastIndexOf('.') && !Double.isNaN(real(text, ',')));
    }

    /** The real and the imaginary part. */
    static double[] complex(String text, char mark) {
        double real = real(text, mark);
        if (!Double.isNaN(real) || text.length() < 2) {
            return new double[] {real, 0};
        }
        boolean bracketed = text.startsWith("(") && text.endsWith(")");
        String inner = bracketed ? text.substring(1, text.length() - 1).strip() : text;
        int comma = inner.indexOf(',');
        if (inner.endsWith("i") || inner.endsWith("j") || inner.endsWith("im")) {
            return algebraic(inner.substring(0, inner.length() - (inner.endsWith("im") ? 2 : 1)), mark);
        }
        if (bracketed
                && comma > 0
                && mark == '.'
                && inner.lastIndexOf('.', comma) >= 0
                && inner.indexOf('.', comma) > 0) {
            // Fortran prints a complex number as (1.5,-2.0).
            return parts(
                    inner.substring(0, comma).strip(),
                    inner.substring(comma + 1).strip(),
                    mark);
        }
        return new double[] {Double.NaN, 0};
    }

    private static double[] algebraic(String text, char mark) {
        for (int at = text.length() - 1; at > 0; at--) {
            char sign = text.charAt(at);
            if ((sign == '+' || sign == '-') && "eEdD".indexOf(text.charAt(at - 1)) < 0) {
                String size = text.substring(at + 1).strip();
                return parts(text.substring(0, at).strip(), sign + (size.isEmpty() ? "1" : size), mark);
            }
        }
        return parts("0", text, mark);
    }

    private static double[] parts(String real, String imaginary, char mark) {
        double second = real(imaginary, mark);
        return new double[] {Double.isNaN(second) ? Double.NaN : real(real, mark), second};
    }

    public static double real(String written, char mark) {
        String text = toAscii(written);
        String currency = currency(text);
        if (currency != null) {
            int at = text.indexOf(currency);
            text = Fields.trim(text.substring(0, at)).concat(Fields.trim(text.substring(at + currency.length())));
            // Accountants write 0 as a dash.
            text = text.equals("-") ? "0" : text;
        }
        boolean bracketed = text.length() > 2 && text.startsWith("(") && text.endsWith(")");
        text = bracketed ? Fields.trim(text.substring(1, text.length() - 1)) : text;
        boolean signed = text.startsWith("-") || text.startsWith("+");
        if (signed && bracketed) {
            return Double.NaN;
        }
        double size = unsigned(signed ? text.substring(1) : text, mark);
        return bracketed || text.startsWith("-") ? -size : size;
    }

    /** The currency sign or code at the start, after the sign or at the end. */
    static @Nullable String currency(String text) {
        int start = 0;
        while (start < text.length() && "(-+".indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        int end = text.endsWith(")") ? text.length() - 1 : text.length();
        if (start >= end || (isDigit(text.charAt(start)) && isDigit(text.charAt(end - 1)))) {
            return null;
        }
        for (String word : CURRENCY_WORDS) {
            if (text.startsWith(word, start) || text.startsWith(word, end - word.length())) {
                return word;
            }
        }
        if (Character.getType(text.charAt(start)) == Character.CURRENCY_SYMBOL) {
            return text.substring(start, start + 1);
        }
        return Character.getType(text.charAt(end - 1)) == Character.CURRENCY_SYMBOL
                ? text.substring(end - 1, end)
                : null;
    }

    private static double unsigned(String text, char mark) {
        if (text.isEmpty()) {
            return Double.NaN;
        }
        char last = text.charAt(text.length() - 1);
        if (last == '%' || last == '‰') {
            return decimal(Fields.trim(text.substring(0, text.length() - 1)), mark, last == '%' ? -2 : -3);
        }
        int vulgar = VULGAR_FRACTIONS.indexOf(last);
        if (vulgar >= 0) {
            return whole(text.substring(0, text.length() - 1).strip()) + VULGAR_VALUES[vulgar];
        }
        int slash = text.indexOf('/');
        if (slash < 0) {
            return decimal(text, mark, 0);
        }
        int space = text.lastIndexOf(' ', slash - 2);
        double numerator = decimal(text.substring(space + 1, slash).strip(), mark, 0);
        return whole(text.substring(0, Math.max(space, 0)))
                + numerator / decimal(text.substring(slash + 1).strip(), mark, 0);
    }

    private static double whole(String text) {
        long number = text.isEmpty() ? 0 : Mode.wholeNumber(text);
        return number < 0 ? Double.NaN : (double) number;
    }

    /** Digits in groups, a fraction and an exponent, times 10^shift. */
    private static double decimal(String text, char mark, int shift) {
        StringBuilder plain = new StringBuilder();
        int at = integerPart(text, mark, plain);
        if (at < 0) {
            return Double.NaN;
        }
        int integerDigits = plain.length();
        if (at < text.length() && text.charAt(at) == mark) {
            while (++at < text.length() && isDigit(text.charAt(at))) {
                plain.append(text.charAt(at));
            }
        }
        int fractionDigits = plain.length() - integerDigits;
        long exponent = 0;
        if (at < text.length()) {
            boolean lettered = "eEdD".indexOf(text.charAt(at)) >= 0;
            at += lettered ? 1 : 0;
            boolean negative = text.startsWith("-", at);
            boolean signed = negative || text.startsWith("+", at);
            String digits = text.substring(signed ? at + 1 : at);
            // Fortran drops the letter from an exponent of three digits: 0.1234+100.
            boolean fortran = signed && digits.length() == 3 && integerDigits <= 1 && fractionDigits > 0;
            exponent = Math.min(Mode.wholeNumber(digits), Integer.MAX_VALUE / 2);
            if (exponent < 0 || !(lettered || fortran)) {
                return Double.NaN;
            }
            exponent = negative ? -exponent : exponent;
        }
        if (plain.length() == 0) {
            return Double.NaN;
        }
        String digits = plain.toString();
        double value = Double.parseDouble(
                plain.append('e').append(exponent + shift - fractionDigits).toString());
        return value == 0 && !digits.replace("0", "").isEmpty() ? Double.POSITIVE_INFINITY : value;
    }

    /** Copies the digits before the mark and returns their end, or −1 if they are not grouped as 1,234 or 1,23,456. */
    private static int integerPart(String text, char mark, StringBuilder digits) {
        char separator = 0;
        int group = 0;
        int at = 0;
        for (; at < text.length(); at++) {
            char next = text.charAt(at);
            if (isDigit(next)) {
                digits.append(next);
                group++;
            } else if (next != mark && (",.'’".indexOf(next) >= 0 || SPACES.indexOf(next) >= 0)) {
                boolean regular = separator == 0
                        ? group >= 1 && group <= 3 && digits.charAt(0) != '0'
                        : next == separator && (group == 3 || (group == 2 && next == ','));
                if (!regular) {
                    return -1;
                }
                separator = next;
                group = 0;
            } else {
                break;
            }
        }
        boolean exponentFollows = at < text.length() && text.charAt(at) != mark;
        return separator == 0 || (group == 3 && !exponentFollows) ? at : -1;
    }

    /** Maps full-width forms and typographic minus signs only: compatibility normalising would turn 10² into 102. */
    private static String toAscii(String text) {
        char[] characters = text.toCharArray();
        for (int at = 0; at < characters.length; at++) {
            char next = characters[at];
            if (next >= '\uFF01' && next <= '\uFF5E') {
                characters[at] = (char) (next - '\uFF01' + '!');
            } else if (next == '\u2212' || next == '\u2013') {
                characters[at] = '-';
            }
        }
        return new String(characters);
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }
}
