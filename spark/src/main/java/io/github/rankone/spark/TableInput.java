package io.github.rankone.spark;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Opens the table that a command line names, and gives its columns their uses. */
final class TableInput {
    private TableInput() {}

    static SparkTensor open(SparkSession session, SparkOptions options) {
        String name = options.file.toLowerCase(Locale.ROOT);
        boolean csv = options.format != null
                ? options.format == SparkOptions.InputFormat.CSV
                : name.matches(".*\\.[ct]sv(\\.\\w+)?/?");
        ReadSettings given = readSettings(options);
        char delimiter = given.delimiter() != 0 ? given.delimiter() : name.contains(".tsv") ? '\t' : ',';
        Dataset<Row> rows =
                csv ? csv(session, options.file, delimiter) : session.read().parquet(options.file);
        String weight = column(rows, options.weight);
        String exposure = column(rows, options.exposure);
        String value = column(rows, options.value);
        String listed = options.modes;
        List<String> modes = listed == null
                ? List.of()
                : Arrays.stream(listed.split(",", -1))
                        .map(mode -> named(rows, mode.strip()))
                        .toList();
        List<String> unused = new ArrayList<>(List.of(rows.columns()));
        unused.removeAll(Arrays.asList(weight, exposure, value));
        unused.removeAll(modes);
        if (unused.size() < (value == null ? 1 : 0) + (listed == null ? 1 : 0)) {
            throw new InputException(options.file + " needs columns of labels and a column of values, and it has "
                    + Messages.quote(String.join(", ", rows.columns())) + (csv ? "; is --delimiter right?" : ""));
        }
        value = value == null ? unused.remove(unused.size() - 1) : value;
        modes = listed == null ? unused : modes;
        Preview preview = csv
                ? Preview.ofText(session, options.file, given.with("delimiter", "" + delimiter))
                : Preview.ofColumns(rows, options.file, given);
        modes = csv ? preview.modesAmong(modes, value, options.file) : modes;
        SparkTensor tensor =
                SparkTensor.of(cleaned(rows, csv ? modes : List.of(), value, options.missing), modes, value);
        tensor = weight == null ? tensor : tensor.withWeight(weight);
        tensor = exposure == null ? tensor : tensor.withExposure(exposure);
        return tensor.readWith(
                ReadSettings.DEFAULTS.with("missing", options.missing).with("delimiter", options.delimiter),
                preview::check);
    }

    /** The options that say how to read, as the command line has them. */
    private static ReadSettings readSettings(SparkOptions options) {
        return ReadSettings.DEFAULTS
                .with("missing", options.missing)
                .with("delimiter", options.delimiter)
                .with(
                        "modes",
                        options.modes == null
                                ? List.of()
                                : Arrays.stream(options.modes.split(",", -1))
                                        .map(String::strip)
                                        .toList())
                .with("value", options.value)
                .with("weight", options.weight)
                .with("exposure", options.exposure)
                .with("keep-all", "" + options.keepAll);
    }

    /** Every column is read as text, so that a label such as 007 keeps its spelling. */
    private static Dataset<Row> csv(SparkSession session, String file, char delimiter) {
        // With pruning, a row with too few or too many fields would pass unseen.
        session.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        // The headers of several files must agree. That check fails on an empty heading, as over R's row names.
        boolean single = session.read().text(file).inputFiles().length == 1;
        return session.read()
                .option("header", true)
                .option("enforceSchema", single)
                .option("mode", "FAILFAST")
                .option("sep", String.valueOf(delimiter))
                .option("escape", "\"")
                .option("ignoreLeadingWhiteSpace", true)
                .option("ignoreTrailingWhiteSpace", true)
                .csv(file);
    }

    /** Reads labels and missing values as the command line does. */
    private static Dataset<Row> cleaned(
            Dataset<Row> rows, List<String> textLabels, String value, @Nullable String missing) {
        Map<String, Column> changed = new HashMap<>();
        UDF1<String, @Nullable String> unguard = label -> label == null ? null : Fields.label(Fields.trim(label));
        for (String mode : textLabels) {
            changed.put(mode, functions.udf(unguard, DataTypes.StringType).apply(Selectors.column(rows, mode)));
        }
        if (missing != null) {
            Column number = Selectors.column(rows, value);
            // A marker that is a number stands for that number however it is written, as -999 does for -999.0.
            Column asText = functions
                    .lower(functions.trim(number.cast(DataTypes.StringType)))
                    .equalTo(missing.strip().toLowerCase(Locale.ROOT));
            DataType type = Selectors.field(rows, value).dataType().equals(DataTypes.FloatType)
                    ? DataTypes.FloatType
                    : DataTypes.DoubleType;
            Column asNumber =
                    number.try_cast(type).equalTo(functions.lit(missing).try_cast(type));
            changed.put(
                    value,
                    functions.when(asText.or(asNumber), functions.lit(null)).otherwise(number));
        }
        return rows.withColumns(changed);
    }

    private static @Nullable String column(Dataset<Row> rows, @Nullable String given) {
        return given == null ? null : named(rows, given);
    }

    /** A column by its heading, or else by its number from 1. */
    private static String named(Dataset<Row> rows, String given) {
        String[] names = rows.columns();
        long number = Mode.wholeNumber(given);
        boolean numbered =
                number >= 1 && number <= names.length && !List.of(names).contains(given);
        return numbered ? names[(int) number - 1] : Selectors.field(rows, given).name();
    }
}
