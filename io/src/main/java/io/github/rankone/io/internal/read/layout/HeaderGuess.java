package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Decides whether the first row of a table is its header. */
final class HeaderGuess {
    /** Among this many rows a label may well come only once, so that its not coming again proves little. */
    private static final int MANY_ROWS = 50;

    private final Row first;
    private final List<Row> below;
    private final ValueParser values;
    private final ReadContext reading;
    private final int left;
    private final int right;

    HeaderGuess(Row first, List<Row> below, ValueParser values, ReadContext reading) {
        this.first = first;
        this.below = below;
        this.values = values;
        this.reading = reading;
        int indent = first.indent();
        int extent = first.extent();
        for (Row row : below) {
            indent = Math.min(indent, row.indent());
            extent = Math.max(extent, Math.min(row.extent(), first.cells().size()));
        }
        left = indent;
        right = extent - 1;
    }

    /** Whether the row has the headings that --value and --modes name in words. */
    static boolean holdsNamedColumns(Row row, ReadSettings options) {
        List<String> names = new ArrayList<>(options.modes());
        if (options.value() != null) {
            names.add(options.value());
        }
        for (String name : names) {
            if (NumberSyntax.isNumber(name) || ColumnNames.indexOf(row.cells(), name) < 0) {
                return false;
            }
        }
        return !names.isEmpty() && row.filled() > 1;
    }

    boolean isHeader() {
        ReadSettings options = reading.options();
        long picked = options.value() == null ? -1 : Mode.wholeNumber(options.value());
        int valueColumn = picked >= 1 && picked <= right + 1 ? (int) picked - 1 : right;
        if (holdsNamedColumns(first, options) || first.cell(left).isEmpty() || hasCorner()) {
            return true;
        }
        if (isText(first.cell(valueColumn))) {
            if (right > left && recurs(left) && recurs(right - 1) && !recurs(valueColumn)) {
                guessed("the header, since " + Messages.quote(first.cell(valueColumn))
                        + " is not a number; yet its other fields come again as labels");
            }
            return true;
        }
        int labels = right + 1;
        while (labels > left && !isText(first.cell(labels - 1))) {
            labels--;
        }
        if (labels == left) {
            boolean shorter = !below.isEmpty()
                    && below.get(0).cells().size() == first.cells().size() + 1;
            return first.startsQuoted() && shorter;
        }
        return isHeaderWithNumbers(labels);
    }

    private boolean hasCorner() {
        int column = left;
        while (column < right && !ColumnNames.isCorner(first.cell(column))) {
            column++;
        }
        return column < right
                && (below.isEmpty() || !ColumnNames.isCorner(below.get(0).cell(column)));
    }

    /** The row has texts up to a column, then numbers: headings such as years, or an entry. */
    private boolean isHeaderWithNumbers(int labels) {
        if (below.isEmpty()) {
            return false;
        }
        boolean years = labels < right;
        boolean consecutive = true;
        for (int column = labels; column <= right; column++) {
            long year = Fields.index(first.cell(column));
            years &= year >= 1800 && year <= 2200;
            consecutive &= year == Fields.index(first.cell(labels)) + column - labels;
        }
        for (int column = left; column < labels; column++) {
            if (recurs(column) && !(years && consecutive)) {
                return false;
            }
        }
        Layout layout = reading.options().layout();
        if (labels == right) {
            return isUnnamedSeries(labels);
        }
        if (layout != null || years) {
            return layout != Layout.LONG;
        }
        if (IntStream.range(left, labels)
                .anyMatch(
                        column -> isText(first.cell(column)) && new ColumnProfile(below, column, values).isNumeric())) {
            return true;
        }
        ColumnProfile side = new ColumnProfile(below, left, values);
        if (labels - left > 1 || (side.repeats() && side.isText())) {
            return false;
        }
        if (!side.isText()) {
            return true;
        }
        if (isMonotonic(first, labels) && (below.size() < MANY_ROWS || right - labels > 2)) {
            // If one row of a rank-1 matrix rises or falls throughout, all do.
            if (below.stream().allMatch(row -> isMonotonic(row, labels))) {
                guessed("the header; if it holds values, pass --header none --layout wide");
            }
            return true;
        }
        throw ReadingCode.AMBIGUOUS_HEADER
                .of("the header or data; pass")
                .onLine(first.line())
                .refusal();
    }

    /** Words over numbers are headings; and pandas heads the values of a series without a name with 0. */
    private boolean isUnnamedSeries(int labels) {
        boolean overNumbers = false;
        for (int column = left; column < labels; column++) {
            overNumbers |= isText(first.cell(column)) && new ColumnProfile(below, column, values).isNumeric();
        }
        boolean unnamed = first.cell(right).equals("0") || first.cell(right).isEmpty();
        boolean header =
                overNumbers ? unnamed || below.size() > 1 : unnamed && new ColumnProfile(below, left, values).repeats();
        if (header) {
            guessed("the header; if it is an entry, pass --header none");
        } else if (unnamed) {
            guessed("data; if it is the header, pass --header " + first.line());
        }
        return header;
    }

    private void guessed(String how) {
        reading.tell(ReadingCode.HEADER_GUESSED.of(how).onLine(first.line()).settledBy("--header"));
    }

    /** Gaps are passed over in the rows below, but headings have none. */
    private boolean isMonotonic(Row row, int from) {
        double direction = 0;
        double previous = Double.NaN;
        for (int column = from; column <= right; column++) {
            double next = number(row.cell(column));
            double step = Math.signum(next - previous);
            if (step == 0 || step == -direction || (Double.isNaN(next) && row.line() == first.line())) {
                return false;
            }
            direction = Double.isNaN(step) ? direction : step;
            previous = Double.isNaN(next) ? previous : next;
        }
        return true;
    }

    private static double number(String text) {
        double number = NumberSyntax.real(text, '.');
        return Double.isNaN(number) ? NumberSyntax.real(text, ',') : number;
    }

    private boolean recurs(int column) {
        for (Row row : below) {
            if (row.cell(column).equals(first.cell(column))) {
                return true;
            }
        }
        return false;
    }

    private boolean isText(String cell) {
        return !values.isMissing(cell) && !NumberSyntax.isNumber(cell);
    }
}
