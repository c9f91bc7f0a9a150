package io.github.rankone.io.internal.write;

import io.github.rankone.io.internal.table.TypedColumn;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** The type in which a column of labels is stored: the first that gives every label back as it is spelt, so that 007 stays a text. */
enum LabelType {
    WHOLE,
    REAL,
    DATE,
    TEXT;

    /** An empty label is missing, and suits any type. */
    static LabelType of(Iterable<String> labels) {
        List<LabelType> left = new ArrayList<>(List.of(WHOLE, REAL, DATE));
        boolean any = false;
        for (Iterator<String> each = labels.iterator(); each.hasNext() && !left.isEmpty(); ) {
            String label = each.next();
            any |= !label.isEmpty();
            left.removeIf(type -> !label.isEmpty() && !type.holds(label));
        }
        return left.isEmpty() || !any ? TEXT : left.get(0);
    }

    private boolean holds(String label) {
        try {
            long word = word(label);
            return label.equals(
                    this == WHOLE
                            ? Long.toString(word)
                            : this == REAL
                                    ? TypedColumn.Meaning.DOUBLE.text().apply(word)
                                    : word == (int) word
                                            ? LocalDate.ofEpochDay(word).toString()
                                            : "");
        } catch (NumberFormatException | DateTimeParseException other) {
            return false;
        }
    }

    /** The bits that stand for a label of any type but text. */
    long word(String label) {
        return this == WHOLE
                ? Long.parseLong(label)
                : this == REAL
                        ? Double.doubleToLongBits(Double.parseDouble(label))
                        : LocalDate.parse(label).toEpochDay();
    }
}
