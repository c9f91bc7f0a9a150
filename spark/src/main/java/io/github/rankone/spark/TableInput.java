package io.github.rankone.spark;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.table.Covariate;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
                        .map(mode -> combined(rows, mode.strip()))
                        .toList();
        List<String> unused = new ArrayList<>(List.of(rows.columns()));
        unused.removeAll(Arrays.asList(weight, exposure, value));
        unused.removeAll(parts(rows, modes));
        List<String> covariates = options.covariates.stream()
                .map(covariate -> named(
                        rows,
                        Covariate.of(covariate, column -> Selectors.has(rows, column))
                                .column()))
                .toList();
        unused.removeAll(covariates);
        List<String> clusters = parts(
                rows, options.cluster.stream().map(way -> combined(rows, way)).toList());
        if (unused.size() < (value == null ? 1 : 0) + (listed == null ? 1 : 0)) {
            throw new InputException(options.file + " needs columns of labels and a column of values, and it has "
                    + Messages.quote(String.join(", ", rows.columns())) + (csv ? "; is --delimiter right?" : ""));
        }
        value = value != null
                ? value
                : unused.stream()
                        .filter(column -> !clusters.contains(column))
                        .reduce((first, last) -> last)
                        .orElse(unused.get(0));
        unused.remove(value);
        modes = listed == null ? unused : modes;
        Preview preview = csv
                ? Preview.ofText(session, options.file, given.with("delimiter", "" + delimiter))
                : Preview.ofColumns(rows, options.file, given);
        List<String> columns = csv ? preview.modesAmong(parts(rows, modes), value, options.file) : modes;
        modes = listed == null ? columns : modes;
        List<String> texts =
                csv ? Stream.concat(columns.stream(), clusters.stream()).toList() : List.of();
        List<String> numbers =
                Stream.concat(Stream.of(value), covariates.stream()).toList();
        SparkTensor tensor = SparkTensor.of(cleaned(rows, texts, numbers, options.missing), modes, value)
                .withCovariates(options.covariates.toArray(String[]::new))
                .withCluster(
                        options.cluster.stream().map(way -> combined(rows, way)).toArray(String[]::new));
        tensor = weight == null ? tensor : tensor.withWeight(weight);
        tensor = exposure == null ? tensor : tensor.withExposure(exposure);
        return tensor.readWith(options.missing, options.delimiter, preview::check);
    }

    private static String combined(Dataset<Row> rows, String given) {
        return Selectors.labels(rows, given).columns().stream()
                .map(part -> named(rows, part))
                .collect(Collectors.joining(":"));
    }

    private static List<String> parts(Dataset<Row> rows, List<String> names) {
        return names.stream()
                .flatMap(name -> Selectors.labels(rows, name).columns().stream())
                .distinct()
                .toList();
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
                .with("covariates", options.covariates)
                .with("cluster", options.cluster)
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
            Dataset<Row> rows, List<String> textLabels, List<String> numbers, @Nullable String missing) {
        Map<String, Column> changed = new HashMap<>();
        UDF1<String, @Nullable String> unguard = label -> label == null ? null : Fields.label(Fields.trim(label));
        for (String mode : textLabels) {
            changed.put(mode, functions.udf(unguard, DataTypes.StringType).apply(Selectors.column(rows, mode)));
        }
        if (missing == null) {
            return rows.withColumns(changed);
        }
        for (String value : numbers) {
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
