package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.column.RowFilter;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table starts, judged from its first rows: below any titles, with a header or without.
 *
 * @param names a heading for each column, which may be empty; null without a header
 * @param body the first data rows, of which there is at least one
 * @param levels null unless the rows above the header make a mode
 * @param endLine the first line of the {@link Footer}
 */
public record Heading(
        @Nullable List<String> names,
        int headerLine,
        List<Row> body,
        @Nullable Levels levels,
        int endLine) {
    public static final int SAMPLE_ROWS = 1000;
    public static final int SAMPLE_CELLS = 3 * Row.MAX_COLUMNS;

    public Heading {
        if (body.isEmpty()) {
            throw Messages.noEntries();
        }
    }

    Heading(@Nullable List<String> names, int headerLine, List<Row> body) {
        this(names, headerLine, body, null, Integer.MAX_VALUE);
    }

    public int firstDataLine() {
        return body.get(0).line();
    }

    /** Whether the first row is 12, 24, 36 and so on, or the like in quarters, above rows that grow shorter. */
    boolean mayBeAges() {
        Row first = body.get(0);
        long step = Mode.wholeNumber(first.cell(0));
        return (step == 3 || step == 6 || step == 12)
                && first.extent() > 2
                && body.size() > 2
                && body.get(1).extent() == first.extent()
                && body.get(body.size() - 1).extent() < first.extent()
                && IntStream.range(0, first.extent())
                        .allMatch(at -> Mode.wholeNumber(first.cell(at)) == step * (at + 1));
    }

    /** Empty if the column has no heading. */
    String name(int column) {
        return names == null || column >= names.size() ? "" : names.get(column);
    }

    RowFilter filter(ReadSettings options) {
        return new RowFilter(
                names == null ? Collections.nCopies(body.get(0).cells().size(), "") : names, options);
    }

    /** The cells of these columns that hold a mark, as evidence of the decimal one.  */
    List<String> texts(int[] columns) {
        List<String> texts = new ArrayList<>();
        for (Row row : body) {
            for (int column : columns) {
                if (!row.stored().get(column)
                        && (row.cell(column).contains(".") || row.cell(column).contains(","))) {
                    texts.add(row.cell(column));
                }
            }
        }
        return texts;
    }

    /** The delimiter is 0 for a sheet. */
    public static Heading find(List<Row> rows, char delimiter, ValueParser values, ReadContext reading) {
        if (rows.isEmpty()) {
            throw Messages.noEntries();
        }
        int headerLine = reading.options().headerLine();
        int start = headerLine > 0 ? rowOnLine(rows, headerLine) : Titles.start(rows, delimiter, reading.options());

        Row first = rows.get(start);
        List<Row> below = without(rows.subList(start + 1, rows.size()), row -> row.isComment(delimiter));
        if (headerLine == ReadSettings.NO_HEADER
                || (headerLine < 0 && !new HeaderGuess(first, below, values, reading).isHeader())) {
            tellOfTitles(rows, start, reading);
            reading.trait("no header");
            return new Heading(null, 0, without(rows.subList(start, rows.size()), row -> row.isComment(delimiter)));
        }
        if (below.size() > 1 && isUnits(below.get(0), below.get(1))) {
            reading.tell(ReadingCode.UNITS_SKIPPED.of().onLine(below.get(0).line()));
            below = below.subList(1, below.size());
        }
        int described = Titles.metadata(below, values);
        if (described > 0) {
            reading.tell(ReadingCode.METADATA_SKIPPED
                    .of(below.get(described - 1).line())
                    .onLine(below.get(0).line()));
            // Where the titles of two series are the same, their identifiers tell them apart.
            first = first.distinctAfterFirst() < first.extent() - 1
                            && below.get(described - 1).distinctAfterFirst() == first.extent() - 1
                    ? below.get(described - 1)
                    : first;
            below = below.subList(described, below.size());
        }
        Levels levels = null;
        List<String> names = new ArrayList<>();
        if (lacksCorner(first, below, delimiter)) {
            names.add("");
        }
        for (String cell : first.cells()) {
            // NumPy writes its header as a comment.
            names.add(Fields.label(names.isEmpty() && cell.startsWith("# ") ? cell.substring(2) : cell));
        }
        if (delimiter == ' ' && names.get(0).equals("#")) {
            names.remove(0);
        }
        if (start > 0 && rows.get(start - 1).line() == first.line() - 1) {
            Row above = rows.get(start - 1);
            if (headerLine <= 0 && !HeaderGuess.holdsNamedColumns(first, reading.options())) {
                levels = Levels.of(rows.subList(0, start), first, below);
            }
            // The name of the rows' labels often stands in the upper row of a header.
            for (int column = 0; levels != null && column < levels.firstValue(); column++) {
                names.set(column, names.get(column).isEmpty() ? Fields.label(above.cell(column)) : names.get(column));
            }
            if (namesRows(above, below) || (below.size() > 1 && Titles.isUpperLevel(rows, start - 1))) {
                names.set(0, Fields.label(below.get(0).cell(0)) + "\\" + names.get(0));
                below = below.subList(1, below.size());
            }
        }
        tellOfTitles(rows, levels == null ? start : start - 1, reading);
        int end = rows.size() < SAMPLE_ROWS ? Footer.start(below, reading) : Integer.MAX_VALUE;
        return new Heading(
                names, first.line(), without(below, row -> repeats(names, row) || row.line() >= end), levels, end);
    }

    private static void tellOfTitles(List<Row> rows, int start, ReadContext reading) {
        if (start > 0 && reading.options().headerLine() <= 0) {
            reading.tell(ReadingCode.TITLE_SKIPPED.of().onLine(rows.get(start).line()));
        }
    }

    /** Whether a row below the header is in the footer, is a comment, or is the header again, as where two files were joined. */
    boolean skips(Row row, char delimiter, ReadContext reading) {
        if (row.line() >= endLine) {
            return true;
        }
        boolean again = isRepeatedBy(row);
        if (again) {
            reading.tellOnce(ReadingCode.HEADER_REPEATED.of().onLine(row.line()));
        }
        return again || row.isComment(delimiter);
    }

    boolean isRepeatedBy(Row row) {
        return names != null && repeats(names, row);
    }

    private static boolean repeats(List<String> names, Row row) {
        return row.cells().equals(names)
                && (!row.hasNumberAfter(-1) || !(row.cell(0).isEmpty() || NumberSyntax.isNumber(row.cell(0))));
    }

    private static List<Row> without(List<Row> rows, Predicate<Row> unwanted) {
        return rows.stream().filter(unwanted.negate()).toList();
    }

    /** Under a header of two rows, pandas gives the name of the rows' labels a row of its own. */
    private static boolean namesRows(Row aboveHeader, List<Row> below) {
        return aboveHeader.indent() == 1 && below.size() > 1 && below.get(0).extent() == 1;
    }

    private static int rowOnLine(List<Row> rows, int line) {
        for (int at = 0; at < rows.size(); at++) {
            if (rows.get(at).line() == line) {
                return at;
            }
        }
        throw new InputException(
                line, "--header names this line, which is empty or not among the first " + SAMPLE_ROWS);
    }

    /** Words in brackets, or words without the label that the next row has: no row of data looks so. */
    private static boolean isUnits(Row row, Row next) {
        String last = row.cell(row.extent() - 1);
        boolean bracketed =
                (last.startsWith("(") && last.endsWith(")")) || (last.startsWith("[") && last.endsWith("]"));
        return !row.hasNumberAfter(-1) && (bracketed || row.indent() > next.indent());
    }

    /** R's write.table and a printed data frame put no heading over the names of the rows. */
    private static boolean lacksCorner(Row header, List<Row> body, char delimiter) {
        Set<String> names = new HashSet<>();
        boolean reaches = false;
        for (Row row : body) {
            boolean named = delimiter == ' '
                    || delimiter == '\t'
                    || row.startsQuoted()
                    || row.cell(0).equals("" + (names.size() + 1));
            if (row.cells().size() != header.cells().size() + 1 || !named || !names.add(row.cell(0))) {
                return false;
            }
            reaches |= row.extent() == row.cells().size();
        }
        return reaches;
    }
}
