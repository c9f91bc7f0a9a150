package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.Spelling;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Tells the titles, notes and names of groups above a table from the table itself. */
final class Titles {
    private static final int MAX_TITLE_ROWS = 40;

    private Titles() {}

    /** The first row of the table. Rows that may be data are never taken for titles. */
    static int start(List<Row> rows, char delimiter, ReadSettings options) {
        int limit = Math.min(rows.size(), MAX_TITLE_ROWS);
        for (int at = 0; at < limit; at++) {
            if (HeaderGuess.holdsNamedColumns(rows.get(at), options)) {
                return at;
            }
        }
        int comments = 0;
        while (comments < limit - 1 && rows.get(comments).isComment(delimiter)) {
            comments++;
        }
        // The last comment may be the header, as NumPy writes it, unless a header follows.
        int skipped = comments > 0 && !isWordy(rows.get(comments)) ? comments - 1 : comments;
        // Between blanks a title falls into words, and may be as wide as the table.
        for (int at = skipped; delimiter == ' ' && at + 2 < limit && isWordy(rows.get(at)); at++) {
            Row next = rows.get(at + 1);
            boolean apart = next.line() > rows.get(at).line() + 1;
            skipped = apart && isWordy(next) && next.filled() > 1 ? at + 1 : skipped;
        }
        return skipped + belowTitles(rows.subList(skipped, rows.size()));
    }

    private static boolean isWordy(Row row) {
        return !row.hasNumberAfter(-1)
                && !ValueParser.isUsualMarker(row.cell(row.cells().size() - 1));
    }

    private static int belowTitles(List<Row> rows) {
        int limit = Math.min(rows.size(), MAX_TITLE_ROWS);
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
                !candidate.hasNumberAfter(candidate.indent()) && !ValueParser.isUsualMarker(candidate.cell(width - 1));
        for (int at = 0; at < full; at++) {
            Row row = rows.get(at);
            boolean apart = rows.get(at + 1).line() > row.line() + 1;
            boolean narrow = row.extent() < width - 1 && !NumberSyntax.isNumber(row.cell(0));
            boolean labelsOnly = !row.hasNumberAfter(-1) && (apart || (narrow && at == start));
            if (wordy || labelsOnly || (at == start && isTitle(row, width)) || (apart && row.filled() <= 2 && narrow)) {
                start = at + 1;
            }
        }
        boolean grouped = start + 2 < rows.size() && isGroupRow(rows.get(start), rows.get(start + 1));
        return grouped || isUpperLevel(rows, start) ? start + 1 : start;
    }

    /** A single text; but ",yield" over two columns is a header with an empty corner. */
    private static boolean isTitle(Row row, int width) {
        return (row.filled() == 1
                        && row.extent() != Math.max(width, 2)
                        && !NumberSyntax.isNumber(row.cell(row.indent())))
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
                && !ValueParser.isUsualMarker(next.cell(next.extent() - 1));
    }

    /** pandas writes a row for each level of its headings, and then one with only the name of the rows' labels. */
    static boolean isUpperLevel(List<Row> rows, int at) {
        if (at + 3 >= rows.size()) {
            return false;
        }
        Row upper = rows.get(at);
        Row lower = rows.get(at + 1);
        Row rowsName = rows.get(at + 2);
        int groups = upper.distinctAfterFirst();
        return groups < upper.extent() - 1
                && (groups > 1 || upper.indent() == 1)
                && lower.extent() == upper.extent()
                && !lower.cells().subList(1, lower.extent()).contains("")
                && !NumberSyntax.isNumber(lower.cell(0))
                && rowsName.extent() == 1
                && !NumberSyntax.isNumber(rowsName.cell(0));
    }

    /**
     * The number of rows below a header that describe its series, as the unit and the identifier do in the time series of a
     * statistics office. They begin with words, the last of them has words throughout, and every row after them begins with a date or a number.
     */
    static int metadata(List<Row> below, ValueParser values) {
        Predicate<Row> dated =
                row -> Spelling.plain(row.cell(0)) != null || row.cell(0).matches("\\p{L}{3}[- ]\\d{4}");
        Predicate<Row> describes = row -> !row.hasValueAfter(-1)
                && row.extent() > 1
                && row.cells().stream()
                        .limit(row.extent())
                        .skip(1)
                        .noneMatch(cell -> cell.length() < 2 || values.isMissing(cell));
        int count = 0;
        while (count < Math.min(below.size(), MAX_TITLE_ROWS) && !dated.test(below.get(count))) {
            count++;
        }
        boolean described = count > 1
                && count + 2 < below.size()
                && below.subList(0, count).stream().allMatch(row -> row.cell(0).matches("\\D+"))
                && describes.test(below.get(count - 1))
                && below.get(count - 1).extent() >= below.get(count).extent();
        return described && below.stream().skip(count).allMatch(row -> dated.test(row) || row.filled() == 1)
                ? count
                : 0;
    }
}
