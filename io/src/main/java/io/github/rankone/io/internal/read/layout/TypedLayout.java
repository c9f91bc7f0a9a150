package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.read.column.TypedRows;
import io.github.rankone.io.internal.read.column.TypedTable;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a typed table as long or as wide, by the rules for any table with a header and by what its types say. */
public final class TypedLayout {
    private static final char NO_DELIMITER = 0;

    private final TypedTable table;
    private final List<String> names;
    private final ReadContext reading;
    private final ReadSettings options;

    private TypedLayout(TypedTable table, ReadContext reading) {
        this.table = table;
        this.reading = reading;
        names = table.names();
        options = reading.options();
    }

    /** The format is named in a word or two. */
    public static Frame read(TypedTable table, String format, ReadContext reading) {
        if (table.rows() == 0 || table.names().isEmpty()) {
            throw Messages.noEntries();
        }
        reading.takeLabelsAsTheyAre();
        TypedTable labelled = RowNumbers.leaveOut(table, reading.options());
        List<String> names = labelled.names();
        // A heading that is a number is a label, so under such headings alone the rows have none.
        if (reading.options().layout() == null
                && reading.options().columnOption() == null
                && labelled.isNumeric(0)
                && names.size() > 1
                && names.stream().allMatch(NumberSyntax::isNumber)
                && !ColumnNames.isCounting(names)
                && !LayoutDetector.picksModes(names, reading.options())) {
            reading.assumeLayout("bare");
            reading.tell(ReadingCode.ROWS_NUMBERED.of());
        }
        return new TypedLayout(labelled, reading).read(format);
    }

    private Frame read(String format) {
        // Where the options name the columns, no other one need be looked at.
        if (options.layout() != Layout.WIDE
                && LayoutDetector.picksModes(names, options)
                && names.stream().noneMatch(ColumnNames::isCorner)) {
            List<Roles.Candidate> candidates = IntStream.range(0, names.size())
                    .mapToObj(position -> new Roles.Candidate(
                            position,
                            isUnread(position) ? TypedTable.unreadable(names.get(position)) : null,
                            options.otherModes() && hasFewLabels(position)))
                    .toList();
            return readLong(Roles.assign(names, candidates, 0, reading), format);
        }
        int sampled = Math.min(table.rows(), Math.min(Heading.SAMPLE_ROWS, Heading.SAMPLE_CELLS / names.size() + 1));
        Heading heading = new Heading(
                names, 1, IntStream.range(0, sampled).mapToObj(this::row).toList());
        RowSink sink =
                LayoutDetector.choose(heading, this::holdsLabels, NO_DELIMITER, new ValueParser(reading), reading);
        if (sink instanceof LongRows rows) {
            return readLong(rows.assigned(), format);
        }
        for (int position = 0; position < names.size(); position++) {
            if (!table.isReadable(position) && !options.ignored().contains(names.get(position))) {
                throw TypedTable.unreadable(names.get(position));
            }
        }
        for (int row = 0; row < table.rows(); row++) {
            reading.job().checkpoint();
            sink.accept(row(row));
        }
        return sink.finish(format);
    }

    private Frame readLong(Roles roles, String format) {
        TypedRows rows = new TypedRows(table, roles, reading);
        Frame frame = rows.read("long " + format);
        return LongRows.checked(frame, roles, rows.unvalued(), reading);
    }

    private boolean hasFewLabels(int position) {
        List<Row> sample = IntStream.range(0, isUnread(position) ? 0 : Math.min(table.rows(), Heading.SAMPLE_ROWS))
                .mapToObj(row -> new Row(row + 1, List.of(table.column(position).text(row)), new BitSet(), true))
                .toList();
        return new ColumnProfile(sample, 0, new ValueParser(reading))
                .candidate()
                .hasFewLabels();
    }

    private boolean isUnread(int position) {
        return !table.isReadable(position)
                || (!table.isNumeric(position) && options.ignored().contains(names.get(position)));
    }

    /** Texts before a column of numbers are labels, even if they spell numbers, as postal codes do. */
    private boolean holdsLabels(int position) {
        return !table.isNumeric(position)
                && !names.get(position).isEmpty()
                && !NumberSyntax.isNumber(names.get(position))
                && IntStream.range(position, names.size()).anyMatch(table::isNumeric);
    }

    private Row row(int row) {
        List<String> cells = new ArrayList<>();
        BitSet stored = new BitSet();
        for (int position = 0; position < names.size(); position++) {
            String text = isUnread(position) ? "[…]" : table.column(position).text(row);
            stored.set(position, table.isNumeric(position) && !Double.isNaN(Fields.plainNumber(text)));
            // A label that looks guarded must come through the removal of its guard.
            cells.add(text.startsWith("'") ? FormulaGuard.add(text) : text);
        }
        return new Row(row + 1, cells, stored, true);
    }
}
