package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.internal.read.column.ColumnBuffer;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.column.LabelledModes;
import io.github.rankone.io.internal.read.column.Roles;
import io.github.rankone.io.internal.read.column.RowFilter;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadingCode;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A long table: each row is one entry. */
public final class LongRows implements RowSink {
    private final Heading heading;
    /** The roles before and after the categorical covariates were found. */
    private final Roles assigned;

    private final Roles columns;
    private final char delimiter;
    private final boolean sheet;
    private final ValueParser values;
    private final ReadContext reading;
    private final ColumnBuffer entries;
    private final ColumnBuffer unvalued;
    private final LabelledModes modes;
    private final int[] index;
    /** The columns in which every row must have a label. */
    private final int[] needed;

    private final int neededFields;
    private final RowFilter filter;

    LongRows(Heading heading, Roles assigned, char delimiter, ValueParser values, ReadContext reading) {
        this.heading = heading;
        this.assigned = assigned;
        columns = assigned.withCategories(
                column -> new ColumnProfile(heading.body(), column, values).isText(), reading.options());
        this.values = values;
        this.reading = reading;
        this.delimiter = delimiter;
        sheet = delimiter == 0;
        index = new int[columns.modes().length];
        entries = new ColumnBuffer(index.length, reading.job());
        entries.keepFurther(columns.numbers().length - 1);
        unvalued = new ColumnBuffer(index.length, reading.job());
        needed = IntStream.range(0, index.length)
                .filter(mode -> !reading.options().isOtherMode(mode))
                .map(mode -> columns.modes()[mode])
                .toArray();
        neededFields = 1
                + IntStream.concat(Arrays.stream(needed), Arrays.stream(columns.numbers()))
                        .max()
                        .orElseThrow();
        filter = new RowFilter(columns.names(), reading.options());
        modes = new LabelledModes(columns.modeNames(), columns.terms().columns(), reading);
        values.chooseMark(heading.texts(columns.numbers()), delimiter);
    }

    @Override
    public void accept(Row row) {
        boolean comment = !sheet && row.cell(0).startsWith("# ") && row.extent() != columns.width();
        if (heading.skips(row, delimiter, reading) || (comment && !row.startsQuoted())) {
            return;
        }
        if (row.extent() > columns.width()) {
            throw Fault.BAD_TABLE.refusal(
                    row.line(),
                    "the row has " + row.extent() + " fields, and the table has " + columns.width() + " columns;"
                            + (sheet ? " give the last a heading" : " a field that holds the delimiter needs quotes")
                            + ", or name the header's line with --header");
        }
        if (isAside(row)) {
            return;
        }
        if (!sheet && row.cells().size() < neededFields) {
            throw Fault.BAD_TABLE.refusal(
                    row.line(),
                    "the row has " + Messages.count(row.cells().size(), "field", "fields") + ", and the table has "
                            + columns.width() + " columns; the file may be truncated");
        }
        if (!filter.keeps(row::cell)) {
            return;
        }
        if (reading.options().dropsIncomplete() && isIncomplete(row)) {
            reading.dropIncomplete(row.line());
            return;
        }
        for (int mode = 0; mode < index.length; mode++) {
            index[mode] = modes.id(mode, row.cell(columns.modes()[mode]), row.line());
        }
        if (!row.readValue(columns.value(), values)) {
            unvalued.add(index, 0, 0, row.line());
            return;
        }
        int position = entries.add(index, values.real(), values.imaginary(), row.line());
        for (int further = 1; further < columns.numbers().length; further++) {
            boolean real = row.readValue(columns.numbers()[further], values) && values.imaginary() == 0;
            entries.further(further - 1)[position] = real ? values.real() : Double.NaN;
        }
    }

    /** Here NA is no label, since that is how R writes a missing one. Other markers, such as "-" or "none", may well be labels. */
    private boolean isIncomplete(Row row) {
        return Arrays.stream(needed).mapToObj(row::cell).anyMatch(label -> label.isEmpty() || label.equals("NA"))
                || Arrays.stream(columns.numbers()).skip(1).anyMatch(column -> !row.readValue(column, values));
    }

    /** Skips a row that lacks a label, if it is a total or has no value either, as a footnote. */
    private boolean isAside(Row row) {
        boolean unlabelled = false;
        boolean total = false;
        for (int column : needed) {
            unlabelled |= row.cell(column).isEmpty();
        }
        if (!unlabelled) {
            return false;
        }
        for (String cell : row.cells()) {
            total |= ColumnNames.isTotal(cell);
        }
        boolean complete =
                sheet || row.cells().size() >= neededFields || row.cell(0).indexOf(' ') > 0;
        if (total || (complete && values.isMissing(row.cell(columns.value())))) {
            reading.tellOnce((total ? ReadingCode.TOTAL_ROW_SKIPPED : ReadingCode.ROW_SKIPPED)
                    .of()
                    .onLine(row.line()));
            return true;
        }
        return false;
    }

    @Override
    public Frame finish(String format) {
        filter.finish(reading);
        if (entries.count() == 0) {
            throw Messages.noEntries();
        }
        return checked(
                entries.toFrame("long " + format, modes.resolve(entries, unvalued), columns.numberNames())
                        .with(columns.terms()),
                columns,
                unvalued.count(),
                reading);
    }

    /** Says how a long table was read, and questions the modes that do not look like any. So many further rows had no value. */
    static Frame checked(Frame frame, Roles columns, int unvalued, ReadContext reading) {
        String valueName = columns.names().get(columns.value());
        if (!valueName.isEmpty()) {
            reading.trait("values from " + Messages.quote(valueName));
        }
        if (unvalued > 0) {
            reading.trait(Messages.count(unvalued, "row", "rows") + " without a value");
        }
        if (reading.options().modes().isEmpty() && !reading.options().sharesLabels()) {
            Measurements.refuseAsModes(frame, columns, reading.options());
        }
        for (Frame.LabelColumn column : frame.labels().subList(0, frame.order())) {
            Mode mode = column.mode();
            if (frame.order() > 1
                    && !mode.isNumbered()
                    && frame.rows() > 5
                    && mode.size() > 0.9 * (frame.rows() + unvalued)) {
                reading.tell(ReadingCode.UNLINKED_COLUMN.of().inColumn(mode.name()));
            }
        }
        return frame;
    }

    Roles assigned() {
        return assigned;
    }

    public Roles columns() {
        return columns;
    }

    public ValueParser values() {
        return values;
    }

    public ColumnBuffer entries() {
        return entries;
    }

    public LabelledModes modes() {
        return modes;
    }
}
