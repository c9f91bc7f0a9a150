package io.github.rankone.spark;

import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Messages;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Finds the columns of a DataFrame, and reads them as labels or as numbers. */
final class Selectors {
    private Selectors() {}

    /** The column of this name, or else the only one that differs from it in case. */
    static StructField field(Dataset<Row> rows, String name) {
        List<StructField> alike = Arrays.stream(rows.schema().fields())
                .filter(field -> field.name().equalsIgnoreCase(name))
                .toList();
        List<StructField> found = alike.size() > 1
                ? alike.stream().filter(field -> field.name().equals(name)).toList()
                : alike;
        if (found.size() != 1) {
            throw new IllegalArgumentException(
                    (alike.isEmpty() ? "there is no column " : "more than one column is named ") + Messages.quote(name)
                            + "; the columns are " + String.join(", ", rows.columns()));
        }
        return found.get(0);
    }

    static void checkNumeric(Dataset<Row> rows, String name) {
        DataType type = field(rows, name).dataType();
        if (!(type instanceof NumericType) && !isText(type)) {
            throw new IllegalArgumentException(
                    "the column " + Messages.quote(name) + " holds " + type.simpleString() + ", not numbers");
        }
    }

    /** The column as text that is the same for equal labels and differs for others, which a cast does not always give. */
    static Column label(Dataset<Row> rows, String name) {
        DataType type = field(rows, name).dataType();
        Column column = column(rows, name);
        if (type.equals(DataTypes.BinaryType)) {
            return functions.hex(column);
        }
        // Without its offset, an hour would occur twice when the clocks go back.
        String instant = "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX";
        if (type.equals(DataTypes.TimestampType)) {
            return functions.date_format(column, instant);
        }
        if (type instanceof StructType || type instanceof ArrayType || type instanceof MapType) {
            return functions.to_json(
                    column, Map.of("timestampFormat", instant, "timestampNTZFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSSSS"));
        }
        // Adding 0 turns −0 into 0.
        boolean floating = type.equals(DataTypes.DoubleType) || type.equals(DataTypes.FloatType);
        return (floating ? column.plus(functions.lit(0).cast(type)) : column).cast(DataTypes.StringType);
    }

    /** Text stays text, so that what is no number can be quoted. */
    static Column number(Dataset<Row> rows, String name) {
        return isText(field(rows, name).dataType())
                ? column(rows, name)
                : column(rows, name).cast(DataTypes.DoubleType);
    }

    private static boolean isText(DataType type) {
        return type instanceof org.apache.spark.sql.types.StringType;
    }

    /** Quoted, so that a dot is part of the name. */
    static Column column(Dataset<Row> rows, String name) {
        return rows.col("`" + field(rows, name).name().replace("`", "``") + "`");
    }

    /** The columns that A:B combines, unless one has that very name. */
    static RowLayout.Labels labels(Dataset<Row> rows, String name) {
        return new RowLayout.Labels(has(rows, name) ? List.of(name) : List.of(name.split(":", -1)));
    }

    static boolean has(Dataset<Row> rows, String name) {
        return Arrays.stream(rows.columns()).anyMatch(name::equalsIgnoreCase);
    }

    /** A combination is written as {@link CellSpace#join} does, and is null if a part is. */
    static Column label(Dataset<Row> rows, RowLayout.Labels labels) {
        return labels.columns().size() == 1
                ? label(rows, labels.name())
                : labels.columns().stream()
                        .map(name -> functions.regexp_replace(label(rows, name), "([\\\\:])", "\\\\$1"))
                        .reduce((first, second) -> functions.concat(first, functions.lit(":"), second))
                        .orElseThrow();
    }
}
