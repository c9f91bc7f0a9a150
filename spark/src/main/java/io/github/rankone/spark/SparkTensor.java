package io.github.rankone.spark;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a tensor as a long table: a column of labels for each mode, and a column of values. Immutable, and
 * nothing is read until it is solved.
 *
 * <p>Labels may have any type, and are told apart by their text. A value that is null or NaN is missing, and a 0 is a
 * real zero. A cell given twice is two observations. Numbers may also be given as text.
 */
public final class SparkTensor {
    private final Dataset<Row> rows;
    private final List<String> modes;
    private final String value;
    private final @Nullable String weight;
    private final @Nullable String exposure;
    private final ReadSettings reading;

    /** Given each mode's labels, once they are known. */
    final Consumer<List<String>> labelCheck;

    private SparkTensor(
            Dataset<Row> rows,
            List<String> modes,
            String value,
            @Nullable String weight,
            @Nullable String exposure,
            ReadSettings reading,
            Consumer<List<String>> labelCheck) {
        this.reading = reading;
        this.labelCheck = labelCheck;
        this.rows = rows;
        this.modes = modes;
        this.value = value;
        this.weight = weight;
        this.exposure = exposure;
        Entries.checkOrder(modes.size());
        Set<String> used = new HashSet<>();
        for (String name :
                Stream.concat(modes.stream(), numberColumns().stream()).toList()) {
            if (!used.add(Selectors.field(rows, name).name())) {
                throw new IllegalArgumentException("the column " + Messages.quote(name) + " is named twice");
            }
        }
        numberColumns().forEach(name -> Selectors.checkNumeric(rows, name));
    }

    /**
     * Names the columns of labels, one for each mode, and the column of values.
     *
     * @throws IllegalArgumentException if a column is absent or named twice, the values are neither numbers nor text,
     *     or there are not 1 to 32 modes
     */
    public static SparkTensor of(Dataset<Row> rows, List<String> modes, String value) {
        return new SparkTensor(rows, List.copyOf(modes), value, null, null, ReadSettings.DEFAULTS, labels -> {});
    }

    /**
     * Names the column of a fit's weights. An entry of weight 0 counts as missing.
     *
     * @throws IllegalArgumentException if it is absent, named twice, or holds neither numbers nor text
     */
    public SparkTensor withWeight(String column) {
        return new SparkTensor(rows, modes, value, Objects.requireNonNull(column), exposure, reading, labelCheck);
    }

    /**
     * Names the column of a fit's exposures. The cells are then rates per unit of exposure.
     *
     * @throws IllegalArgumentException if it is absent, named twice, or holds neither numbers nor text
     */
    public SparkTensor withExposure(String column) {
        return new SparkTensor(rows, modes, value, weight, Objects.requireNonNull(column), reading, labelCheck);
    }

    /** Notes further options with which the rows were read from a file. */
    SparkTensor readWith(ReadSettings options, Consumer<List<String>> check) {
        return new SparkTensor(rows, modes, value, weight, exposure, options, check);
    }

    private List<String> numberColumns() {
        return Stream.of(value, weight, exposure).filter(Objects::nonNull).toList();
    }

    SparkSession session() {
        return rows.sparkSession();
    }

    RowLayout layout() {
        return new RowLayout(modes, weight != null, exposure != null);
    }

    /** The rows as the layout describes them. */
    JavaRDD<Row> selected() {
        return rows.select(Stream.concat(
                                modes.stream().map(name -> Selectors.label(rows, name)),
                                numberColumns().stream().map(name -> Selectors.number(rows, name)))
                        .toArray(Column[]::new))
                .javaRDD();
    }

    /** What lets {@code rankone verify} read the same table. */
    ReadSettings readOptions() {
        return reading.with("layout", "long")
                .with("modes", modes)
                .with("value", value)
                .with("weight", weight)
                .with("exposure", exposure);
    }
}
