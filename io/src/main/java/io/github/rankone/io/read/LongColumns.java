package io.github.rankone.io.read;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.Mode;
import io.github.rankone.io.table.ReadOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The roles of the columns of a long table, by position.
 *
 * @param weight {@link #NONE} without one, as is the exposure
 * @param width the number of columns, beyond which a row must be empty
 */
record LongColumns(int[] modes, int value, int weight, int exposure, int width) {
    static final int NONE = -1;

    /** Picks by the options; by default the value is the last column and the modes are the others. */
    static LongColumns pick(Heading heading, List<Column> columns, Reading reading) {
        ReadOptions options = reading.options();
        int width = columns.get(columns.size() - 1).position() + 1;
        List<String> names = new ArrayList<>();
        for (int position = 0; position < width; position++) {
            names.add(heading.name(position));
        }
        List<Integer> taken = new ArrayList<>();
        int weight = find("--weight", options.weight(), names, taken);
        int exposure = find("--exposure", options.exposure(), names, taken);
        int value = find("--value", options.value(), names, taken);
        IntList modes = new IntList();
        for (String mode : options.modes()) {
            modes.add(find("--modes", mode, names, taken));
        }
        // In a cell table of ours, all that follows the value describes it.
        int own = cellTableValue(names);
        int end = own > 0 ? own + 1 : width;
        List<Column> free = new ArrayList<>();
        for (Column column : columns) {
            if (column.position() < end && !taken.contains(column.position())) {
                free.add(column);
            }
        }
        if (value == NONE && !free.isEmpty()) {
            Column last = free.remove(free.size() - 1);
            value = last.position();
            if (last.isText() && heading.names() != null && hasNumbers(free)) {
                Row row = firstText(heading, value);
                throw InputException.at(
                        row.line(),
                        InputException.quote(row.cell(value)) + " is not a number; the value is the last column, "
                                + describe(names, value)
                                + ", unless --value names another or --layout wide makes the table a matrix");
            }
        }
        for (Column column : options.modes().isEmpty() ? free : List.<Column>of()) {
            if (column.position() != own) {
                modes.add(column.position());
            }
            if (column.hasFractions() && !column.isText() && !column.repeats() && column.position() != own) {
                reading.warn("column " + describe(names, column.position()) + " looks like measurements, yet is read as"
                        + " a mode; pick the modes with --modes, or pass --layout wide");
            }
        }
        if (value == NONE || modes.isEmpty()) {
            throw InputException.at(
                    heading.headerLine(), "no column is left for the " + (value == NONE ? "value" : "modes"));
        }
        return new LongColumns(modes.toArray(), value, weight, exposure, width);
    }

    /** The position of "value" if "status" follows it; otherwise −1. */
    static int cellTableValue(List<String> names) {
        return Collections.indexOfSubList(names, List.of("value", "status"));
    }

    static String describe(List<String> names, int position) {
        return names.get(position).isEmpty() ? "" + (position + 1) : InputException.quote(names.get(position));
    }

    private static boolean hasNumbers(List<Column> columns) {
        for (Column column : columns) {
            if (!column.isText()) {
                return true;
            }
        }
        return false;
    }

    private static Row firstText(Heading heading, int column) {
        for (Row row : heading.body()) {
            if (!Spelling.isNumber(row.cell(column)) && !Values.isUsualMarker(row.cell(column))) {
                return row;
            }
        }
        return heading.body().get(0);
    }

    /** A column by its heading, or else by its number. */
    private static int find(String flag, @Nullable String name, List<String> names, List<Integer> taken) {
        if (name == null) {
            return NONE;
        }
        int column = ColumnNames.indexOf(names, name);
        long number = Mode.wholeNumber(name);
        if (column >= 0 && names.lastIndexOf(names.get(column)) != column) {
            throw new InputException(
                    "two columns are headed " + InputException.quote(name) + "; give " + flag + " the number of one");
        }
        if (column < 0 && (number < 1 || number > names.size())) {
            throw new InputException(flag + " names " + InputException.quote(name) + ", and the columns are "
                    + (String.join("", names).isEmpty() ? "numbered from 1 to " + names.size() : Reading.list(names)));
        }
        column = column >= 0 ? column : (int) number - 1;
        if (taken.contains(column)) {
            throw new InputException(
                    "column " + describe(names, column) + " is named twice, the second time by " + flag);
        }
        taken.add(column);
        return column;
    }
}
