package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * A row of a CSV file or a sheet.
 *
 * @param line the line on which it starts
 * @param cells trimmed, and without their quotes
 * @param stored the columns that a workbook holds as numbers
 * @param startsQuoted whether the first cell stood in quotes, as R writes a row's name
 */
public record Row(int line, List<String> cells, BitSet stored, boolean startsQuoted) {
    public static final int MAX_COLUMNS = 100_000;

    /** Empty beyond the end of the row. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of columns up to the last one that is not empty. */
    public int extent() {
        int extent = cells.size();
        while (extent > 0 && cells.get(extent - 1).isEmpty()) {
            extent--;
        }
        return extent;
    }

    /** The first column that is not empty, or the row's length. */
    int indent() {
        int indent = 0;
        while (indent < cells.size() && cells.get(indent).isEmpty()) {
            indent++;
        }
        return indent;
    }

    public int filled() {
        return cells.size() - Collections.frequency(cells, "");
    }

    /** The number of different texts to the right of the first column. */
    int distinctAfterFirst() {
        return (int) cells.stream()
                .skip(1)
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .count();
    }

    /** Whether there is a number to the right of this column. */
    public boolean hasNumberAfter(int column) {
        for (int next = column + 1; next < cells.size(); next++) {
            if (NumberSyntax.isNumber(cells.get(next))) {
                return true;
            }
        }
        return false;
    }

    /** The same, where a number may have a flag. */
    boolean hasValueAfter(int column) {
        return hasNumberAfter(column)
                || cells.stream().skip(column + 1L).anyMatch(cell -> ValueParser.withoutFlag(cell) != null);
    }

    /** Whether it is empty, a comment of one field, a rule of dashes, or the code fence of text that was pasted. */
    public boolean isIgnorable() {
        int extent = extent();
        boolean comment = (cells.size() == 1 && cell(0).startsWith("#")) || cell(0).startsWith("```");
        return extent == 0 || (extent == 1 && comment) || (cell(indent()).contains("---") && isRule());
    }

    /** Whether it is a comment that was cut into fields. "# of claims,5" is data, and a sheet has no comments. */
    boolean isComment(char delimiter) {
        return delimiter != 0
                && !startsQuoted
                && (delimiter == ' ' ? cell(0).equals("#") : cell(0).startsWith("# ") && !hasNumberAfter(0));
    }

    private boolean isRule() {
        return String.join("", cells)
                .replace("-", "")
                .replace(":", "")
                .replace("+", "")
                .isEmpty();
    }

    /** Reads a cell into {@code values}; false if it is missing. */
    boolean readValue(int column, ValueParser values) {
        return stored.get(column) ? values.readStored(cell(column), line) : values.read(cell(column), line);
    }
}
