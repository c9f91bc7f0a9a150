package io.github.rankone.io.internal.table;

import io.github.rankone.io.InputException;
import java.io.Serializable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers whose multiple, or that of its logarithm, is added to the logarithm of a cell; or the indicator of one label of a column.
 *
 * @param label null unless it is an indicator
 */
public record Covariate(
        String column, boolean logarithm, @Nullable String label) implements Serializable {
    /** Beyond these sizes, sums of squares leave the range of doubles. */
    private static final double LARGEST = 1e80;

    /** From its name, which is a column's own if the test says so, and otherwise may be log(COLUMN). */
    public static Covariate of(String name, Predicate<String> isColumn) {
        boolean logarithm = !isColumn.test(name) && name.startsWith("log(") && name.endsWith(")");
        return new Covariate(
                logarithm ? name.substring("log(".length(), name.length() - 1).strip() : name, logarithm, null);
    }

    /** From its name, which may also be COLUMN=LABEL for a column that has a reference label. */
    public static Covariate of(String name, Predicate<String> isColumn, ReadSettings options) {
        int sign = name.indexOf('=');
        return sign > 0 && !isColumn.test(name) && options.references().containsKey(name.substring(0, sign))
                ? new Covariate(name.substring(0, sign), false, name.substring(sign + 1))
                : of(name, isColumn);
    }

    /** Whether two labels are one. Programs spell true and false in their own ways. */
    public static boolean isSameLabel(String first, String second) {
        return first.equals(second) || (first.equalsIgnoreCase(second) && first.matches("(?i)true|false"));
    }

    /** Its value for a number of the column, which is NaN if missing. Throws {@link InputException} if there is none. */
    public double apply(double number, int line) {
        if (!(Math.abs(number) < (logarithm ? Double.POSITIVE_INFINITY : LARGEST)) || (logarithm && number <= 0)) {
            throw Fault.BAD_VALUE.refusal(
                    line,
                    "the covariate " + Messages.quote(column)
                            + (Double.isNaN(number)
                                    ? " is missing; fill it in, or leave the row out"
                                    : logarithm && number <= 0
                                            ? " is " + NumberText.exact(number) + ", which has no logarithm"
                                            : " is too large; rescale it"));
        }
        return logarithm ? Math.log(number) : number;
    }
}
