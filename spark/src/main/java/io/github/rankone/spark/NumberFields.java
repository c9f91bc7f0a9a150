package io.github.rankone.spark;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import org.jspecify.annotations.Nullable;

/** Reads a field that holds a double, text or null. Throws {@link InputException} for anything but a finite number. */
final class NumberFields {

    private NumberFields() {}

    /** NaN if it is missing. */
    static double read(@Nullable Object field, String name) {
        double number = field == null
                ? Double.NaN
                : field instanceof Double given ? given : parse(field.toString().strip(), name);
        if (Double.isInfinite(number)) {
            throw Fault.BAD_VALUE.refusal("the " + name + " is infinite");
        }
        return number;
    }

    /** A weight or an exposure. */
    static double amount(@Nullable Object field, String name) {
        double number = read(field, name);
        if (!(number >= 0)) {
            throw Fault.BAD_VALUE.refusal("the " + name + " is " + (number < 0 ? "negative" : "missing"));
        }
        return number;
    }

    private static double parse(String text, String name) {
        if (ValueParser.isUsualMarker(text)) {
            return Double.NaN;
        }
        double number = Fields.plainNumber(text);
        if (Double.isNaN(number)) {
            throw Fault.BAD_VALUE.refusal("the " + name + " " + Messages.quote(text) + " is not a number");
        }
        if (Double.isInfinite(number)) {
            throw Fault.BAD_VALUE.refusal(
                    "the " + name + " " + Messages.quote(text) + " is too large or too small for a double");
        }
        return number;
    }
}
