package io.github.rankone.spark;

import io.github.rankone.Completed;
import io.github.rankone.Estimate;
import io.github.rankone.Fitted;
import io.github.rankone.Outcome;
import io.github.rankone.internal.inference.FittedCells;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.BriefSummary;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The answer of a completion or a fit on Spark. It lives on the driver and needs the entries no more. Immutable. */
public final class SparkResult {
    /** The verdict, as in the result file. */
    public enum Status {
        /** Factors reproduce every entry within the tolerance. */
        COMPLETED,
        /** The fit converged. */
        FITTED,
        /** No completion exists, as the certificate proves. */
        INFEASIBLE,
        /** A limit was reached; the summary says which, and what to try. */
        INCONCLUSIVE
    }

    private final TableResult result;
    private final @Nullable Dictionary dictionary;
    private final long entries;
    private final RowLayout layout;

    private SparkResult(
            RowLayout layout,
            List<Mode> modes,
            ReadSettings options,
            TableResult.Answer answer,
            @Nullable Dictionary dictionary,
            long entries) {
        result = new TableResult(
                answer instanceof TableResult.Exact ? "algebraic" : "fit", modes, options, position -> 0, answer);
        this.dictionary = dictionary;
        this.entries = entries;
        this.layout = layout;
    }

    static SparkResult of(SparkTensor tensor, ReadSettings options, Blocks blocks, TableResult.Answer answer) {
        Dictionary dictionary = blocks.dictionary();
        return new SparkResult(tensor.layout(), dictionary.modes(), options, answer, dictionary, blocks.count());
    }

    /** An inconclusive answer without labels. A result file needs a size, so each mode gets 1. */
    static SparkResult unread(SparkTensor tensor, ReadSettings options, TableResult.Answer answer) {
        return new SparkResult(
                tensor.layout(),
                tensor.layout().modes().stream()
                        .map(labels -> Mode.numbered(labels.name(), 1))
                        .toList(),
                options,
                answer,
                null,
                0);
    }

    /** The verdict. */
    public Status status() {
        return Status.valueOf(result.status().toUpperCase(Locale.ROOT));
    }

    /** The verdict with its evidence, or what to try, for a person to read. The wording may change between releases. */
    public String summary() {
        return String.join("\n", BriefSummary.lines(result, entries));
    }

    /** One mode's labels as text, in the order of its factor and of a certificate's indices. Empty if the labels were not read. */
    public List<String> labels(int mode) {
        Objects.checkIndex(mode, result.modes().size());
        return dictionary == null ? List.of() : dictionary.labels(mode);
    }

    /**
     * One mode's factor as a new array, as in {@link Completed#factor}. Only {@link #predict} tells which products the
     * data determine.
     *
     * @throws IllegalStateException unless the status is completed or fitted
     */
    public double[] factor(int mode) {
        return factors().realVector(mode);
    }

    /** The verdict of a completion with its details, such as the certificate; empty for a fit. */
    public Optional<Outcome> outcome() {
        return Optional.ofNullable(result.outcome());
    }

    /** The minimised loss, as in {@link Fitted#deviance}; empty unless the status is fitted. */
    public OptionalDouble deviance() {
        return result.answer() instanceof FitFigures fit
                ? OptionalDouble.of(fit.model().goodness().deviance())
                : OptionalDouble.empty();
    }

    /** Each covariate's coefficient by its name, in their order. All its numbers are NaN where the data do not determine it. */
    public Map<String, Estimate> coefficients() {
        return result.coefficients();
    }

    /**
     * Adds the columns {@code value} and {@code status} to cells that have the tensor's columns of labels and covariates. The status is
     * "determined", "finite" or "free", and the value is null unless it is determined; with an exposure it is the rate.
     * A cell with a null or unknown label, or without a usable covariate, is free.
     *
     * @throws IllegalStateException unless the status is completed or fitted
     * @throws IllegalArgumentException if a column of labels is absent, or one of the new columns is there already
     */
    public Dataset<Row> predict(Dataset<Row> cells) {
        Factors factors = factors();
        Dictionary labels = Objects.requireNonNull(dictionary);
        FittedCells model = result.answer() instanceof FitFigures fit
                ? fit.model().cells()
                : FittedCells.of(factors, ((Completion) outcome().orElseThrow()).determinacy());
        return new Predictor(labels, layout, model).addColumns(cells);
    }

    /**
     * Writes the result file for {@code rankone predict} and {@code rankone verify} to the driver's file system:
     * atomically, and through gzip if the name ends in ".gz".
     */
    public void write(Path file) throws IOException {
        try {
            ResultFile.write(result, file);
        } catch (InputException failure) {
            throw new IOException(failure.getMessage(), failure);
        }
    }

    /** Writes the result file to a stream, which is flushed and left open. */
    public void write(OutputStream out) throws IOException {
        ResultFile.write(result, out);
    }

    private Factors factors() {
        Factors factors = result.factors();
        if (factors == null) {
            throw new IllegalStateException("there are no factors. "
                    + BriefSummary.lines(result, entries).get(0));
        }
        return factors;
    }

    TableResult result() {
        return result;
    }

    @Override
    public String toString() {
        return "SparkResult[status=" + status() + ", modes=" + result.modes() + "]";
    }
}
