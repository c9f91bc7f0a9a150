package io.github.rankone.io.internal.summary;

import io.github.rankone.Entry;
import io.github.rankone.Structure;
import io.github.rankone.Suspect;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Numbers, cells and entries as a person reads them, with the user's own labels. */
public final class Wording {
    private final TableResult result;

    public Wording(TableResult result) {
        this.result = result;
    }

    /** As in "1 entry" and "1,200 entries". */
    public static String count(double count, String singular, String plural) {
        return amount(count) + " " + (count == 1 ? singular : plural);
    }

    /** Six digits, or from 100,000 on all whole digits; in groups of three from 10,000 on. */
    public static String amount(double value) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        if (Math.abs(value) < 1e4 || Math.abs(value) >= 1e15) {
            return NumberText.rounded(value, 6);
        }
        StringBuilder digits = new StringBuilder(
                Math.abs(value) < 1e5 ? NumberText.rounded(value, 6) : Long.toString(Math.round(value)));
        int end = digits.indexOf(".") < 0 ? digits.length() : digits.indexOf(".");
        for (int at = end - 3; at > (value < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    public static String amount(double real, double imaginary) {
        return imaginary == 0 || !Double.isFinite(real) ? amount(real) : number(Product.of(real, imaginary), 6);
    }

    public static String percent(double share) {
        return NumberText.rounded(100 * share, share < 1 ? 2 : 3) + "%";
    }

    /** A real or complex value of any magnitude, to a number of digits. */
    public static String number(Product value, int digits) {
        if (!value.fitsDouble()) {
            BigDecimal real = value.realDecimal().round(new MathContext(digits)).stripTrailingZeros();
            return value.im() == 0 ? real.toString().replace("E+", "e").replace('E', 'e') : NumberText.rounded(value);
        }
        double floor = Math.pow(10, -digits) * Math.hypot(value.real(), value.imaginary());
        String real = NumberText.rounded(Math.abs(value.real()) < floor ? 0 : value.real(), digits);
        return Math.abs(value.imaginary()) <= floor
                ? real
                : real + (value.im() < 0 ? "-" : "+") + NumberText.rounded(Math.abs(value.imaginary()), digits) + "i";
    }

    /** A value as a table shows it. A fitted one has fewer digits, since the data are noisy. */
    public static String brief(Product value, boolean fitted) {
        double size = Math.abs(value.real());
        return fitted && value.im() == 0 && size >= 1000 && size < 1e15
                ? amount(Math.rint(value.real()))
                : number(value, fitted ? 4 : 6);
    }

    /** Text from a file, made safe for a terminal. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text);
        for (int at = 0; at < safe.length(); at++) {
            if (Character.isISOControl(safe.charAt(at))) {
                safe.setCharAt(at, ' ');
            }
        }
        return safe.toString();
    }

    public static String label(Mode mode, int index) {
        return printable(mode.name() + " " + mode.label(index));
    }

    /** As in "site north, crop rye". */
    public static String labels(List<Mode> modes, List<Integer> index) {
        return IntStream.range(0, modes.size())
                .mapToObj(mode -> label(modes.get(mode), index.get(mode)))
                .collect(Collectors.joining(", "));
    }

    Structure structure() {
        return result.input().structure();
    }

    /** What the result takes each value to stand for. */
    Precision precision() {
        return result.precision();
    }

    /** As in A[north,rye]. */
    public String cell(List<Integer> index) {
        StringBuilder text = new StringBuilder("A");
        for (int mode = 0; mode < index.size(); mode++) {
            text.append(mode == 0 ? '[' : ',').append(result.modes().get(mode).label(index.get(mode)));
        }
        return printable(text.append(']').toString());
    }

    /** As in "line 4: A[2,2] = 6". */
    public String entry(Entry entry) {
        return (result.line(entry) == 0 ? "" : "line " + result.line(entry) + ": ") + cell(entry.index()) + " = "
                + NumberText.exact(entry.value(), entry.imaginary());
    }

    /** The entry, and what the others imply for it. */
    public String suspect(Suspect suspect) {
        if (Double.isNaN(suspect.expected())) {
            return entry(suspect.entry());
        }
        Product expected = Product.of(suspect.expected(), suspect.expectedImaginary());
        // The last digits carry the solver's rounding, so they are shown only where the entry differs in no others.
        boolean near =
                expected.relativeError(suspect.entry().value(), suspect.entry().imaginary()) < 1e-6;
        return entry(suspect.entry())
                + (result.answer() instanceof FitFigures
                        ? ", fitted " + amount(suspect.expected(), suspect.expectedImaginary())
                        : ", where the others give "
                                + number(expected, near ? 12 : precision().isRounded() ? 5 : 9));
    }
}
