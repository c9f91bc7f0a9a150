package io.github.rankone.io.internal.read.number;

import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the values of one file, under one decimal mark and one set of markers for a missing value. */
public final class ValueParser {
    public static final String UNCOMPUTED =
            " is a formula without a stored result; open the file in a spreadsheet, have it recalculate, and save it again";

    private static final Set<String> USUAL_MARKERS = Set.of(
            "",
            "na",
            "n/a",
            "n.a.",
            "nan",
            "-nan",
            "+nan",
            "nan+nanj",
            "(nan+0j)",
            "(nan+nanj)",
            "nan+nani",
            "#n/a",
            "#na",
            "<na>",
            "<missing>",
            "null",
            "none",
            "missing",
            "\\n",
            "?",
            "-",
            "--",
            "–",
            "—",
            ".",
            "..",
            "...",
            "…",
            ":");

    /** The flags of Eurostat and other offices after a value or a colon: provisional, estimated, a break and so on. Those that are also units, as s and d, are none. */
    private static final Pattern FLAGGED = Pattern.compile(
            "(.*[\\d:])(?:\\s+(?![nupf]?s$|sec$|d$|pcs?$)[bcdefnprsuz]{1,3}|\\s*\\([bcdefnprsuzEPR]{1,3}\\)|\\s*[*†]{1,2})");

    private final ReadContext reading;
    private final boolean complex;
    private final List<String> markers = new ArrayList<>();
    /** Each marker as a number, or NaN, and as single precision holds that number. */
    private final double[] numericMarkers;

    private char mark;
    private boolean markIsKnown;
    private char delimiter;
    private @Nullable String currency;
    private double real;
    private double imaginary;

    public ValueParser(ReadContext reading) {
        this.reading = reading;
        complex = reading.options().complex();
        markIsKnown = reading.options().decimalMark() != 0;
        mark = markIsKnown ? reading.options().decimalMark() : '.';
        reading.options()
                .missing()
                .forEach(marker -> markers.add(Fields.trim(marker).toLowerCase(Locale.ROOT)));
        numericMarkers = markers.stream()
                .mapToDouble(marker -> NumberSyntax.real(marker, mark))
                .flatMap(number -> DoubleStream.of(number, isSingle(number) ? (float) number : Double.NaN))
                .toArray();
    }

    /** Settles the decimal mark by the first value that allows only one, or else by the custom of the delimiter. */
    public void chooseMark(List<String> sample, char fieldDelimiter) {
        delimiter = fieldDelimiter;
        if (!markIsKnown && delimiter == ';') {
            mark = ',';
        }
        for (int at = 0; at < sample.size() && !markIsKnown; at++) {
            boolean point = !Double.isNaN(NumberSyntax.complex(sample.get(at), '.')[0]);
            markIsKnown = point == Double.isNaN(NumberSyntax.complex(sample.get(at), ',')[0]);
            if (markIsKnown) {
                mark = point ? '.' : ',';
            }
        }
        // Programs append ".0" to any whole number, but more zeros than that were meant.
        for (String text : sample) {
            String fraction = text.substring(text.lastIndexOf(mark) + 1);
            if (fraction.length() > 1 && fraction.length() < text.length() && fraction.matches("\\d+0")) {
                reading.seeDecimals(fraction.length());
            }
        }
        if (markIsKnown && mark == ',') {
            reading.trait("decimal commas");
        }
    }

    /** The decimal mark of the numbers that need no second look; a digit if only whole numbers are beyond doubt. */
    public char certainMark() {
        return mark == delimiter || (mark == ',' && !markIsKnown) ? '0' : mark;
    }

    public boolean isMissing(String text) {
        int marker = markers.isEmpty() ? -1 : markers.indexOf(text.toLowerCase(Locale.ROOT));
        if (marker >= 0) {
            reading.meetMarker(marker);
        }
        return marker >= 0
                || isUsualMarker(text)
                || (text.startsWith(":") && FLAGGED.matcher(text).matches());
    }

    /** Whether single precision can hold a marker apart from its neighbours, which it cannot for a code such as 99999999. */
    private static boolean isSingle(double number) {
        return Double.parseDouble(Float.toString((float) number)) == number;
    }

    /** A value without the flag that follows it; null if it has none. */
    public static @Nullable String withoutFlag(String text) {
        Matcher flagged = FLAGGED.matcher(text);
        return flagged.matches() && NumberSyntax.isNumber(flagged.group(1)) ? flagged.group(1) : null;
    }

