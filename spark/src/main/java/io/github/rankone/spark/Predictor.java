package io.github.rankone.spark;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.inference.FittedCells;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Gives cells their values and statuses on the executors.
 *
 * @param cells of a completion too, which has neither slopes nor limits
 */
record Predictor(Dictionary dictionary, RowLayout layout, FittedCells cells) implements Serializable {
    private static final StructType ADDED =
            new StructType().add("value", DataTypes.DoubleType).add("status", DataTypes.StringType);

    Dataset<Row> addColumns(Dataset<Row> rows) {
        for (String name : rows.columns()) {
            if (Arrays.stream(ADDED.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
                throw new IllegalArgumentException(
                        "the cells have a column " + Messages.quote(name) + " already; rename or drop it");
            }
        }
        Column fields = functions.struct(Stream.concat(
                        layout.modes().stream().map(labels -> Selectors.label(rows, labels)),
                        layout.covariates().stream()
                                .map(covariate -> Selectors.column(rows, covariate.column())
                                        .try_cast(DataTypes.DoubleType)))
                .toArray(Column[]::new));
        Broadcast<BroadcastBytes<Predictor>> shared =
                BroadcastBytes.send(this, rows.sparkSession().sparkContext());
        UDF1<Row, Row> lookUp = row -> shared.value().open().cell(row);
        Column cell = functions.udf(lookUp, ADDED).apply(fields);
        return rows.withColumn("value", cell.getField("value")).withColumn("status", cell.getField("status"));
    }

    private Row cell(Row fields) {
        int[] index = new int[layout.order()];
        Arrays.setAll(
                index, mode -> fields.isNullAt(mode) ? Mode.ABSENT : dictionary.indexOf(mode, fields.getString(mode)));
        double[] covariates = new double[layout.covariates().size()];
        Arrays.setAll(
                covariates,
                j -> fields.isNullAt(index.length + j)
                        ? Double.NaN
                        : layout.covariates().get(j).logarithm()
                                ? Math.log(fields.getDouble(index.length + j))
                                : fields.getDouble(index.length + j));
        CellStatus status = CellList.isKnown(index) && Arrays.stream(covariates).allMatch(Double::isFinite)
                ? cells.status(index, covariates)
                : CellStatus.FREE;
        return RowFactory.create(
                status == CellStatus.DETERMINED ? cells.value(index, covariates).real() : null, Names.of(status));
    }
}
