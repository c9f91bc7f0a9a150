package io.github.rankone.io.internal.read.csv;

import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.text.TextInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The columns of a table that is laid out with blanks. There a missing cell leaves no field, so only the places of the
 * other fields tell which one it is. A column is a run of character positions that some row uses.
 */
final class Alignment {
    /** For text that is not laid out in columns: fields stay in their order. */
    static final Alignment NONE = new Alignment(List.of());

    private static final int MAX_TITLE_ROWS = 10;

    private final List<Span> columns;

    /** The character positions from one up to, but without, another. */
    private record Span(int from, int to) {}

    private Alignment(List<Span> columns) {
        this.columns = columns;
    }

    /** Finds the columns in the first rows, which were cut at blanks. Titles and notes need not keep to them. */
    static Alignment find(List<Row> rows, TextInput text) throws IOException {
        List<List<Span>> lines = new ArrayList<>();
        List<Row> kept = new ArrayList<>();
        int firstNumbers = 0;
        while (firstNumbers < rows.size() && !rows.get(firstNumbers).hasNumberAfter(-1)) {
            firstNumbers++;
        }
        for (int at = Math.max(0, firstNumbers - 1); at < rows.size(); at++) {
            Row row = rows.get(at);
            List<Span> fields = fields(row, text.line(row.line()));
            if (!fields.isEmpty() && (at < firstNumbers || row.hasNumberAfter(-1))) {
                lines.add(fields);
                kept.add(row);
            }
        }
        for (int start = 0; start < Math.min(MAX_TITLE_ROWS, lines.size() / 2); start++) {
            List<List<Span>> table = lines.subList(start, lines.size());
            Alignment alignment = new Alignment(runs(table));
            if (alignment.fits(table, kept.get(start))) {
                return alignment;
            }
        }
        return NONE;
    }

    /** The row with an empty cell for each column that it passes over; as it is if it does not keep to the columns. */
    Row place(Row row, String line) {
        int[] places = row.cells().size() < columns.size() ? places(fields(row, line)) : new int[0];
        if (places.length == 0) {
            return row;
        }
        List<String> cells = new ArrayList<>();
        for (int field = 0; field < places.length; field++) {
            while (cells.size() < places[field]) {
                cells.add("");
            }
            cells.add(row.cell(field));
        }
        return new Row(row.line(), cells, row.stored(), row.startsQuoted());
    }

    /** Each field must have a column to itself. The number of columns must also be confirmed: by a row that fills them
     * all, by a header over all but the first, or by numbers alone with at least two in every column. */
    private boolean fits(List<List<Span>> table, Row first) {
        int[] uses = new int[columns.size()];
        boolean full = false;
        for (List<Span> fields : table) {
            int[] places = places(fields);
            if (places.length == 0) {
                return false;
            }
            full |= places.length == columns.size();
            for (int place : places) {
                uses[place]++;
            }
        }
        int[] top = places(table.get(0));
        boolean matrix = first.cells().stream().allMatch(NumberSyntax::isNumber);
        for (int count : uses) {
            matrix &= count > 1;
        }
        return full || matrix || (top[0] == 1 && top.length == columns.size() - 1);
    }

    /** The column of each field; empty unless each overlaps one of its own. */
    private int[] places(List<Span> fields) {
        int[] places = new int[fields.size()];
        int column = 0;
        for (int at = 0; at < places.length; at++) {
            Span field = fields.get(at);
            while (column < columns.size() && columns.get(column).to <= field.from) {
                column++;
            }
            boolean touchesNext = column + 1 < columns.size() && columns.get(column + 1).from <= field.to;
            if (column == columns.size() || columns.get(column).from >= field.to || touchesNext) {
                return new int[0];
            }
            places[at] = column++;
        }
        return places;
    }

    private static List<Span> runs(List<List<Span>> table) {
        BitSet used = new BitSet();
        for (List<Span> fields : table) {
            for (Span field : fields) {
                used.set(field.from, field.to);
            }
        }
        List<Span> runs = new ArrayList<>();
        for (int from = used.nextSetBit(0); from >= 0; from = used.nextSetBit(used.nextClearBit(from))) {
            runs.add(new Span(from, used.nextClearBit(from)));
        }
        return runs;
    }

    /** Where the row's cells stand in its line; empty for a comment, or if tabs or quoting hide their places. */
    private static List<Span> fields(Row row, String line) {
        if (row.cell(0).equals("#") || line.indexOf('\t') >= 0) {
            return List.of();
        }
        List<Span> fields = new ArrayList<>();
        int end = 0;
        for (String cell : row.cells()) {
            int from = line.indexOf(cell, end);
            if (from < 0 || cell.isEmpty()) {
                return List.of();
            }
            end = from + cell.length();
            fields.add(new Span(from, end));
        }
        return fields;
    }
}
