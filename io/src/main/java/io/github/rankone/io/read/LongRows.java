package io.github.rankone.io.read;

import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.Mode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A long table: each row is one entry. */
final class LongRows implements RowSink {
    private final Heading heading;
    private final LongColumns columns;
    private final char delimiter;
    private final boolean sheet;
    private final Values values;
    private final Reading reading;
    private final EntryBuffer entries;
    private final EntryBuffer unvalued;
    private final LabelledModes modes;
    private final int[] index;
    private final int neededFields;

    LongRows(Heading heading, LongColumns columns, char delimiter, Values values, Reading reading) {
        this.heading = heading;
        this.columns = columns;
        this.values = values;
        this.reading = reading;
        this.delimiter = delimiter;
        sheet = delimiter == 0;
        index = new int[columns.modes().length];
        entries = new EntryBuffer(index.length, reading.job());
        entries.keep(columns.weight() != LongColumns.NONE, columns.exposure() != LongColumns.NONE);
        unvalued = new EntryBuffer(index.length, reading.job());
        List<String> names = new ArrayList<>();
        int last = Math.max(columns.value(), Math.max(columns.weight(), columns.exposure()));
        for (int column : columns.modes()) {
            names.add(heading.name(column));
            last = Math.max(last, column);
        }
        neededFields = last + 1;
        modes = new LabelledModes(names, reading);
        values.chooseMark(heading.texts(new int[] {columns.value(), columns.weight(), columns.exposure()}), delimiter);
    }

    @Override
    public void accept(Row row) {
        boolean comment = !sheet && row.cell(0).startsWith("# ") && row.extent() != columns.width();
        if (heading.skips(row, delimiter, reading) || (comment && !row.startsQuoted())) {
            return;
        }
        if (row.extent() > columns.width()) {
            throw InputException.at(
                    row.line(),
                    "the row has " + row.extent() + " fields, and the table has " + columns.width() + " columns;"
                            + (sheet ? " give the last a heading" : " a field that holds the delimiter needs quotes")
                            + ", or name the header's line with --header");
        }
        if (isAside(row)) {
            return;
        }
        if (!sheet && row.cells().size() < neededFields) {
            throw InputException.at(
                    row.line(),
                    "the row has " + Reading.count(row.cells().size(), "field", "fields") + ", and the table has "
                            + columns.width() + " columns; the file may be truncated");
        }
        for (int mode = 0; mode < index.length; mode++) {
            index[mode] = modes.id(mode, row.cell(columns.modes()[mode]), row.line());
        }
        if (!row.readValue(columns.value(), values)) {
            unvalued.add(index, 0, 0, row.line());
            return;
        }
        int position = entries.add(index, values.real(), values.imaginary(), row.line());
        readAmount(row, columns.weight(), "weight", entries.weights(), position);
        readAmount(row, columns.exposure(), "exposure", entries.exposure(), position);
    }

    /** Skips a row that lacks a label, if it is a total or has no value either, as a footnote. */
    private boolean isAside(Row row) {
        boolean unlabelled = false;
        boolean total = false;
        for (int column : columns.modes()) {
            unlabelled |= row.cell(column).isEmpty();
        }
        if (!unlabelled) {
            return false;
        }
        for (String cell : row.cells()) {
            total |= Labels.isTotal(cell);
        }
        boolean complete =
                sheet || row.cells().size() >= neededFields || row.cell(0).indexOf(' ') > 0;
        if (total || (complete && values.isMissing(row.cell(columns.value())))) {
            reading.warnOnce(
                    total ? "total" : "aside",
                    "line " + row.line() + (total ? " is a total" : " has neither all its labels nor a value")
                            + ", and is skipped, as are any more like it");
            return true;
        }
        return false;
    }

    private void readAmount(Row row, int column, String meaning, double @Nullable [] amounts, int position) {
        if (amounts == null) {
            return;
        }
        if (!row.readValue(column, values) || values.real() < 0 || values.imaginary() != 0) {
            throw InputException.at(
                    row.line(),
                    "the " + meaning + " must be a number from 0 up, not " + InputException.quote(row.cell(column)));
        }
        amounts[position] = values.real();
    }

    @Override
    public Draft finish(String format) {
        if (entries.count() == 0) {
            throw Draft.noEntries();
        }
        String valueName = heading.name(columns.value());
        if (!valueName.isEmpty()) {
            reading.trait("values from " + InputException.quote(valueName));
        }
        if (unvalued.count() > 0) {
            reading.trait(Reading.count(unvalued.count(), "row", "rows") + " without a value");
        }
        List<Mode> resolved = modes.resolve(entries, unvalued);
        for (Mode mode : resolved) {
            if (resolved.size() > 1
                    && !mode.isNumbered()
                    && entries.count() > 5
                    && mode.size() > 0.9 * (entries.count() + unvalued.count())) {
                reading.warn("column " + InputException.quote(mode.name()) + " has another label in all or nearly all"
                        + " rows, so it hardly links them; if it is no mode, leave it out with --modes");
            }
        }
        return new Draft(
                "long " + format,
                entries,
                resolved,
                valueName.isEmpty() || Spelling.isNumber(valueName) ? "value" : valueName);
    }

    LongColumns columns() {
        return columns;
    }

    Values values() {
        return values;
    }

    EntryBuffer entries() {
        return entries;
    }

    LabelledModes modes() {
        return modes;
    }
}
