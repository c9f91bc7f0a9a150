package io.github.rankone.spark;

import io.github.rankone.internal.job.Job;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.Spelling;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.ReadingCode;
import io.github.rankone.io.internal.write.Csv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The first rows of a table as the reader of the command line judges them, so that Spark takes the table as that reader
 * does, or refuses it.
 *
 * @param table null if those rows make none
 */
record Preview(@Nullable LabelledTensor table, boolean keepAll) {
    private static final int ROWS = 50_000;

    /** What Spark puts in the place of bytes that are not UTF-8, so that different labels become one. */
    private static final char UNDECODED = '\uFFFD';

    private static final String NOT_UTF8 =
            " is not UTF-8, the only encoding that Spark reads; rankone convert recodes it";

    static Preview ofText(SparkSession session, String file, ReadSettings options) {
        List<String> lines = session.read().textFile(file).takeAsList(ROWS);
        for (int line = 0; line < lines.size(); line++) {
            if (lines.get(line).indexOf(UNDECODED) >= 0) {
                throw Fault.BAD_TABLE.refusal(file + ": line " + (line + 1) + NOT_UTF8);
            }
        }
        return read(lines, file, options);
    }

    /** Typed columns leave only their meaning in doubt. Any other fault is found with its row when all are read. */
    static Preview ofColumns(Dataset<Row> rows, String file, ReadSettings options) {
        List<String> lines = new ArrayList<>(
                List.of(Arrays.stream(rows.columns()).map(Csv::field).collect(Collectors.joining(","))));
        for (Row row : rows.takeAsList(ROWS)) {
            lines.add(IntStream.range(0, row.size())
                    .mapToObj(column -> Csv.field(Objects.toString(row.get(column), "")))
                    .collect(Collectors.joining(",")));
        }
        try {
            return read(
                    lines,
                    file,
                    options.with("delimiter", ",").with("header", "1").with("layout", "long"));
        } catch (InputException refused) {
            if (!refused.likelyOptions().isEmpty()) {
                throw refused;
            }
            return new Preview(null, options.keepAll());
        }
    }

    private static Preview read(List<String> lines, String file, ReadSettings options) {
        ReadContext reading = new ReadContext(options.with("format", "csv"), Job.unlimited(1));
        LabelledTensor table;
        try {
            table = TableReader.read(lines, reading);
        } catch (InputException refused) {
            if (Message.is(refused.diagnostic(), ReadingCode.NO_ENTRIES)) {
                return new Preview(null, options.keepAll());
            }
            throw Fault.BAD_TABLE.refusal(
                    file + ": " + refused.getMessage()
                            + (refused.likelyOptions().contains("--modes")
                                    ? "; probably " + String.join(" ", refused.likelyOptions())
                                    : "")
                            + "; on Spark, do with rankone convert what no option here does",
                    refused);
        }
        if (!table.description().startsWith("long ")) {
            throw Fault.BAD_TABLE.refusal(
                    file + " is a wide table, and Spark reads long ones; rankone convert makes it long");
        }
        List<String> totals = reading.settled().ignored();
        if (!totals.isEmpty()) {
            throw new InputException(
                    0,
                    file + ": the label " + Messages.quote(totals.get(0))
                            + " is a total of others; remove its rows, or pass --keep-all",
                    List.of("--keep-all"));
        }
        return new Preview(table, options.keepAll());
    }

    /** Those of a text's columns that the command line takes for modes, which leaves out row names. */
    List<String> modesAmong(List<String> columns, String value, String file) {
        if (table == null) {
            return columns;
        }
        List<String> names =
                new CellSpace(table.modes()).columns().stream().map(Mode::name).toList();
        List<String> modes = columns.stream()
                .filter(column -> names.contains(Fields.label(Fields.trim(column))))
                .toList();
        if (modes.size() < names.size() || !table.valueName().equals(Fields.label(Fields.trim(value)))) {
            throw Fault.BAD_TABLE.refusal(
                    file
                            + ": Spark needs a header on line 1 that gives each column a name of its own; rankone convert writes one");
        }
        return modes;
    }

    /** Refuses labels from further down that the command line might decode, join or leave out. */
    void check(List<String> labels) {
        Map<String, String> bySpelling = new HashMap<>();
        for (String label : labels) {
            if (label.indexOf(UNDECODED) >= 0) {
                throw Fault.BAD_TABLE.refusal("the label " + Messages.quote(label) + NOT_UTF8);
            }
            if (!keepAll && ColumnNames.isTotal(label) && !shows(label)) {
                throw Fault.BAD_TABLE.refusal("the label " + Messages.quote(label)
                        + " looks like a total; remove its rows, or pass --keep-all");
            }
            String plain = Spelling.plain(label);
            String twin = plain == null ? null : bySpelling.putIfAbsent(plain, label);
            if (!keepAll && twin != null && !(shows(twin) && shows(label))) {
                throw Fault.BAD_TABLE.refusal("the labels " + Messages.quote(twin) + " and " + Messages.quote(label)
                        + " mean the same; spell them alike, or pass --keep-all");
            }
        }
    }

    private boolean shows(String label) {
        return table != null
                && new CellSpace(table.modes()).columns().stream().anyMatch(mode -> mode.indexOf(label) != Mode.ABSENT);
    }
}
