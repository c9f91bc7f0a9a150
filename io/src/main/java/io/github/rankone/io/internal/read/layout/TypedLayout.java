package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.read.column.TypedRows;
import io.github.rankone.io.internal.read.column.TypedTable;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a typed table as long or as wide, by the rules for any table with a header. */
public final class TypedLayout {
    private static final char NO_DELIMITER = 0;

    private TypedLayout() {}

    /** The format is named in a word or two. */
    public static Frame read(TypedTable table, String format, ReadContext reading) {
        ReadSettings options = reading.options();
        List<String> names = table.names();
        if (table.rows() == 0 || names.isEmpty()) {
            throw Messages.noEntries();
        }
        reading.takeLabelsAsTheyAre();
        // Where the options name the columns, no other one need be looked at.
        if (options.layout() != Layout.WIDE
                && LayoutDetector.picksModes(names, options)
                && names.stream().noneMatch(ColumnNames::isCorner)) {
            List<Roles.Candidate> candidates = IntStream.range(0, names.size())
                    .mapToObj(position -> new Roles.Candidate(position, null))
                    .toList();
            return readLong(table, Roles.assign(names, candidates, 1, reading), format, reading);
        }
        List<Row> sample = IntStream.range(
                        0,
                        Math.min(table.rows(), Math.min(Heading.SAMPLE_ROWS, Heading.SAMPLE_CELLS / names.size() + 1)))
                .mapToObj(row -> row(table, row, options))
                .toList();
        RowSink sink =
                LayoutDetector.choose(new Heading(names, 1, sample), NO_DELIMITER, new ValueParser(reading), reading);
        if (sink instanceof LongRows rows) {
            return readLong(table, rows.columns(), format, reading);
        }
        for (int position = 0; position < names.size(); position++) {
            if (!table.isReadable(position) && !options.ignored().contains(names.get(position))) {
                throw TypedTable.unreadable(names.get(position));
            }
        }
        for (int row = 0; row < table.rows(); row++) {
            reading.job().checkpoint();
            sink.accept(row(table, row, options));
        }
        return sink.finish(format);
    }

    private static Frame readLong(TypedTable table, Roles roles, String format, ReadContext reading) {
        TypedRows rows = new TypedRows(table, roles, reading);
        Frame frame = rows.read("long " + format);
        return LongRows.checked(frame, roles, rows.unvalued(), reading);
    }

    /** A column of texts that is ignored stays unread. */
    private static Row row(TypedTable table, int row, ReadSettings options) {
        List<String> cells = new ArrayList<>();
        BitSet stored = new BitSet();
        for (int position = 0; position < table.names().size(); position++) {
            boolean ignored = options.ignored().contains(table.names().get(position)) && !table.isNumeric(position);
            String text = ignored || !table.isReadable(position)
                    ? ""
                    : table.column(position).text(row);
            stored.set(position, table.isNumeric(position) && !Double.isNaN(Fields.plainNumber(text)));
            cells.add(table.isNumeric(position) ? text : FormulaGuard.add(text));
        }
        return new Row(row + 1, cells, stored, true);
    }
}
