package io.github.rankone.io.internal.read;

import io.github.rankone.io.internal.read.column.TypedTable;
import io.github.rankone.io.internal.read.csv.RowSplitter;
import io.github.rankone.io.internal.read.layout.Heading;
import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.TypedColumn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The rows of a list of cells as fields, from a text or from typed columns. */
final class ListedRows {
    private ListedRows() {}

    /** The first delimiter that gives the first line a field for each mode. */
    static char delimiter(TextInput text, List<Mode> modes) throws IOException {
        int first = text.nextContentLine(1, "#");
        for (char delimiter : "\t;,| ".toCharArray()) {
            Row row = first < 0 ? null : new RowSplitter(delimiter).split(text.line(first), first);
            boolean splitsLabel =
                    delimiter == ' ' && modes.size() == 1 && !modes.get(0).isNumbered();
            if (row != null && row.cells().size() >= Math.max(2, modes.size()) && !splitsLabel) {
                return delimiter;
            }
        }
        return ',';
    }

    /** The fields of the first lines, which show the decimal mark. */
    static List<String> sample(TextInput text, char delimiter) throws IOException {
        List<String> fields = new ArrayList<>();
        for (int line = 2; line < Heading.SAMPLE_ROWS && text.hasLine(line); line++) {
            Row row = new RowSplitter(delimiter).split(text.line(line), line);
            fields.addAll(row == null ? List.of() : row.cells());
        }
        return fields;
    }

    /** One row, of which only some columns are read. Among the covariates, true and false are 1 and 0. */
    static Row row(TypedTable table, int row, BitSet read, int[] covariates) {
        String[] texts = new String[table.names().size()];
        Arrays.setAll(
                texts,
                column ->
                        read.get(column) ? FormulaGuard.add(table.column(column).text(row)) : "");
        for (int column : covariates) {
            if (table.column(column) instanceof TypedColumn.Words flags
                    && flags.meaning().isFlag()
                    && !flags.missing().get(row)) {
                texts[column] = Long.toString(flags.words()[row]);
            }
        }
        return new Row(row + 1, Arrays.asList(texts), new BitSet(), false);
    }
}
