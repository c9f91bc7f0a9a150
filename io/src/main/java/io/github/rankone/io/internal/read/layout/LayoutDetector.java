package io.github.rankone.io.internal.read.layout;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.InputException;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Decides whether a table is long or wide, and which of its columns hold labels. */
public final class LayoutDetector {
    private static final int MANY_ROWS = 50;

    private final Heading heading;
    private final ReadContext reading;
    private final ReadSettings options;
    private final List<ColumnProfile> columns = new ArrayList<>();

    /** The layout, and the number of leading columns that hold labels (if wide) or row names to drop (if long). */
    private record Choice(Layout layout, int leading) {}

    private LayoutDetector(Heading heading, IntPredicate holdsLabels, ValueParser values, ReadContext reading) {
        this.heading = heading;
        this.reading = reading;
        options = reading.options();
        List<String> names = heading.names();
        int width = 0;
        for (Row row : heading.body()) {
            width = Math.max(width, row.extent());
        }
        for (int position = 0; position < (names == null ? width : names.size()); position++) {
            ColumnProfile column = new ColumnProfile(heading.body(), position, holdsLabels.test(position), values);
            if (!column.isEmpty() || !name(column).isEmpty()) {
                columns.add(column);
            }
        }
    }

    /** The delimiter is 0 for a sheet. */
    public static RowSink choose(Heading heading, char delimiter, ValueParser values, ReadContext reading) {
        return choose(heading, position -> false, delimiter, values, reading);
    }

    /** The same where some columns are known to hold labels, whatever they spell. */
    static RowSink choose(
            Heading heading, IntPredicate holdsLabels, char delimiter, ValueParser values, ReadContext reading) {
        LayoutDetector detector = new LayoutDetector(heading, holdsLabels, values, reading);
        List<ColumnProfile> columns = detector.columns;
        if (columns.size() < 2 && reading.options().layout() != Layout.WIDE) {
            throw Fault.BAD_TABLE.refusal(
                    heading.firstDataLine(),
                    "expected labels and a value, and found one column: "
                            + Messages.quote(
                                    String.join(" ", heading.body().get(0).cells()))
                            + (delimiter == 0 ? "" : "; if the fields are set apart in another way, pass --delimiter"));
        }
        Choice choice = heading.names() == null ? detector.withoutHeader() : detector.withHeader();
        if (choice.layout == Layout.WIDE) {
            int sideCount = reading.options().bare() ? 0 : choice.leading;
            return new WideRows(heading, columns, sideCount, delimiter, values, reading);
        }
        List<String> names = IntStream.rangeClosed(
                        0, columns.get(columns.size() - 1).position())
                .mapToObj(heading::name)
                .toList();
        List<Roles.Candidate> candidates = columns.stream()
                .skip(choice.leading)
                .map(ColumnProfile::candidate)
                .toList();
        return new LongRows(
                heading, Roles.assign(names, candidates, heading.headerLine(), reading), delimiter, values, reading);
    }

    private boolean isToldLong() {
        return options.layout() == null ? options.columnOption() != null : options.layout() == Layout.LONG;
    }

    private Choice withoutHeader() {
        int labels = leadingTexts();
        if (options.layout() == Layout.WIDE) {
            return new Choice(Layout.WIDE, labels);
        }
        List<ColumnProfile> modes = columns.subList(0, columns.size() - 1);
        if (isToldLong() || labels > 0 || !options.modes().isEmpty() || anyText(modes)) {
            return new Choice(Layout.LONG, 0);
        }
        Row first = heading.body().get(0);
        if (ColumnNames.isCounting(first.cells()) && options.headerLine() < 0) {
            throw ReadingCode.AMBIGUOUS_HEADER
                    .of("the header that pandas gives to unnamed columns; pass")
                    .onLine(first.line())
                    .refusal();
        }
        if (options.headerLine() < 0 && heading.mayBeAges()) {
            throw ReadingCode.AMBIGUOUS_HEADER
                    .of("the ages of a triangle without origins; pass --layout bare with")
                    .onLine(first.line())
                    .refusal();
        }
        if (!allWhole(modes)) {
            return new Choice(Layout.WIDE, 0);
        }
        boolean indexed = options.shape() != null
                || options.indexBase() >= 0
                || heading.body().size() == 1;
        if (indexed
                || (modes.size() <= Entries.MAX_ORDER
                        && (columns.get(0).repeats() || heading.body().size() > MANY_ROWS))) {
            reading.tell(ReadingCode.READ_AS_INDICES.of());
            return new Choice(Layout.LONG, 0);
        }
        throw ambiguous();
    }

