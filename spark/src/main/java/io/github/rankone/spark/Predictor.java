package io.github.rankone.spark;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.pattern.ZeroLimits;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Gives cells their values and statuses on the executors.
 *
 * @param limits null for a completion
 */
record Predictor(
        Dictionary dictionary,
        Factors factors,
        Determinacy determinacy,
        @Nullable ZeroLimits limits) implements Serializable {
    private static final StructType ADDED =
            new StructType().add("value", DataTypes.DoubleType).add("status", DataTypes.StringType);

    Dataset<Row> addColumns(Dataset<Row> cells, List<String> modes) {
        for (String name : cells.columns()) {
            if (Arrays.stream(ADDED.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
                throw new IllegalArgumentException(
                        "the cells have a column " + Messages.quote(name) + " already; rename or drop it");
            }
        }
        Column labels = functions.struct(
                modes.stream().map(name -> Selectors.label(cells, name)).toArray(Column[]::new));
        Broadcast<BroadcastBytes<Predictor>> shared =
                BroadcastBytes.send(this, cells.sparkSession().sparkContext());
        UDF1<Row, Row> lookUp = row -> shared.value().open().cell(row);
        Column cell = functions.udf(lookUp, ADDED).apply(labels);
        return cells.withColumn("value", cell.getField("value")).withColumn("status", cell.getField("status"));
    }

    private Row cell(Row labels) {
        int[] index = new int[labels.size()];
        for (int mode = 0; mode < index.length; mode++) {
            index[mode] = labels.isNullAt(mode) ? Mode.ABSENT : dictionary.indexOf(mode, labels.getString(mode));
            if (index[mode] == Mode.ABSENT) {
                return open(CellStatus.FREE);
            }
        }
        if (limits != null && limits.vanishesAt(index)) {
            return RowFactory.create(0.0, name(CellStatus.DETERMINED));
        }
        CellStatus status = determinacy.status(index);
        if (status != CellStatus.DETERMINED) {
            return open(status);
        }
        return RowFactory.create(factors.product(index).real() + 0.0, name(status));
    }

    private static Row open(CellStatus status) {
        return RowFactory.create(null, name(status));
    }

    private static String name(CellStatus status) {
        return Names.of(status);
    }
}
