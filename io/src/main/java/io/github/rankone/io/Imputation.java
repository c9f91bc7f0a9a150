package io.github.rankone.io;

import io.github.rankone.Settings;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Prediction;
import io.github.rankone.impute.Transform;
import io.github.rankone.impute.Validation;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.solve.LabelledCell;
import io.github.rankone.io.internal.solve.TermSheets;
import io.github.rankone.io.internal.table.Fault;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Predictions for the cells of a table, from a sum of rank-1 terms, each with an interval that held-out entries have calibrated.
 * Immutable and thread-safe.
 *
 * <pre>{@code
 * Imputation imputation = Table.read(Path.of("demand.csv")).impute(ImputeSettings.defaults());
 * Prediction noon = imputation.predict("harbour", "2025-06-03", "12").orElseThrow();
 * }</pre>
 *
 * <p>The figures of a table that was read by groups are those of its {@link #groups()}. Asking for them here, or of an
 * imputation that is inconclusive, raises {@link IllegalStateException}.
 */
public final class Imputation extends AbstractResult {

    Imputation(TableResult saved, String name, Settings settings) {
        super(saved, name, settings);
    }

    /**
     * Opens the result file of an imputation.
     *
     * @param file the file, gzipped or not; the path {@code -} is standard input
     * @return the imputation, without its entries
     * @throws InputException if the file is damaged, or holds another kind of result
     */
    public static Imputation load(Path file) {
        if (open(file) instanceof Imputation imputation) {
            return imputation;
        }
        throw Fault.BAD_RESULT_FILE.refusal(file + " holds a completion or a fit, which Result.load opens");
    }

    @Override
    public Imputation with(Settings work) {
        return new Imputation(saved, name, work);
    }

    /** {@return whether the table, or every one of its groups, was imputed; if not, {@link #summary} says why} */
    public boolean isImputed() {
        return saved.status().equals("imputed");
    }

    /** {@return each group's own imputation by its labels; empty unless the table was read {@link ReadOptions#withBy by groups}} */
    public Map<List<String>, Imputation> groups() {
        return saved.groups(group -> new Imputation(group, name, settings));
    }

    /** {@return the number of terms that was asked for, or else the median over the models that are averaged} */
    public int rank() {
        return figures().rank();
    }

    /** {@return the scale on which the model holds, which is never {@link Transform#AUTO}} */
    public Transform transform() {
        return figures().transform();
    }

    /** {@return the names of the modes whose neighbouring labels are alike} */
    public List<String> orderedModes() {
        return figures().orderedModes(saved.modes());
    }

    /** {@return the error on held-out entries, beside those of rank 1 and of the mean} */
    public Validation validation() {
        return figures().model().validation();
    }

    /**
     * Predicts one cell. For a cell that was given, this too is the model's value.
     *
     * @param labels one for each mode, or with combined modes one for each of their columns
     * @return the estimate with its interval, or empty if a label has no entry or nothing links the labels
     * @throws InputException if a mode has no such label
     */
    public Optional<Prediction> predict(String... labels) {

        return Optional.ofNullable(LabelledCell.index(saved, labels))
                .filter(figures().model()::reaches)
                .map(figures()::predict);
    }

    /**
     * Writes the factors of an imputation with a {@link ImputeSettings#withRank fixed rank}, atomically.
     *
     * @param file a name that ends in .csv, .tsv or .parquet, or without groups also in .npz, .mat or .ktensor
     * @throws IllegalStateException if the imputation has no cells, or the data chose its rank
     */
    @Override
    public void writeFactors(Path file) {
        requireCells();
        if (saved.parts().stream()
                .anyMatch(part -> part.answer() instanceof ImputeFigures own
                        && own.asked().rank().isEmpty())) {
            throw new IllegalStateException("an average of models has no factors; impute with a fixed rank");
        }
        TermSheets.write(saved, file);
    }

    private ImputeFigures figures() {
        requireCells();
        if (saved.answer() instanceof ImputeFigures figures) {
            return figures;
        }
        throw new IllegalStateException("ask one of the groups for its figures");
    }
}