    private Choice withHeader() {
        Levels levels = heading.levels();
        if (levels != null) {
            return new Choice(Layout.WIDE, (int) columns.stream()
                    .filter(column -> column.position() < levels.firstValue())
                    .count());
        }
        int marked = markedCorner();
        if (marked == 0 && numbersLabelledRows()) {
            columns.remove(0);
        }
        ColumnProfile side = columns.get(0);
        if (options.layout() == Layout.WIDE || (marked > 0 && !isToldLong())) {
            return new Choice(Layout.WIDE, marked > 0 ? marked : sideColumns());
        }
        boolean rowNames = columns.size() > 2
                && ColumnNames.isRowName(name(side))
                && !name(columns.get(1)).isEmpty()
                && !side.repeats();
        Choice asLong = new Choice(Layout.LONG, rowNames ? 1 : 0);
        List<String> names = names(columns);
        if (isToldLong() || columns.size() == 2 || Roles.cellTableValue(names) > 0 || picksModes(names, options)) {
            return asLong;
        }
        int labels = Math.max(1, leadingTexts());
        List<ColumnProfile> middle = columns.subList(1, columns.size() - 1);
        List<String> across = names.subList(Math.min(labels, names.size()), names.size());
        List<ColumnProfile> modes = columns.subList(0, columns.size() - 1);
        if (ColumnNames.isCounting(names) && looksLikeIndices(modes)) {
            throw ambiguous();
        }
        if (across.size() > 1
                && allNumbers(across)
                && !(rowNames && ColumnNames.isCounting(across) && looksLikeIndices(middle))) {
            return new Choice(Layout.WIDE, isUnlabelled(names) ? 0 : labels);
        }
        if (!ColumnNames.isCounting(names)
                && !(rowNames && !side.hasMissing())
                && across.stream().filter(NumberSyntax::isNumber).count() > 1) {
            return new Choice(Layout.WIDE, sideColumns());
        }
        if (anyText(middle) || columns.get(columns.size() - 1).isText()) {
            return asLong;
        }
        if (isUnlabelled(names) && !allWhole(modes)) {
            return new Choice(Layout.WIDE, 0);
        }
        boolean titled = heading.body().get(0).filled() == 1 && middle.stream().allMatch(ColumnProfile::hasMissing);
        if ((!side.repeats() || titled) && isMatrix(middle, rowNames && side.isWhole())) {
            return new Choice(Layout.WIDE, isUnlabelled(names) ? 0 : 1);
        }
        if (isUnlabelled(names)) {
            reading.tell(ReadingCode.READ_AS_INDICES.of());
        }
        return asLong;
    }

    /** Whether the first column only numbers rows that have labels of their own, as R and pandas do by default. */
    private boolean numbersLabelledRows() {
        ColumnProfile first = columns.get(0);
        if (columns.size() < 3 || options.bare() || !ColumnNames.isRowName(name(first))) {
            return false;
        }
        ColumnProfile next = columns.get(1);
        boolean serial = next.isWhole() && !next.repeats() && !next.isUnsorted();
        boolean labels = next.isText() || (serial && ColumnNames.isLabel(name(next)));
        return first.isWhole() && !first.repeats() && labels && !name(next).isEmpty();
    }

