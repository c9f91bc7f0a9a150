package io.github.rankone.io;

import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.report.Report;
import io.github.rankone.io.internal.result.Audit;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.solve.FittedRows;
import io.github.rankone.io.internal.summary.BriefSummary;
import io.github.rankone.io.internal.summary.Findings;
import io.github.rankone.io.internal.summary.Summary;
import io.github.rankone.io.internal.summary.Verdict;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Mode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Result} of a completion or a fit and an {@link Imputation} have in common: their cells, their messages and
 * their files. Immutable and thread-safe. It raises {@link InputException} and {@link LimitException} as {@link Table} does.
 * Later releases may add further kinds.
 */
public abstract class AbstractResult {

    final TableResult saved;
    final Settings settings;

    /** What to call the table in a message. */
    final String name;

    private @Nullable Findings findings;

    AbstractResult(TableResult saved, String name, Settings settings) {
        this.saved = saved;
        this.name = name;
        this.settings = settings;
    }

    /**
     * Opens the result file of a completion, a fit or an imputation, from this or any earlier release.
     *
     * @param file the file, gzipped or not; the path {@code -} is standard input
     * @return a {@link Result} or an {@link Imputation}, without its entries
     * @throws InputException if the file cannot be read or is damaged
     */
    public static AbstractResult open(Path file) {
        return of(ResultFile.read(TableReader.local(file)), "", Settings.defaults());
    }

    static AbstractResult of(TableResult saved, String name, Settings settings) {
        return saved.isImputation() ? new Imputation(saved, name, settings) : new Result(saved, name, false, settings);
    }

    /**
     * Sets how further work, such as writing the cells, is done.
     *
     * @param work the threads, the progress listener, and the time that each later call may take
     * @return a copy of this result with those settings
     */
    public abstract AbstractResult with(Settings work);

    /** {@return the names of the modes} */
    public List<String> modes() {
        return saved.modes().stream().map(Mode::name).toList();
    }

    /**
     * Lists the labels of one mode.
     *
     * @param mode the mode's place in {@link #modes()}, from 0
     * @return the labels, in the order of their indices
     */
    public List<String> labels(int mode) {
        return saved.modes().get(mode).labels();
    }

    /** {@return whether the table, or at least one of its groups, was completed, fitted or imputed} */
    public boolean hasCells() {
        return saved.hasCells();
    }

    final void requireCells() {
        if (!hasCells()) {
            throw new IllegalStateException("the result is " + saved.status() + ", so it has no cells");
        }
    }

    /** Whether the cells have bounds once the entries are known. */
    boolean isBounded() {
        return false;
    }

    /** Null unless the cells have bounds and the entries are known. */
    @Nullable
    CellBounds cellBounds() {
        return null;
    }

    /**
     * Returns the table of all cells with their statuses.
     *
     * @return the cells, ready to be written
     * @throws IllegalStateException unless the result {@link #hasCells has cells}
     */
    public CellTable cells() {
        requireCells();
        return new CellTable(this, saved.table(), false, null, false);
    }

    /**
     * Returns the table of all cells, with what a loaded result needs its data for: which cells were given, their bounds, and a
     * large fit's intervals.
     *
     * @param data the table that gave this result
     * @return the cells, ready to be written
     * @throws InputException if the result does not hold for these data
     * @throws IllegalStateException unless the result {@link #hasCells has cells}
     */
    public CellTable cells(Table data) {
        return new CellTable(this, recognised(data), true, null, false);
    }

    /**
     * Computes the fitted value of each entry, with its covariates and times its exposure.
     *
     * @param data the table that gave this result
     * @return a value for each entry of {@link Table#tensor()}, in its order; NaN where the data do not determine it
     * @throws InputException if the values are complex, or the result does not hold for these data
     * @throws IllegalStateException unless the result {@link #hasCells has cells}
     */
    public double[] fittedValues(Table data) {
        if (saved.input().complex()) {
            throw new InputException("fitted values by row are for real data; the cells have the complex ones");
        }
        return FittedRows.of(saved, recognised(data), new Job(settings));
    }

    @SuppressWarnings("ReferenceEquality") // The very table that was solved needs no check.
    private LabelledTensor recognised(Table data) {
        requireCells();
        LabelledTensor table = entriesOf(data);
        Verification check = table == saved.table() ? null : Audit.recognise(saved, table, saved.settings(settings));
        if (check != null && !check.holds()) {
            throw new InputException(data.name + " is not the data of the result: " + check.explanation());
        }
        return table;
    }

