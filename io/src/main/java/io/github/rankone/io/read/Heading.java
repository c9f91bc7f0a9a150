package io.github.rankone.io.read;

import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.ReadOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where a table starts, judged from its first rows: below any titles, with a header or without.
 *
 * @param names a heading for each column, which may be empty; null without a header
 * @param body the first data rows
 */
record Heading(@Nullable List<String> names, int headerLine, List<Row> body) {
    static final int SAMPLE_ROWS = 1000;
    static final int SAMPLE_CELLS = 3 * Row.MAX_COLUMNS;
    private static final int MAX_TITLE_ROWS = 40;

    int firstDataLine() {
        return body.get(0).line();
    }

    /** Empty if the column has no heading. */
    String name(int column) {
        return names == null || column >= names.size() ? "" : names.get(column);
    }

    /** The cells of these columns that hold a mark, as evidence of the decimal one. A column of −1 is passed over. */
    List<String> texts(int[] columns) {
        List<String> texts = new ArrayList<>();
        for (Row row : body) {
            for (int column : columns) {
                if (column >= 0
                        && !row.stored().get(column)
                        && (row.cell(column).contains(".") || row.cell(column).contains(","))) {
                    texts.add(row.cell(column));
                }
            }
        }
        return texts;
    }

    /** The delimiter is 0 for a sheet. */
    static Heading find(List<Row> rows, char delimiter, Values values, Reading reading) {
        if (rows.isEmpty()) {
            throw Draft.noEntries();
        }
        int headerLine = reading.options().headerLine();
        int start = headerLine > 0 ? rowOnLine(rows, headerLine) : start(rows, reading.options());
        if (start > 0 && headerLine <= 0) {
            reading.note("the table starts on line " + rows.get(start).line() + ", and the text above it is skipped;"
                    + " --header LINE names the header's line");
        }
        Row first = rows.get(start);
        List<Row> below = rows.subList(start + 1, rows.size());
        if (headerLine == ReadOptions.NO_HEADER
                || (headerLine < 0 && !new HeaderTest(first, below, values, reading).isHeader())) {
            reading.trait("no header");
            return new Heading(null, 0, rows.subList(start, rows.size()));
        }
        if (below.size() > 1 && isUnits(below.get(0), below.get(1))) {
            reading.note("line " + below.get(0).line() + " holds units, and is skipped");
            below = below.subList(1, below.size());
        }
        if (below.isEmpty()) {
            throw Draft.noEntries();
        }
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
        if (start > 0 && rows.get(start - 1).line() == first.line() - 1 && namesRows(rows.get(start - 1), below)) {
            names.set(0, Fields.label(below.get(0).cell(0)) + "\\" + names.get(0));
            below = below.subList(1, below.size());
        }
        return new Heading(names, first.line(), below);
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
        throw InputException.at(line, "--header names this line, which is empty or not among the first " + SAMPLE_ROWS);
    }

    /** The first row of the table. Rows that may be data are never taken for titles. */
    private static int start(List<Row> rows, ReadOptions options) {
        int limit = Math.min(rows.size(), MAX_TITLE_ROWS);
        for (int at = 0; at < limit; at++) {
            if (HeaderTest.holdsNamedColumns(rows.get(at), options)) {
                return at;
            }
        }
        int width = width(rows);
        int full = 0;
        while (full < limit && (rows.get(full).extent() < width || isTitle(rows.get(full), width))) {
            full++;
        }
        if (full == limit) {
            return 0;
        }
        int start = 0;
        Row candidate = rows.get(full);
        boolean wordy =
                !candidate.hasNumberAfter(candidate.indent()) && !Values.isUsualMarker(candidate.cell(width - 1));
        for (int at = 0; at < full; at++) {
            Row row = rows.get(at);
            boolean apart = rows.get(at + 1).line() > row.line() + 1;
            boolean narrow = row.extent() < width - 1 && !Spelling.isNumber(row.cell(0));
            boolean labelsOnly = !row.hasNumberAfter(-1) && (apart || (narrow && at == start));
            if (wordy || labelsOnly || (at == start && isTitle(row, width)) || (apart && row.filled() <= 2 && narrow)) {
                start = at + 1;
            }
        }
        return start + 2 < rows.size() && isGroupRow(rows.get(start), rows.get(start + 1)) ? start + 1 : start;
    }

    /** A single text; but ",yield" over two columns is a header with an empty corner. */
    private static boolean isTitle(Row row, int width) {
        return (row.filled() == 1 && row.extent() != Math.max(width, 2) && !Spelling.isNumber(row.cell(row.indent())))
                || (row.cell(0).startsWith("#")
                        && row.cells().size() != width
                        && !row.cell(0).equals("#"));
    }

    /** The greatest extent that two rows reach, so that one stray cell does not count. */
    private static int width(List<Row> rows) {
        Set<Integer> seen = new HashSet<>();
        int greatest = 0;
        int repeated = 0;
        for (Row row : rows) {
            greatest = Math.max(greatest, row.extent());
            repeated = seen.add(row.extent()) ? repeated : Math.max(repeated, row.extent());
        }
        return repeated < 2 ? greatest : repeated;
    }

    /** Names of groups, with gaps or repeats, above a full row of headings. */
    private static boolean isGroupRow(Row row, Row next) {
        List<String> groups = row.cells().subList(row.indent(), row.extent());
        boolean grouped =
                groups.contains("") || new HashSet<>(groups).size() < groups.size() || row.filled() < next.filled() - 1;
        return grouped
                && !row.hasNumberAfter(-1)
                && next.extent() >= row.extent()
                && next.filled() == next.extent() - next.indent()
                && !next.hasNumberAfter(-1)
                && !Values.isUsualMarker(next.cell(next.extent() - 1));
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
