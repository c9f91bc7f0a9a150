package io.github.rankone.io.internal.read.xlsx;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.bytes.ZipArchive;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.read.layout.Heading;
import io.github.rankone.io.internal.read.layout.LayoutDetector;
import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.layout.RowSink;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A long or wide table on a sheet of an xlsx workbook. A formula counts as the result that was saved with it. */
public final class XlsxReader {
    private static final char NO_DELIMITER = 0;

    private XlsxReader() {}

    public static Frame read(Source source, ReadContext reading) throws IOException {
        try (ZipArchive archive = new ZipArchive(source)) {
            Workbook workbook = new Workbook(archive);
            Workbook.Sheet sheet = choose(workbook, reading.options().sheet());
            try (SheetRows rows = new SheetRows(workbook, sheet, true)) {
                ValueParser values = new ValueParser(reading);
                Heading heading = Heading.find(sample(rows), NO_DELIMITER, values, reading);
                RowSink sink = LayoutDetector.choose(heading, NO_DELIMITER, values, reading);
                heading.body().forEach(sink::accept);
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    reading.job().checkpoint();
                    sink.accept(row);
                }
                return sink.finish("xlsx sheet " + Messages.quote(sheet.name()));
            }
        }
    }

    /** The sheet that --sheet names or numbers, or else the only visible one that holds a table. */
    private static Workbook.Sheet choose(Workbook workbook, @Nullable String wanted) throws IOException {
        List<Workbook.Sheet> sheets = workbook.sheets();
        if (sheets.isEmpty()) {
            throw Messages.noEntries();
        }
        if (wanted != null) {
            int named = ColumnNames.indexOf(names(sheets), wanted);
            long position = named >= 0 ? named : Mode.wholeNumber(wanted) - 1;
            if (position < 0 || position >= sheets.size()) {
                throw new InputException("--sheet names " + Messages.quote(wanted) + ", and the sheets are "
                        + Messages.list(names(sheets)));
            }
            return sheets.get((int) position);
        }
        List<Workbook.Sheet> tables = new ArrayList<>();
        for (Workbook.Sheet sheet : sheets) {
            if (sheets.size() > 1 && !sheet.hidden() && holdsTable(workbook, sheet)) {
                tables.add(sheet);
            }
        }
        if (tables.size() > 1) {
            throw new InputException(
                    "the sheets " + Messages.list(names(tables)) + " all hold tables; pick one with --sheet");
        }
        return tables.isEmpty() ? sheets.get(0) : tables.get(0);
    }

    private static boolean holdsTable(Workbook workbook, Workbook.Sheet sheet) throws IOException {
        try (SheetRows rows = new SheetRows(workbook, sheet, false)) {
            return sample(rows).stream()
                            .filter(row -> row.filled() > 1 && row.hasNumberAfter(-1))
                            .count()
                    > 1;
        }
    }

    private static List<Row> sample(SheetRows rows) {
        List<Row> sample = new ArrayList<>();
        for (int cells = 0; sample.size() < Heading.SAMPLE_ROWS && cells < Heading.SAMPLE_CELLS; ) {
            Row row = rows.next();
            if (row == null) {
                break;
            }
            sample.add(row);
            cells += row.cells().size();
        }
        return sample;
    }

    private static List<String> names(List<Workbook.Sheet> sheets) {
        return sheets.stream().map(Workbook.Sheet::name).toList();
    }
}
