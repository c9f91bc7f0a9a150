package io.github.rankone.io.internal.read;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.bytes.Source;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.TypedTable;
import io.github.rankone.io.internal.read.csv.RowSplitter;
import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.Spelling;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.read.parquet.ParquetTable;
import io.github.rankone.io.internal.read.text.BlockPipeline;
import io.github.rankone.io.internal.read.text.BlockScanner;
import io.github.rankone.io.internal.read.text.TextInput;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Format;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a list of cells: CSV with or without a header, index lines, or typed columns. A value after the labels is ignored. */
public final class CellListReader {
    private final List<Mode> modes;
    private final List<int[]> cells = new ArrayList<>();
    private final int[] columns;
    private int maxFields;
    private boolean started;
    private final boolean keepColumns;
    private final List<List<String>> fields = new ArrayList<>();
    private List<String> headings = List.of();
    private final Map<Integer, Map<String, Integer>> bySpelling = new HashMap<>();
    private final BitSet verbatim = new BitSet();
    private int strangers;
    private @Nullable InputException firstStranger;

    private final ReadSettings input;
    private ListedCovariates covariates;
    private final List<double[]> covariateValues = new ArrayList<>();
    private final ValueParser numbers;

    private CellListReader(List<Mode> modes, ReadSettings input, boolean keepColumns, Job job) {
        this.modes = modes;
        this.input = input;
        numbers = new ValueParser(new ReadContext(ReadSettings.DEFAULTS, job));
        covariates = new ListedCovariates(ReadSettings.DEFAULTS, headings, 0, numbers);
        this.keepColumns = keepColumns;
        columns = new int[modes.size()];
        for (int mode = 0; mode < columns.length; mode++) {
            columns[mode] = mode;
        }
        maxFields = keepColumns ? Row.MAX_COLUMNS : columns.length + 1;
    }

    /** Reads a file, or standard input for "-". With {@code keepColumns} a row keeps all its fields, and else its labels and covariates. */
    public static CellList read(String file, List<Mode> modes, ReadSettings input, boolean keepColumns, Job job) {
        CellListReader reader = scan(file, modes, input, keepColumns, job);
        String warning = reader.firstStranger == null
                ? null
                : TableReader.nameOf(file) + ": " + Messages.count(reader.strangers, "row has", "rows have")
                        + " a label that the result never saw, and so no value; the first is "
                        + reader.firstStranger.getMessage();
        return new CellList(reader.cells, reader.covariateValues, reader.headings(), reader.fields, warning);
    }

    /** The indices alone. Throws {@link InputException} for a label that its mode does not have. */
    public static int[][] readKnown(String file, List<Mode> modes, Job job) {
        CellListReader reader = scan(file, modes, ReadSettings.DEFAULTS, false, job);
        if (reader.firstStranger != null) {
            throw TableReader.named(file, reader.firstStranger);
        }
        return reader.cells.toArray(new int[0][]);
    }

    /** A mode's column has its name, and a kept one without a heading its number. */
    private List<String> headings() {
        int width = keepColumns
                ? Math.max(
                        headings.size(),
                        fields.stream().mapToInt(List::size).max().orElse(columns.length))
                : columns.length;
        List<String> names = new ArrayList<>(IntStream.range(0, width)
                .mapToObj(column ->
                        column < headings.size() && !headings.get(column).isEmpty()
                                ? headings.get(column)
                                : "column" + (column + 1))
                .toList());
        for (int mode = 0; mode < columns.length; mode++) {
            names.set(keepColumns ? columns[mode] : mode, modes.get(mode).name());
        }
        if (!keepColumns) {
            names.addAll(covariates.headings());
        }
        return names;
    }

    private static CellListReader scan(
            String file, List<Mode> modes, ReadSettings input, boolean keepColumns, Job job) {
        CellListReader reader = new CellListReader(modes, input, keepColumns, job);
        ReadContext reading = new ReadContext(ReadSettings.DEFAULTS, job);
        try {
            if (TableReader.isFolder(file)) {
                reader.scan(ParquetTable.ofFolder(Path.of(file), reading), job);
            } else {
                try (Source source = Source.open(file)) {
                    reader.scan(source, reading);
                }
            }
        } catch (IOException | InputException e) {
            throw TableReader.named(file, e);
        }
        return reader;
    }

    private void scan(Source source, ReadContext reading) throws IOException {
        Format format = FormatDetector.format(source, ReadSettings.DEFAULTS);
        if (format != null && format.isTyped()) {
            scan(TableReader.typed(source, format, reading), reading.job());
            return;
        }
        if (format == Format.XLSX || format == Format.NPY || format == Format.NPZ || format == Format.MAT) {
            throw Fault.BAD_TABLE.refusal("a list of cells must be text or Parquet; save it as CSV");
        }
        TextInput text = new TextInput(source, reading);
        char delimiter = ListedRows.delimiter(text, modes);
        numbers.chooseMark(input.covariates().isEmpty() ? List.of() : ListedRows.sample(text, delimiter), delimiter);
        RowSplitter splitter = new RowSplitter(delimiter);
        BlockPipeline.run(
                text, 1, new BlockScanner((line, number) -> accept(splitter.split(line, number))), reading.job());
        splitter.requireClosed();
    }

