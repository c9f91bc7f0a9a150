package io.github.rankone.io.internal.read.layout;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.ColumnBuffer;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.LabelledModes;
import io.github.rankone.io.internal.read.column.RowFilter;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A wide table: a matrix or a ragged triangle, with labels on its edges or without. */
final class WideRows implements RowSink {
    /** In the place of a column's label. One without a heading must stay empty. */
    private static final int UNHEADED = -1;

    private static final int IGNORED = -2;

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

    /** Whether an earlier row was read. */
    private boolean labelled;

    private final RowFilter filter;
    private final SecondTable secondTable;

    /** Whether titles within the table make its first mode. */
    private final boolean sectioned;

    private final Sections sections;

    /** By column, the outer labels of an outline, which stand only in the first row of their group. */
    private final Map<Integer, String> above = new HashMap<>();

    /** For each column of values, its label in the mode of the header's upper rows. */
    private final IntList groupIds = new IntList();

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
            throw Fault.BAD_TABLE.refusal("a wide table has no column for --weight or --exposure; make it a long one");
        }
        if (sideCount >= columns.size()) {
            throw Fault.BAD_TABLE.refusal(
                    heading.firstDataLine(), "a wide table needs a column of values after its labels");
        }
        filter = heading.filter(reading.options());
        List<ColumnProfile> labels = new ArrayList<>(columns.subList(0, sideCount));
        for (ColumnProfile unused : SideColumns.unused(heading, labels, reading.options())) {
            if (labels.size() > 1) {
                labels.remove(unused);
                if (!filter.settles(unused.position())) {
                    reading.dropColumn(heading.name(unused.position()));
                }
            }
        }
        side = labels.stream().mapToInt(ColumnProfile::position).toArray();
        if (side.length == 1) {
            checkLabels(labels.get(0));
        }
        boolean bare = sideCount == 0 && heading.names() == null && delimiter != 0;
        firstValue = bare
                ? 0
                : sideCount == 0
                        ? columns.get(0).position()
                        : columns.get(sideCount - 1).position() + 1;
        secondTable = new SecondTable(
                heading,
                columns.stream()
                        .limit(sideCount)
                        .mapToInt(ColumnProfile::position)
                        .toArray(),
                firstValue);
        sectioned = side.length == 1 && Sections.areIn(heading.body(), side[0]);
        sections = new Sections(sectioned ? side[0] : 0);
        index = new int[(sectioned ? 1 : 0) + Math.max(side.length, 1) + (heading.levels() == null ? 1 : 2)];
        entries = new ColumnBuffer(index.length, reading.job());
        List<String> names = modeNames();
        modes = new LabelledModes(names, reading);
        if (sectioned) {
            reading.tell(
                    ReadingCode.SECTIONS.of().onLine(heading.firstDataLine()).inColumn(names.get(0)));
        }
        if (heading.levels() != null) {
            reading.tell(ReadingCode.HEADER_LEVELS
                    .of(List.copyOf(names.subList(names.size() - 2, names.size())))
                    .onLine(heading.headerLine()));
        }
        int last = columns.size() - 1;
        for (; last > sideCount && columns.get(last).isWords() && !holdsFormulas(columns.get(last)); last--) {
            String name = heading.name(columns.get(last).position());
            if (reading.options().ignored().contains(name)) {
                reading.dropColumn(name);
            } else {
                reading.tell(ReadingCode.TEXT_COLUMN_SKIPPED
                        .of(columns.get(last).position() + 1)
                        .inColumn(name));
            }
        }
        remarksFrom = last < columns.size() - 1 ? columns.get(last + 1).position() : Integer.MAX_VALUE;
        int[] valueColumns = new int[columns.get(last).position() + 1 - firstValue];
        for (int across = 0; across < valueColumns.length; across++) {
            valueColumns[across] = firstValue + across;
        }
        labelColumns(valueColumns.length);
        values.chooseMark(heading.texts(valueColumns), delimiter);
    }

    /** Formulas without a result are values that the table lacks, unless they are its totals. */
    private boolean holdsFormulas(ColumnProfile column) {
        return !ColumnNames.isTotal(heading.name(column.position()))
                && heading.body().stream()
                        .anyMatch(row -> row.cell(column.position()).startsWith("="));
    }

    /** Warns if the numbers down the side look like values. An empty corner may then be a missing one. */
    private void checkLabels(ColumnProfile first) {
        String corner = heading.name(first.position());
        if (!first.isNumeric() || !(first.isUnsorted() || first.hasFractions()) || ColumnNames.isCorner(corner)) {
            return;
        }
        String next = heading.name(first.position() + 1);
        if (!corner.isEmpty()) {
            reading.tell(ReadingCode.SIDE_READ_AS_LABELS.of().inColumn(corner));
        } else if (NumberSyntax.isNumber(next) && !next.equals("0")) {
            reading.tell(ReadingCode.EDGES_READ_AS_LABELS.of());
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
        for (int mode = 0; mode < Math.max(side.length, 1); mode++) {
            names.add(mode < side.length ? heading.name(side[mode]) : "");
        }
        String corner = names.remove(names.size() - 1);
        int slash = corner.indexOf('\\');
        String down = slash < 0 ? corner : corner.substring(0, slash).strip();
        names.add(ColumnNames.isRowName(down) ? "row" : down);
        if (heading.levels() != null) {
            names.add(heading.levels().name());
        }
        names.add(slash < 0 ? "column" : corner.substring(slash + 1).strip());
        if (sectioned) {
            names.add(0, "section");
        }
        return names;
    }

    /** A column without a heading gets {@link #UNHEADED}, and one that is ignored is not read. */
    private void labelColumns(int count) {
        Set<String> seen = new HashSet<>();
        while (acrossIds.size() < count) {
            int across = acrossIds.size();
            String label = heading.names() == null ? "" + (across + 1) : heading.name(firstValue + across);
            Levels levels = heading.levels();
            String group =
                    levels == null || firstValue + across >= levels.groups().size()
                            ? ""
                            : levels.groups().get(firstValue + across);
            if (label.isEmpty()
                    && !group.isEmpty()
                    && heading.body().stream()
                            .anyMatch(row -> !row.cell(firstValue + across).isEmpty())) {
                label = "value";
            }
            groupIds.add(
                    group.isEmpty()
                            ? UNHEADED
                            : modes.id(index.length - 2, FormulaGuard.add(group), heading.headerLine()));
            if (reading.options().ignored().contains(label) && !NumberSyntax.isNumber(label)) {
                reading.dropColumn(label);
                acrossIds.add(IGNORED);
                continue;
            }
            if (!label.isEmpty()
                    && !seen.add(group + "\n" + label)
                    && !reading.options().sum()) {
                reading.tellOnce(ReadingCode.REPEATED_HEADING.of().about(label));
            }
            acrossIds.add(
                    label.isEmpty()
                            ? UNHEADED
                            : modes.id(index.length - 1, FormulaGuard.add(label), heading.headerLine()));
        }
    }

    @Override
    public void accept(Row row) {
        if (!sectioned && row.line() < heading.endLine() && !row.isComment(delimiter) && !isFootnote(row)) {
            secondTable.check(row);
        }
        if (heading.skips(row, delimiter, reading)) {
            return;
        }
        if (sectioned && sections.holdsBack(row)) {
            return;
        }
        if (isFootnote(row)) {
            reading.tellOnce(ReadingCode.NOTE_SKIPPED.of().onLine(row.line()));
            return;
        }
        if (Arrays.stream(side).anyMatch(column -> row.cell(column).isEmpty())
                && Arrays.stream(side).anyMatch(column -> ColumnNames.isTotal(row.cell(column)))) {
            reading.tellOnce(ReadingCode.TOTAL_ROW_SKIPPED.of().onLine(row.line()));
            return;
        }
        if (labelled
                && !row.hasNumberAfter(firstValue - 1)
                && IntStream.range(firstValue, Math.min(row.extent(), remarksFrom))
                                .mapToObj(row::cell)
                                .filter(cell -> !values.isMissing(cell)
                                        && !cell.startsWith("=")
                                        && cell.chars().anyMatch(Character::isLetter)
                                        && ValueParser.withoutFlag(cell) == null)
                                .distinct()
                                .count()
                        > 2) {
            throw ReadingCode.SECOND_TABLE.of().onLine(row.line()).refusal();
        }
        String title = sectioned ? sections.titleOf(row) : "";
        if (title == null) {
            throw ReadingCode.SECOND_TABLE.of().onLine(row.line()).refusal();
        }
        IntFunction<String> labels = fillDown(row);
        if (!filter.keeps(labels)) {
            return;
        }
        if (sectioned || side.length == 0) {
            index[0] = modes.id(0, sectioned ? title : Integer.toString(++rows), row.line());
        }
        for (int at = 0, mode = sectioned ? 1 : 0; at < side.length; at++, mode++) {
            index[mode] = modes.id(mode, labels.apply(side[at]), row.line());
        }
        labelled = true;
        int extent = Math.min(row.extent(), remarksFrom);
        if (heading.names() == null) {
            labelColumns(extent - firstValue);
        }
        if (delimiter == ' ' && row.cells().size() < firstValue + acrossIds.size()) {
            reading.tell(ReadingCode.SHORT_ROWS.of());
        }
        for (int column = firstValue; column < extent; column++) {
            int across = column - firstValue < acrossIds.size() ? acrossIds.get(column - firstValue) : UNHEADED;
            if (across == UNHEADED && !row.cell(column).isEmpty()) {
                throw Fault.BAD_TABLE.refusal(
                        row.line(),
                        Messages.quote(row.cell(column)) + " is in column " + (column + 1) + ", which has no heading");
            }
            if (across != IGNORED && row.readValue(column, values)) {
                if (heading.levels() != null) {
                    index[index.length - 2] = groupIds.get(column - firstValue);
                }
                index[index.length - 1] = across;
                entries.add(index, values.real(), values.imaginary(), row.line());
            }
        }
    }

    /** A row's cells, with the labels from above in the place of those that it lacks at its left. */
    private IntFunction<String> fillDown(Row row) {
        int indent = row.indent();
        for (int column = 0; column < firstValue - 1; column++) {
            if (column >= indent) {
                above.put(column, row.cell(column));
            } else if (indent < firstValue && !above.getOrDefault(column, "").isEmpty()) {
                reading.tellOnce(ReadingCode.LABELS_FILLED_DOWN
                        .of()
                        .onLine(row.line())
                        .inColumn(heading.name(column).isEmpty() ? "column " + (column + 1) : heading.name(column)));
            }
        }
        return column -> column < indent && indent < firstValue ? above.getOrDefault(column, "") : row.cell(column);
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
        filter.finish(reading);
        if (entries.count() == 0) {
            throw Messages.noEntries();
        }
        String valueName = reading.options().value();
        return entries.toFrame("wide " + format, modes.resolve(entries, null), valueName == null ? "value" : valueName);
    }
}
