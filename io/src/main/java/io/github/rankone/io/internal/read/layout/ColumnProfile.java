package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one column of the first data rows looks like. */
final class ColumnProfile {
    private static final int FEW_LABELS = 100;

    private final int position;
    private int empty;
    private int missing;
    private int whole;
    private int fractional;
    private int texts;
    private final int distinct;
    private boolean repeats;
    private boolean rises;
    private boolean falls;
    private @Nullable Row firstText;

    ColumnProfile(List<Row> rows, int position, ValueParser values) {
        this(rows, position, false, values);
    }

    /** A column that is known to hold labels is text, whatever they spell. */
    ColumnProfile(List<Row> rows, int position, boolean labels, ValueParser values) {
        this.position = position;
        Set<String> seen = new HashSet<>();
        double previous = Double.NaN;
        for (Row row : rows) {
            String cell = row.cell(position);
            repeats |= !cell.isEmpty() && !seen.add(cell);
            double number = Fields.plainNumber(cell);
            rises |= number > previous;
            falls |= number < previous;
            previous = Double.isNaN(number) ? previous : number;
            if (labels && !cell.isEmpty()) {
                firstText = texts++ == 0 ? row : firstText;
            } else if (Fields.index(cell) >= 0) {
                whole++;
            } else if (values.isMissing(cell)) {
                missing++;
                empty += cell.isEmpty() ? 1 : 0;
            } else if (NumberSyntax.isNumber(cell) || ValueParser.withoutFlag(cell) != null) {
                fractional++;
            } else {
                firstText = texts++ == 0 ? row : firstText;
            }
        }
        distinct = seen.size();
    }

    int position() {
        return position;
    }

    Roles.Candidate candidate() {
        Row text = isText() ? firstText : null;
        return new Roles.Candidate(
                position,
                text == null
                        ? null
                        : Fault.BAD_VALUE.refusal(
                                text.line(), Messages.quote(text.cell(position)) + " is not a number"),
                repeatsOften() && distinct <= FEW_LABELS && fractional == 0 && whole + texts > 0);
    }

    boolean isEmpty() {
        return empty == missing && whole + fractional + texts == 0;
    }

    /** By majority, so that one mistyped value does not make labels of its column. */
    boolean isText() {
        return texts > whole + fractional;
    }

    boolean isWords() {
        return texts > 0 && whole + fractional == 0;
    }

    boolean isNumeric() {
        return texts == 0 && whole + fractional > 0;
    }

    /** Whether every cell could be an index. */
    boolean isWhole() {
        return missing + fractional + texts == 0;
    }

    boolean hasMissing() {
        return missing > 0;
    }

    /** Whether it holds a number that is negative or not whole. */
    boolean hasFractions() {
        return fractional > 0;
    }

    /** Whether its numbers go both up and down, as values do and labels seldom do. */
    boolean isUnsorted() {
        return rises && falls;
    }

    boolean repeats() {
        return repeats;
    }

    /** Whether its texts come twice each, on average, as the labels of a long table do. */
    boolean repeatsOften() {
        return 2 * distinct <= missing + whole + fractional + texts;
    }
}
