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
import io.github.rankone.io.internal.table.Fault;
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
    private static final int PEEKED_ROWS = 50;

    private XlsxReader() {}

    public static Frame read(Source source, ReadContext reading) throws IOException {
        try (ZipArchive archive = new ZipArchive(source)) {
            Workbook workbook = new Workbook(archive);
            Workbook.Sheet sheet = choose(workbook, reading.options().sheet());
            try (SheetRows rows = new SheetRows(workbook, sheet, true, holdsClocks(workbook, sheet))) {
                ValueParser values = new ValueParser(reading);
                List<Row> sample = sample(rows);
                Heading heading = Heading.find(sample, NO_DELIMITER, values, reading);
                RowSink sink = LayoutDetector.choose(heading, NO_DELIMITER, values, reading);
                sample.stream()
                        .filter(row -> row.line() >= heading.firstDataLine())
                        .forEach(sink::accept);
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    reading.job().checkpoint();
                    sink.accept(row);
                }
                Frame frame = sink.finish("xlsx sheet " + Messages.quote(sheet.name()));
                refuseFormulasAsLabels(frame, rows);
                rows.warnOfHidden(sample.stream().mapToInt(Row::extent).max().orElse(0), reading);
                return frame;
            }
        }
    }

    private static void refuseFormulasAsLabels(Frame frame, SheetRows rows) {
        for (Frame.LabelColumn column : frame.labels()) {
            for (String label : column.mode().isNumbered()
                    ? List.<String>of()
                    : column.mode().labels()) {
                Integer line = rows.lineOfUncomputed(label);
                if (line != null) {
                    throw Fault.BAD_FILE.refusal(line, Messages.quote(label) + ValueParser.UNCOMPUTED);
                }
            }
        }
    }

    /** Whether most rows end in hours and minutes. They are then the values, which no time of day can be. */
    private static boolean holdsClocks(Workbook workbook, Workbook.Sheet sheet) throws IOException {
        try (SheetRows rows = new SheetRows(workbook, sheet, false, false)) {
            int balance = 0;
            for (int row = 0; row < PEEKED_ROWS && rows.next() != null; row++) {
                balance += rows.endsInClock() ? 1 : -1;
            }
            return balance >= 0;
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
        List<Workbook.Sheet> visible =
                sheets.stream().filter(sheet -> !sheet.hidden()).toList();
        if (sheets.size() == 1) {
            return sheets.get(0);
        }
        List<Workbook.Sheet> tables = new ArrayList<>();
        // A sheet with one row of numbers counts only if none has more.
        for (int needed = 2; needed > 0 && tables.isEmpty(); needed--) {
            for (Workbook.Sheet sheet : visible) {
                if (rowsOfNumbers(workbook, sheet) >= needed) {
                    tables.add(sheet);
                }
            }
        }
        if (tables.isEmpty() && visible.size() < sheets.size()) {
            throw new InputException(
                    "no visible sheet holds a table; pick one of " + Messages.list(names(sheets)) + " with --sheet");
        }
        if (tables.size() > 1) {
            throw new InputException(
                    "the sheets " + Messages.list(names(tables)) + " all hold tables; pick one with --sheet");
        }
        return tables.isEmpty() ? sheets.get(0) : tables.get(0);
    }

    private static long rowsOfNumbers(Workbook workbook, Workbook.Sheet sheet) throws IOException {
        try (SheetRows rows = new SheetRows(workbook, sheet, false, true)) {
            return sample(rows).stream()
                    .filter(row -> row.filled() > 1 && row.hasNumberAfter(-1))
                    .count();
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