    public static boolean isUsualMarker(String text) {
        return USUAL_MARKERS.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Whether --missing names this number, as in -999. */
    public boolean isMarker(double value) {
        for (int at = 0; at < numericMarkers.length; at++) {
            if (numericMarkers[at] == value) {
                reading.meetMarker(at / 2);
                return true;
            }
        }
        return false;
    }

    /** Reads a value into {@link #real()} and {@link #imaginary()}; false if it is missing. */
    public boolean read(String text, int line) {
        if (isMissing(text)) {
            return false;
        }
        double[] parts = NumberSyntax.complex(text, mark);
        String unflagged = Double.isNaN(parts[0]) ? withoutFlag(text) : null;
        if (unflagged != null) {
            reading.tellOnce(ReadingCode.FLAG_DROPPED.of(text).onLine(line));
            return read(unflagged, line);
        }
        if (Double.isNaN(parts[0])) {
            throw Fault.BAD_VALUE.refusal(line, Messages.quote(text) + whyNoNumber(text));
        }
        if (!markIsKnown && (text.contains(",") || (delimiter == ';' && text.contains(".")))) {
            checkAmbiguity(text, parts[0], line);
        }
        checkCurrency(text, line);
        return take(parts[0], parts[1], text, line);
    }

    /** As {@link #read}, for a number that a workbook holds as a number, whatever marks its texts use. */
    public boolean readStored(String text, int line) {
        return take(Double.parseDouble(text), 0, text, line);
    }

    /** As {@link #read}, for a value whose parts stand in two fields. */
    public boolean readParts(String realText, String imaginaryText, int line) {
        if (!read(imaginaryText, line)) {
            return false;
        }
        double second = real;
        return read(realText, line) && take(real, second, realText + " " + imaginaryText, line);
    }

    public double real() {
        return real;
    }

    public double imaginary() {
        return imaginary;
    }

    public static String needsComplexField() {
        return " is complex; pass --field complex";
    }

    private boolean take(double realPart, double imaginaryPart, String text, int line) {
        if (Double.isInfinite(realPart) || Double.isInfinite(imaginaryPart)) {
            throw Fault.BAD_VALUE.refusal(
                    line, Messages.quote(text) + " is beyond the range of doubles; rescale the data");
        }
        if (imaginaryPart != 0 && !complex) {
            throw Fault.BAD_VALUE.refusal(line, Messages.quote(text) + needsComplexField());
        }
        real = realPart;
        imaginary = imaginaryPart;
        return imaginaryPart != 0 || !isMarker(realPart);
    }

    private String whyNoNumber(String text) {
        if (NumberSyntax.isNumber(text)) {
            return " does not have the decimal " + (mark == '.' ? "point" : "comma")
                    + " that the file is read with; make the values alike, or pass --decimal "
                    + (mark == '.' ? "comma" : "point");
        }
        String word = text.toLowerCase(Locale.ROOT).replace("-", "").replace("+", "");
        boolean infinite = word.equals("inf") || word.equals("infinity") || word.equals("∞");
        if (text.startsWith("=")) {
            return UNCOMPUTED;
        }
        // A text with digits is a value that cannot be read, and taking it for missing would lose it.
        if (text.chars().anyMatch(Character::isDigit)) {
            return " is not a number; leave only the number in its field";
        }
        return (infinite ? " is not finite" : " is not a number")
                + "; if it marks a missing value, name it with --missing";
    }

    /** A comma among commas or semicolons has a customary meaning; elsewhere 1,234 or 1.234 may mean either. */
    private void checkAmbiguity(String text, double value, int line) {
        double other = NumberSyntax.complex(text, mark == '.' ? ',' : '.')[0];
        if (Double.isNaN(other) || other == value) {
            return;
        }
        if (delimiter != ',' && (delimiter != ';' || text.indexOf(',') < 0)) {
            throw Fault.BAD_VALUE.refusal(
                    line,
                    Messages.quote(text) + " may have a decimal mark or a thousands separator;"
                            + " pass --decimal point or --decimal comma");
        }
        reading.tellOnce(ReadingCode.DECIMAL_MARK_ASSUMED
                .of(
                        text,
                        mark == '.'
                                ? "a thousands separator; if it is not, pass --decimal comma"
                                : "a decimal mark; if it is not, pass --decimal point")
                .onLine(line)
                .settledBy("--decimal"));
    }

    private void checkCurrency(String text, int line) {
        String sign = NumberSyntax.currency(text);
        if (currency == null) {
            currency = sign;
        } else if (sign != null && !sign.equals(currency)) {
            reading.tellOnce(ReadingCode.MIXED_CURRENCIES.of(sign, currency).onLine(line));
        }
    }
}
