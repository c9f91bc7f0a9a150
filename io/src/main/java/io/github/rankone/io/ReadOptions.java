package io.github.rankone.io;

import io.github.rankone.Field;
import io.github.rankone.Structure;
import io.github.rankone.internal.model.Names;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.List;
import java.util.Map;

/**
 * How to read a table. What is not set is inferred from the file, and where that is in doubt the file is refused.
 * Immutable: each {@code with} method returns a changed copy, and throws {@link InputException} for a bad value.
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(ReadSettings.DEFAULTS);

    final ReadSettings settings;

    ReadOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** Everything is inferred; the table is real, and no modes share a vector. */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Names the columns of labels, by default all that have no other use; or the modes of a matrix or an array. A name such as
     * {@code Origin:Year} combines columns into one mode, unless a column has that very name.
     */
    public ReadOptions withModes(String... columns) {
        return withOption("modes", columns);
    }

    /** Names the column of values; by default the last that has no other use. */
    public ReadOptions withValue(String column) {
        return withOption("value", column);
    }

    /** Names the column of a fit's weights. */
    public ReadOptions withWeight(String column) {
        return withOption("weight", column);
    }

    /** Names the column of a fit's exposures. */
    public ReadOptions withExposure(String column) {
        return withOption("exposure", column);
    }

    /** Names a fit's covariates, each a column or {@code log(COLUMN)}. A cell is then also multiplied by exp(β·x). */
    public ReadOptions withCovariates(String... covariates) {
        return withOption("covariates", covariates);
    }

    /**
     * Makes a covariate categorical, and names the label that gets no indicator. A column of texts is categorical anyway, against its first label.
     *
     * @param covariate the column, which must be among the covariates
     * @param label the label with which the others are compared
     * @return a copy with that reference
     */
    public ReadOptions withReference(String covariate, String label) {
        Map<String, String> references = settings.references();
        references.put(covariate, label);
        return withOption(
                "reference",
                references.entrySet().stream()
                        .map(each -> each.getKey() + "=" + each.getValue())
                        .toArray(String[]::new));
    }

    /** Names one or two ways in which a fit's errors are clustered, each a column or several as {@code A:B}. */
    public ReadOptions withCluster(String... ways) {
        return withOption("cluster", ways);
    }

    /** Names the columns that tell groups of rows apart. Each group is solved on its own, as {@link Result#groups} shows. */
    public ReadOptions withBy(String... columns) {
        return withOption("by", columns);
    }

    /** Says whether each row is one entry or a row of a matrix. */
    public ReadOptions withLayout(Layout layout) {
        return withOption("layout", Names.of(layout));
    }

    /** Sets markers of a missing value, beside blank, NA and the like. */
    public ReadOptions withMissing(String... markers) {
        return withOption("missing", markers);
    }

    /** Says whether the values are running totals along the last mode, whose increments are wanted. */
    public ReadOptions withCumulative(boolean cumulative) {
        return new ReadOptions(settings.with("cumulative", cumulative ? "true" : null));
    }

    /** Says which modes share their labels and one vector. A Hermitian table is complex. */
    public ReadOptions withStructure(Structure structure) {
        return new ReadOptions(settings.withStructure(structure));
    }

    /** Says whether the values may be complex, and so whether a fit is. */
    public ReadOptions withField(Field field) {
        return new ReadOptions(settings.withComplex(field.equals(Field.COMPLEX)));
    }

    /**
     * Sets any reading option of the command line, by its name without the dashes, as in {@code withOption("sheet",
     * "Paid")} or {@code withOption("decimal", "comma")}. Without a value it is cleared.
     */
    public ReadOptions withOption(String name, String... values) {
        return new ReadOptions(settings.with(name, List.of(values)));
    }

    /** The options that are set, as {@link #withOption} takes them. */
    public Map<String, List<String>> asMap() {
        return settings.written();
    }

    @Override
    public String toString() {
        return "ReadOptions" + settings.written();
    }
}