    /** {@return how the data were read, so that they can be read again for {@link #verify}} */
    public ReadOptions readOptions() {
        // The totals that were left out are among the ignored labels, so whatever is left was data.
        return new ReadOptions(saved.input().with("keep-all", "true"));
    }

    /**
     * Checks every claim of the result against data, at the result's own tolerance or rounding. An imputation is computed again.
     *
     * @param data the table to check against; its labels are matched by name
     * @return whether the claims hold, and what was not checked
     */
    public Verification verify(Table data) {
        return Audit.verify(saved, entriesOf(data), saved.settings(settings));
    }

    /** The very table that was fitted comes with the weights and exposures that the fit's settings gave it. */
    @SuppressWarnings("ReferenceEquality")
    final LabelledTensor entriesOf(Table data) {
        LabelledTensor table = saved.table();
        return table != null && table.entries() == data.data.entries() ? table : data.data;
    }

    /** {@return sentences on what was chosen for the user, and on where to get more} */
    public List<String> notes() {
        return Message.texts(ofSolving(), Diagnostic.Severity.NOTE);
    }

    /** {@return sentences on what may make the result other than the user means} */
    public List<String> warnings() {
        return Message.texts(ofSolving(), Diagnostic.Severity.WARNING);
    }

    /** {@return the notes and warnings of the table and then of the result, with their codes; none in a file of release 1.1 or earlier} */
    public List<Diagnostic> diagnostics() {
        return Objects.requireNonNullElse(saved.diagnostics(), List.of());
    }

    private List<Diagnostic> ofSolving() {
        LabelledTensor table = saved.table();
        return table == null
                ? List.of()
                : diagnostics()
                        .subList(table.diagnostics().size(), diagnostics().size());
    }

    /** {@return the verdict in one sentence, for a person} */
    public String verdict() {
        LabelledTensor table = saved.table();
        // Only a completion that failed has more to explain, such as that rounding is the cause.
        return table != null && saved.outcome() != null && !hasCells()
                ? findings().verdict()
                : Verdict.of(saved, table == null ? 0 : table.entries().count());
    }

    /**
     * Describes the result for a person. The wording may change between releases.
     *
     * @param done sentences on what was written already, which take the place of the advice on how to write it
     * @return the verdict, the evidence, the table if it is small, and what to do next
     */
    public String summary(String... done) {
        return String.join(
                "\n", saved.table() == null ? BriefSummary.lines(saved, 0) : Summary.lines(findings(), List.of(done)));
    }

    private synchronized Findings findings() {
        LabelledTensor table = saved.table();
        if (table == null) {
            throw new IllegalStateException("a result that was loaded has no entries to show; solve its table again");
        }
        if (findings == null) {
            findings = Findings.explain(saved, table, name, saved.fit(), cellBounds(), settings);
        }
        return findings;
    }

    /**
     * Writes the result file, atomically.
     *
     * @param file where to write; a name that ends in ".gz" is written through gzip
     */
    public void save(Path file) {
        ResultFile.write(forFile(), file);
    }

    /**
     * Writes the result file without first computing the total of a large fit's missing cells, which can take longer than the fit.
     *
     * @param file where to write, atomically; a name that ends in ".gz" is written through gzip
     */
    public void saveAsComputed(Path file) {
        ResultFile.checkSize(saved.modes());
        ResultFile.write(saved, file);
    }

    /**
     * Writes the result file to a stream.
     *
     * @param out the stream, which is flushed and left open
     * @throws IOException if the stream fails
     */
    public void save(OutputStream out) throws IOException {
        ResultFile.write(forFile(), out);
    }

    private TableResult forFile() {
        ResultFile.checkSize(saved.modes());
        return saved.withTotals(false, new Job(settings));
    }

    /**
     * Writes the factors, atomically.
     *
     * @param file a name that ends in .csv, .tsv or .parquet, or without groups also in .npz, .mat or .ktensor
     * @throws IllegalStateException unless the result {@link #hasCells has cells}
     */
    public abstract void writeFactors(Path file);

    /**
     * Writes the answer as one web page that works offline.
     *
     * @param file a name that ends in .html
     * @throws IllegalStateException if the result was loaded
     */
    public synchronized void writeReport(Path file) {
        Report.write(findings(), file);
    }

    @Override
    public String toString() {
        return getClass().getSimpleName() + "[status=" + saved.status().toUpperCase(Locale.ROOT) + ", modes="
                + saved.modes() + "]";
    }
}
