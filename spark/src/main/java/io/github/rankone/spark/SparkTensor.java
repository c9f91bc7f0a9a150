package io.github.rankone.spark;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.Covariate;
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
    /** The columns and their uses, as the options of a file would name them. */
    private final ReadSettings uses;

    private final RowLayout layout;

    /** Given each column's labels, once they are known. */
    final Consumer<List<String>> labelCheck;

    private SparkTensor(Dataset<Row> rows, ReadSettings uses, Consumer<List<String>> labelCheck) {
        this.rows = rows;
        this.uses = uses;
        this.labelCheck = labelCheck;
        Entries.checkOrder(uses.modes().size());
        layout = new RowLayout(
                uses.modes().stream().map(name -> Selectors.labels(rows, name)).toList(),
                uses.cluster().stream()
                        .map(name -> Selectors.labels(rows, name))
                        .toList(),
                uses.weight() != null,
                uses.exposure() != null,
                uses.covariates().stream()
                        .map(name -> Covariate.of(name, column -> Selectors.has(rows, column)))
                        .toList());
        labels().flatMap(labels -> labels.columns().stream()).forEach(name -> Selectors.field(rows, name));
        numberColumns().forEach(name -> Selectors.checkNumeric(rows, name));
        Set<String> used = new HashSet<>();
        Stream.of(
                        uses.modes().stream(),
                        Stream.ofNullable(uses.value()),
                        Stream.of(uses.weight(), uses.exposure())
                                .filter(Objects::nonNull)
                                .distinct())
                .flatMap(names -> names)
                .forEach(name -> {
                    if (!used.add(
                            Selectors.has(rows, name)
                                    ? Selectors.field(rows, name).name()
                                    : name)) {
                        throw new IllegalArgumentException("the column " + Messages.quote(name) + " is named twice");
                    }
                });
    }

    /**
     * Names the columns of labels, one for each mode, and the column of values. A mode such as {@code Origin:Year} combines
     * columns, unless one has that very name.
     *
     * @throws IllegalArgumentException if a column is absent or named twice, the values are neither numbers nor text,
     *     or there are not 1 to 32 modes
     */
    public static SparkTensor of(Dataset<Row> rows, List<String> modes, String value) {
        return new SparkTensor(
                rows,
                ReadSettings.DEFAULTS
                        .with("layout", "long")
                        .with("modes", modes)
                        .with("value", Objects.requireNonNull(value)),
                labels -> {});
    }

    /**
     * Names the column of a fit's weights. An entry of weight 0 counts as missing.
     *
     * @throws IllegalArgumentException if it is absent, named twice, or holds neither numbers nor text
     */
    public SparkTensor withWeight(String column) {
        return with("weight", List.of(column));
    }

    /**
     * Names the column of a fit's exposures, which may be that of the weights. The cells are then rates per unit of exposure.
     *
     * @throws IllegalArgumentException if it is absent, named twice, or holds neither numbers nor text
     */
    public SparkTensor withExposure(String column) {
        return with("exposure", List.of(column));
    }

    /**
     * Names a fit's covariates, each a column or {@code log(COLUMN)}.
     *
     * @throws IllegalArgumentException if one is absent, named twice, or holds neither numbers nor text
     */
    public SparkTensor withCovariates(String... covariates) {
        return with("covariates", List.of(covariates));
    }

    /**
     * Names one or two ways in which a fit's errors are clustered, each a column or several as {@code A:B}.
     *
     * @throws IllegalArgumentException if a column is absent, or there are more ways
     */
    public SparkTensor withCluster(String... ways) {
        return with("cluster", List.of(ways));
    }

    private SparkTensor with(String use, List<String> columns) {
        try {
            return new SparkTensor(rows, uses.with(use, columns), labelCheck);
        } catch (InputException refused) {
            throw new IllegalArgumentException(refused.getMessage(), refused);
        }
    }

    /** Notes further options with which the rows were read from a file. */
    SparkTensor readWith(@Nullable String missing, @Nullable String delimiter, Consumer<List<String>> check) {
        return new SparkTensor(rows, uses.with("missing", missing).with("delimiter", delimiter), check);
    }

    private Stream<RowLayout.Labels> labels() {
        return Stream.concat(layout.modes().stream(), layout.clusters().stream());
    }

    private List<String> numberColumns() {
        return Stream.concat(
                        Stream.of(uses.value(), uses.weight(), uses.exposure()).filter(Objects::nonNull),
                        layout.covariates().stream().map(Covariate::column))
                .toList();
    }

    SparkSession session() {
        return rows.sparkSession();
    }

    RowLayout layout() {
        return layout;
    }

    /** The rows as the layout describes them. */
    JavaRDD<Row> selected() {
        return rows.select(Stream.concat(
                                labels().map(labels -> Selectors.label(rows, labels)),
                                numberColumns().stream().map(name -> Selectors.number(rows, name)))
                        .toArray(Column[]::new))
                .javaRDD();
    }

    /** What lets {@code rankone verify} read the same table. */
    ReadSettings readOptions() {
        return uses;
    }
}
