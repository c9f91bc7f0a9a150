package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows above a header whose headings come again under each of several groups, such as Number and Percent under each year.
 * They make a further mode.
 *
 * @param name the name of that mode
 * @param groups for each column its group, which begins where a row above has a text and runs to the next such text
 * @param firstValue the first column that has a group
 */
public record Levels(String name, List<String> groups, int firstValue) {
    private static final int MOST_ROWS = 3;

    /** Null unless the headings come again. Throws {@link InputException} if the rows above do not tell them apart. */
    static @Nullable Levels of(List<Row> above, Row header, List<Row> below) {
        int width = header.extent();
        int repeated = IntStream.range(1, width)
                .filter(column -> !header.cell(column).isEmpty()
                        && Collections.frequency(header.cells(), header.cell(column)) > 1)
                .findFirst()
                .orElse(-1);
        Row nearest = above.get(above.size() - 1);
        if (repeated < 0 || nearest.distinctAfterFirst() < 2) {
            return null;
        }
        int first = repeated;
        while (first > 1 && (nearest.cell(first).isEmpty() || isNumeric(below, first - 1, nearest, header))) {
            first--;
        }
        List<String> groups = new ArrayList<>(Collections.nCopies(width, ""));
        for (int level = 1; level <= Math.min(MOST_ROWS, above.size()); level++) {
            Row row = above.get(above.size() - level);
            String group = "";
            for (int column = first; column < width; column++) {
                group = row.cell(column).isEmpty() ? group : row.cell(column).replaceAll("\\s+", " ");
                groups.set(column, (group + " " + groups.get(column)).strip());
            }
            List<List<String>> pairs = IntStream.range(first, width)
                    .filter(column -> !header.cell(column).isEmpty())
                    .mapToObj(column -> List.of(groups.get(column), header.cell(column)))
                    .toList();
            if (new HashSet<>(pairs).size() == pairs.size()
                    && !groups.get(first).isEmpty()) {
                boolean named = !nearest.cell(first - 1).isEmpty()
                        && !header.cell(first - 1).isEmpty()
                        && !nearest.cell(first - 1).equals(header.cell(first - 1));
                return new Levels(named ? Fields.label(nearest.cell(first - 1)) : "group", groups, first);
            }
        }
        throw Fault.BAD_TABLE.refusal(
                header.line(),
                "the headings come again, and the rows above them do not tell them apart; give each column a heading of its own, or pass --layout wide --header "
                        + header.line() + " to read them as repeated observations");
    }

    /** Whether a column holds values under a group, and not years or other labels. */
    private static boolean isNumeric(List<Row> rows, int column, Row groups, Row header) {
        return groups.indent() <= column
                && !ColumnNames.endsAsLabel(groups.cell(column))
                && !ColumnNames.isLabel(header.cell(column))
                && 2
                                * rows.stream()
                                        .map(row -> row.cell(column))
                                        .filter(cell -> NumberSyntax.isNumber(cell)
                                                || ValueParser.withoutFlag(cell) != null
                                                || (!cell.isEmpty() && ValueParser.isUsualMarker(cell)))
                                        .count()
                        > rows.stream()
                                .filter(row -> !row.cell(column).isEmpty())
                                .count();
    }
}
