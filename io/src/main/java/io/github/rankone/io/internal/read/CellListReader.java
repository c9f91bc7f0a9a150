package io.github.rankone.io.internal.read;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.csv.RowSplitter;
import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.text.BlockPipeline;
import io.github.rankone.io.internal.read.text.BlockScanner;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a list of cells: CSV with or without a header, or index lines. A value after the labels is ignored. */
public final class CellListReader {
    private final List<Mode> modes;
    private final List<int[]> cells = new ArrayList<>();
    private final int[] columns;
    private int maxFields;
    private boolean started;

    private CellListReader(List<Mode> modes) {
        this.modes = modes;
        columns = new int[modes.size()];
        for (int mode = 0; mode < columns.length; mode++) {
            columns[mode] = mode;
        }
        maxFields = columns.length + 1;
    }

    /**
     * Reads a file, or standard input for "-", into one index for each cell, counted from 0.
     *
     * @throws InputException if the file cannot be read or names a label that its mode does not have
     */
    public static int[][] read(String file, List<Mode> modes, Job job) {
        CellListReader reader = new CellListReader(modes);
        try (Source source = Source.open(file)) {
            Format format = FormatDetector.format(source, ReadSettings.DEFAULTS);
            if (format == Format.XLSX || format == Format.NPY || format == Format.NPZ || format == Format.MAT) {
                throw new InputException("a list of cells must be text; save it as CSV");
            }
            TextInput text = new TextInput(source, new ReadContext(ReadSettings.DEFAULTS, job));
            RowSplitter splitter = new RowSplitter(reader.delimiter(text));
            BlockPipeline.run(
                    text, 1, new BlockScanner((line, number) -> reader.accept(splitter.split(line, number))), job);
            splitter.requireClosed();
        } catch (IOException | InputException e) {
            throw TableReader.named(file, e);
        }
        return reader.cells.toArray(new int[0][]);
    }

    /** The first delimiter that gives the first line a field for each mode. */
    private char delimiter(TextInput text) throws IOException {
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

    private void accept(@Nullable Row row) {
        if (row == null || row.extent() == 0 || (row.cell(0).startsWith("#") && indexOf(0, row.cell(0)) < 0)) {
            return;
        }
        boolean header = !started && readHeader(row);
        started = true;
        if (header) {
            return;
        }
        if (row.cells().size() < columns.length || row.extent() > maxFields) {
            throw new InputException(
                    row.line(),
                    "expected " + Messages.count(columns.length, "label", "labels") + ", and found "
                            + Messages.count(row.extent(), "field", "fields"));
        }
        int[] index = new int[columns.length];
        for (int mode = 0; mode < index.length; mode++) {
            index[mode] = indexOf(mode, row.cell(columns[mode]));
            if (index[mode] < 0) {
                throw new InputException(row.line(), modes.get(mode).lacks(row.cell(columns[mode])));
            }
        }
        cells.add(index);
    }

    /** A header names every mode, in any order, or else holds words of which none is a label. */
    private boolean readHeader(Row row) {
        int[] named = new int[columns.length];
        int found = 0;
        int labels = 0;
        for (int mode = 0; mode < named.length; mode++) {
            named[mode] = ColumnNames.indexOf(row.cells(), modes.get(mode).name());
            found += named[mode] >= 0 ? 1 : 0;
            labels += indexOf(mode, row.cell(mode)) >= 0 ? 1 : 0;
        }
        if (found == named.length && labels < named.length) {
            System.arraycopy(named, 0, columns, 0, named.length);
        } else if (labels > 0 || row.hasNumberAfter(-1) || !(found > 0 || hasNumberedMode())) {
            return false;
        }
        maxFields = Math.max(maxFields, row.cells().size());
        return true;
    }

    private boolean hasNumberedMode() {
        return modes.stream().anyMatch(mode -> Fields.index(mode.label(0)) >= 0);
    }

    private int indexOf(int mode, String field) {
        int index = modes.get(mode).indexOf(Fields.label(field));
        long number = index >= 0 ? -1 : Fields.index(field);
        return number < 0 ? index : modes.get(mode).indexOf(Long.toString(number));
    }
}