    /** Decides for a table whose first column never repeats and whose others hold numbers. */
    private boolean isMatrix(List<ColumnProfile> middle, boolean numberedRows) {
        List<String> across = names(columns.subList(1, columns.size()));
        // Bands such as 0-64 and 65+ are a series too, though they differ in form.
        boolean series = ColumnNames.isSeries(across)
                || across.stream().allMatch(name -> name.matches("[<>≤≥]?\\d+(\\+|[-–]\\d+)?"));
        boolean gaps = false;
        boolean namedAsLabels = true;
        for (ColumnProfile column : middle) {
            gaps |= column.hasMissing();
            namedAsLabels &= ColumnNames.isLabel(name(column)) || ColumnNames.isIndex(name(column));
        }
        if (gaps) {
            return true;
        }
        String last = across.get(across.size() - 1);
        // Read as long, a column that has a new number in every row would link no rows, so only plain names make it a
        // mode.
        boolean links = middle.stream().anyMatch(ColumnProfile::repeats)
                || !columns.get(0).isText()
                || heading.body().size() < 3
                || (namedAsLabels && last.length() > 1 && ColumnNames.isValue(last));
        if (!series && links && (namedAsLabels || ColumnNames.isValue(last))) {
            return false;
        }
        if (numberedRows
                && (looksLikeIndices(middle)
                        || (!series && middle.size() > 1 && middle.stream().allMatch(ColumnProfile::repeatsOften)))) {
            if (series || middle.size() == 1) {
                throw ambiguous();
            }
            reading.tell(ReadingCode.READ_AS_LONG.of());
            return false;
        }
        if (series || name(columns.get(0)).isEmpty() || !allWhole(middle)) {
            return true;
        }
        boolean named = columns.get(0).isText() && heading.body().size() <= MANY_ROWS;
        if ((looksLikeIndices(middle)
                        && (!named || columns.get(columns.size() - 1).hasFractions()))
                || (heading.body().size() > MANY_ROWS && middle.size() < 4)) {
            if (!columns.get(columns.size() - 1).hasFractions()) {
                throw ambiguous();
            }
            reading.tell(ReadingCode.READ_AS_LONG.of());
            return false;
        }
        reading.tell(ReadingCode.READ_AS_WIDE.of());
        return true;
    }

    private InputException ambiguous() {
        return ReadingCode.AMBIGUOUS_LAYOUT.of().onLine(heading.firstDataLine()).refusal();
    }

    /** The number of columns up to the corner that names the modes of a matrix, or 0. */
    private int markedCorner() {
        for (int at = 0; at < columns.size() - 1; at++) {
            if (ColumnNames.isCorner(name(columns.get(at)))) {
                return at + 1;
            }
        }
        return 0;
    }

    /** The label columns of a table that is known to be wide. */
    private int sideColumns() {
        List<String> names = names(columns);
        if (options.modes().size() > 2) {
            return options.modes().size()
                    - 1
                    + SideColumns.unused(
                                    heading,
                                    columns.subList(
                                            0,
                                            Math.min(
                                                    columns.size(),
                                                    options.modes().size())),
                                    options)
                            .size();
        }
        return isUnlabelled(names) ? 0 : SideColumns.count(heading, columns, Math.max(1, leadingTexts()), options);
    }

    /** Whether --modes names columns, and not the modes of a matrix. */
    static boolean picksModes(List<String> names, ReadSettings options) {
        for (String mode : options.modes()) {
            if (Roles.parts(mode, names).stream()
                    .anyMatch(part -> ColumnNames.indexOf(names, part) < 0 && Mode.wholeNumber(part) < 0)) {
                return false;
            }
        }
        return !options.modes().isEmpty();
    }

    /** Whether the first heading is one of a series, as in V1, V2, V3, so that the rows have no labels. */
    private boolean isUnlabelled(List<String> names) {
        return !columns.get(0).isText()
                && (ColumnNames.isCounting(names) || (ColumnNames.isSeries(names) && !allNumbers(names)));
    }

    /** The number of columns up to the last of text, short of the last column. */
    private int leadingTexts() {
        int count = columns.size() - 1;
        while (count > 0 && !columns.get(count - 1).isText()) {
            count--;
        }
        return count;
    }

    private static boolean looksLikeIndices(List<ColumnProfile> columns) {
        for (ColumnProfile column : columns) {
            if (!column.repeats()) {
                return false;
            }
        }
        return allWhole(columns);
    }

    private static boolean allWhole(List<ColumnProfile> columns) {
        for (ColumnProfile column : columns) {
            if (!column.isWhole()) {
                return false;
            }
        }
        return true;
    }

    private static boolean anyText(List<ColumnProfile> columns) {
        for (ColumnProfile column : columns) {
            if (column.isText()) {
                return true;
            }
        }
        return false;
    }

    private static boolean allNumbers(List<String> names) {
        for (String name : names) {
            if (!NumberSyntax.isNumber(name) && !ColumnNames.isTotal(name)) {
                return false;
            }
        }
        return true;
    }

    private String name(ColumnProfile column) {
        return heading.name(column.position());
    }

    private List<String> names(List<ColumnProfile> some) {
        List<String> names = new ArrayList<>();
        for (ColumnProfile column : some) {
            names.add(name(column));
        }
        return names;
    }
}