    /** Typed columns go by their names alone, and a text matches only itself. */
    private void scan(TypedTable table, Job job) {
        headings = table.names();
        for (int mode = 0; mode < columns.length; mode++) {
            columns[mode] = ColumnNames.indexOf(headings, modes.get(mode).name());
            if (columns[mode] < 0) {
                throw Fault.BAD_TABLE.refusal("the cells need a column "
                        + Messages.quote(modes.get(mode).name()) + ", and have " + Messages.list(headings));
            }
            verbatim.set(mode, !table.isNumeric(columns[mode]));
        }
        covariates = new ListedCovariates(input, headings, 0, numbers);
        numbers.chooseMark(List.of("0.5"), ',');
        int[] numeric = covariates.numericColumns();
        BitSet used = new BitSet();
        used.set(0, keepColumns ? headings.size() : 0);
        IntStream.concat(Arrays.stream(columns), Arrays.stream(covariates.columns()))
                .forEach(used::set);
        for (int row = 0; row < table.rows(); row++) {
            job.checkpoint();
            add(ListedRows.row(table, row, used, numeric));
        }
    }

    private void accept(@Nullable Row row) {
        if (row == null || row.extent() == 0 || isComment(row)) {
            return;
        }
        boolean header = !started && readHeader(row);
        if (!started) {
            covariates = new ListedCovariates(input, headings, row.line(), numbers);
        }
        started = true;
        if (header) {
            return;
        }
        if (row.cells().size() < columns.length || row.extent() > maxFields) {
            throw Fault.BAD_TABLE.refusal(
                    row.line(),
                    "expected " + Messages.count(columns.length, "label", "labels") + ", and found "
                            + Messages.count(row.extent(), "field", "fields"));
        }
        add(row);
    }

    private void add(Row row) {
        int[] index = new int[columns.length];
        String[] labels = new String[columns.length];
        for (int mode = 0; mode < index.length; mode++) {
            String field = row.cell(columns[mode]);
            index[mode] = indexOf(mode, field);
            labels[mode] =
                    index[mode] < 0 ? label(mode, field) : modes.get(mode).label(index[mode]);
            if (index[mode] < 0 && firstStranger == null) {
                firstStranger =
                        Fault.BAD_TABLE.refusal(row.line(), modes.get(mode).lacks(field));
            }
        }
        String stranger = covariates.stranger(row);
        if (stranger != null) {
            index[0] = Mode.ABSENT;
            firstStranger = firstStranger == null ? Fault.BAD_TABLE.refusal(row.line(), stranger) : firstStranger;
        }
        strangers += CellList.isKnown(index) ? 0 : 1;
        cells.add(index);
        List<String> shown = new ArrayList<>(List.of(labels));
        covariateValues.add(covariates.read(row, shown));
        fields.add(keepColumns ? row.cells().stream().map(FormulaGuard::remove).toList() : shown);
    }

    /** Under a header, #123 may be a policy's number. */
    private boolean isComment(Row row) {
        return row.cell(0).startsWith("#")
                && indexOf(0, row.cell(columns[0])) < 0
                && (row.cell(0).startsWith("# ") || row.cells().size() != headings.size());
    }

    /** A header names every mode, in any order, or else holds words of which none is a label. */
    private boolean readHeader(Row row) {
        int[] named = new int[columns.length];
        int found = 0;
        int labels = 0;
        for (int mode = 0; mode < named.length; mode++) {
            named[mode] = ColumnNames.indexOf(
                    row.cells().stream().map(Fields::label).toList(),
                    modes.get(mode).name());
            found += named[mode] >= 0 ? 1 : 0;
            labels += indexOf(mode, row.cell(mode)) >= 0 ? 1 : 0;
        }
        if (found == named.length && labels < named.length) {
            System.arraycopy(named, 0, columns, 0, named.length);
        } else if (labels > 0 || row.hasNumberAfter(-1) || !(found > 0 || hasNumberedMode())) {
            return false;
        }
        maxFields = Math.max(columns.length + 1, row.cells().size());
        headings = row.cells().stream().map(Fields::label).toList();
        return true;
    }

    private boolean hasNumberedMode() {
        return modes.stream().anyMatch(mode -> Fields.index(mode.label(0)) >= 0);
    }

    private String label(int mode, String field) {
        return verbatim.get(mode) ? FormulaGuard.remove(field) : Fields.label(field);
    }

    private int indexOf(int mode, String field) {
        int index = modes.get(mode).indexOf(label(mode, field));
        if (verbatim.get(mode)) {
            return index;
        }
        long number = index >= 0 ? -1 : Fields.index(field);
        index = number < 0 ? index : modes.get(mode).indexOf(Long.toString(number));
        String plain = index >= 0 || modes.get(mode).isNumbered() ? null : Spelling.plain(field);

        return plain == null || Spelling.mayBeVersion(field)
                ? index
                : bySpelling.computeIfAbsent(mode, this::spellings).getOrDefault(plain, Mode.ABSENT);
    }

    /** The labels by their plain spelling, but for those that share one. */
    private Map<String, Integer> spellings(int mode) {
        Map<String, Integer> indices = new HashMap<>();
        for (int index = 0; index < modes.get(mode).size(); index++) {
            String plain = Spelling.plain(modes.get(mode).label(index));
            if (plain != null && !Spelling.mayBeVersion(modes.get(mode).label(index))) {
                indices.merge(plain, index, (one, other) -> Mode.ABSENT);
            }
        }
        return indices;
    }
}
