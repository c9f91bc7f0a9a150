package io.github.rankone.io.internal.read.layout;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.ColumnBuffer;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.LabelledModes;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A wide table: a matrix or a ragged triangle, with labels on its edges or without. */
final class WideRows implements RowSink {
    private final Heading heading;
    private final char delimiter;
    private final ValueParser values;
    private final ReadContext reading;
    private final int[] side;
    private final int firstValue;
    private final int remarksFrom;
    private final IntList acrossIds = new IntList();
    private final ColumnBuffer entries;
    private final LabelledModes modes;
    private final int[] index;
    private int rows;
    private int previousLine;

    /** The first {@code sideCount} columns hold labels; with none, the rows are numbered. */
    WideRows(
            Heading heading,
            List<ColumnProfile> columns,
            int sideCount,
            char delimiter,
            ValueParser values,
            ReadContext reading) {
        this.heading = heading;
        this.delimiter = delimiter;
        this.values = values;
        this.reading = reading;
        if (reading.options().weight() != null || reading.options().exposure() != null) {
            throw new InputException("a wide table has no column for --weight or --exposure; make it a long one");
        }
        if (sideCount >= columns.size()) {
            throw new InputException(heading.firstDataLine(), "a wide table needs a column of values after its labels");
        }
        side = new int[sideCount];
        for (int mode = 0; mode < sideCount; mode++) {
            side[mode] = columns.get(mode).position();
        }
        if (sideCount == 1) {
            checkLabels(columns.get(0));
        }
        boolean bare = sideCount == 0 && heading.names() == null && delimiter != 0;
        firstValue = bare ? 0 : sideCount == 0 ? columns.get(0).position() : side[sideCount - 1] + 1;
        index = new int[Math.max(sideCount, 1) + 1];
        entries = new ColumnBuffer(index.length, reading.job());
        modes = new LabelledModes(modeNames(), reading);
        int last = columns.size() - 1;
        for (; last > sideCount && columns.get(last).isWords(); last--) {
            reading.warn("column " + (columns.get(last).position() + 1) + " holds no numbers, and is left out");
        }
        remarksFrom = last < columns.size() - 1 ? columns.get(last + 1).position() : Integer.MAX_VALUE;
        int[] valueColumns = new int[columns.get(last).position() + 1 - firstValue];
        for (int across = 0; across < valueColumns.length; across++) {
            valueColumns[across] = firstValue + across;
        }
        labelColumns(valueColumns.length);
        values.chooseMark(heading.texts(valueColumns), delimiter);
    }

    /** Warns if the numbers down the side look like values. An empty corner may then be a missing one. */
    private void checkLabels(ColumnProfile first) {
        String corner = heading.name(first.position());
        if (!first.isNumeric() || !(first.isUnsorted() || first.hasFractions()) || ColumnNames.isCorner(corner)) {
            return;
        }
        String next = heading.name(first.position() + 1);
        if (!corner.isEmpty()) {
            reading.warn(
                    "column " + Messages.quote(corner) + " is read as labels; if it holds values, pass --layout bare");
        } else if (NumberSyntax.isNumber(next) && !next.equals("0")) {
            reading.warn("the first row and column are read as labels; if they hold values, pass"
                    + " --layout bare --header none");
        }
    }

    private List<String> modeNames() {
        List<String> given = reading.options().modes();
        if (given.size() == index.length) {
            return given;
        }
        if (!given.isEmpty()) {
            throw new InputException(
                    "--modes must name the " + index.length + " modes of this wide table, the one across the top last");
        }
        List<String> names = new ArrayList<>();
        for (int mode = 0; mode < index.length - 1; mode++) {
            names.add(mode < side.length ? heading.name(side[mode]) : "");
        }
        String corner = names.remove(names.size() - 1);
        int slash = corner.indexOf('\\');
        String down = slash < 0 ? corner : corner.substring(0, slash).strip();
        names.add(ColumnNames.isRowName(down) ? "row" : down);
        names.add(slash < 0 ? "column" : corner.substring(slash + 1).strip());
        return names;
    }

    /** A column without a heading gets −1, and must stay empty. */
    private void labelColumns(int count) {
        Set<String> seen = new HashSet<>();
        while (acrossIds.size() < count) {
            int across = acrossIds.size();
            String label = heading.names() == null ? "" + (across + 1) : heading.name(firstValue + across);
            if (!label.isEmpty() && !seen.add(label)) {
                reading.warnOnce(
                        "repeated",
                        "two columns are headed " + Messages.quote(label) + ", and count as repeated observations");
            }
            acrossIds.add(
                    label.isEmpty() ? -1 : modes.id(index.length - 1, FormulaGuard.add(label), heading.headerLine()));
        }
    }

    @Override
    public void accept(Row row) {
        if (heading.skips(row, delimiter, reading)) {
            return;
        }
        requireSameTable(row);
        if (isFootnote(row)) {
            reading.warnOnce(
                    "aside", "line " + row.line() + " looks like a note, and is skipped, as are any more like it");
            return;
        }
        if (side.length == 0) {
            index[0] = modes.id(0, Integer.toString(++rows), row.line());
        }
        for (int mode = 0; mode < side.length; mode++) {
            index[mode] = modes.id(mode, row.cell(side[mode]), row.line());
        }
        int extent = Math.min(row.extent(), remarksFrom);
        if (heading.names() == null) {
            labelColumns(extent - firstValue);
        }
        if (delimiter == ' ' && row.cells().size() < firstValue + acrossIds.size()) {
            reading.note("the cells that a short row lacks are taken to be its last; write NA for any other gap");
        }
        for (int column = firstValue; column < extent; column++) {
            int across = column - firstValue < acrossIds.size() ? acrossIds.get(column - firstValue) : -1;
            if (across < 0 && !row.cell(column).isEmpty()) {
                throw new InputException(
                        row.line(),
                        Messages.quote(row.cell(column)) + " is in column " + (column + 1) + ", which has no heading");
            }
            if (row.readValue(column, values)) {
                index[index.length - 1] = across;
                entries.add(index, values.real(), values.imaginary(), row.line());
            }
        }
    }

    /** After an empty line, the corner's heading starts another table, whose headings would pass for values. */
    private void requireSameTable(Row row) {
        String corner = side.length == 0 ? "" : heading.name(side[0]);
        if (previousLine > 0
                && row.line() > previousLine + 1
                && !corner.isEmpty()
                && row.cell(side[0]).equals(corner)) {
            throw new InputException(row.line(), "a second table starts here; join the two, or give each its own file");
        }
        previousLine = row.line();
    }

    /** A lone "Source: ..." is no label, whereas a lone "2024" or "New York" is a row yet to be filled. */
    private boolean isFootnote(Row row) {
        String text = row.cell(row.indent());
        if (delimiter == ' ' && text.endsWith(":")) {
            return !row.hasNumberAfter(0) && !values.isMissing(row.cell(row.extent() - 1)) && row.filled() > 1;
        }
        return row.filled() == 1 && (text.contains(": ") || text.startsWith("* ") || text.startsWith("# "));
    }

    @Override
    public Frame finish(String format) {
        if (entries.count() == 0) {
            throw Messages.noEntries();
        }
        String valueName = reading.options().value();
        return entries.toFrame("wide " + format, modes.resolve(entries, null), valueName == null ? "value" : valueName);
    }
}
