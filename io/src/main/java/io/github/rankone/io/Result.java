package io.github.rankone.io;

import io.github.rankone.Bounds;
import io.github.rankone.Cell;
import io.github.rankone.Completed;
import io.github.rankone.Estimate;
import io.github.rankone.Fitted;
import io.github.rankone.LimitException;
import io.github.rankone.Outcome;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.report.Report;
import io.github.rankone.io.internal.result.AlignedData;
import io.github.rankone.io.internal.result.Audit;
import io.github.rankone.io.internal.result.ResultCheck;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.result.SavedFit;
import io.github.rankone.io.internal.result.SavedResult;
import io.github.rankone.io.internal.result.TotalsFile;
import io.github.rankone.io.internal.summary.BriefSummary;
import io.github.rankone.io.internal.summary.Findings;
import io.github.rankone.io.internal.summary.Summary;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.FactorWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The answer for a table: factors with each cell's status, a proof that there are none, or why neither was found.
 * Immutable and thread-safe. It raises {@link InputException} and {@link LimitException} as {@link Table} does.
 *
 * <p>A result that was loaded has no entries, so it has no page, a brief summary, and needs its table for bounds.
 */
public final class Result {
    /** The verdict, as in the result file. */
    public enum Status {
        /** Factors reproduce every entry. */
        COMPLETED,
        /** The fit converged. */
        FITTED,
        /** No completion exists, as the certificate proves. */
        INFEASIBLE,
        /** The method could not decide, or reached a limit. */
        INCONCLUSIVE
    }

    final SavedResult saved;
    final Settings settings;
    private final @Nullable Table table;
    private final @Nullable Fit fit;
    private final List<String> notes;
    private final List<String> warnings;
    private final boolean boundsAsked;
    private @Nullable Findings findings;

    Result(
            SavedResult saved,
            @Nullable Table table,
            @Nullable Fit fit,
            List<String> notes,
            List<String> warnings,
            boolean boundsAsked,
            Settings settings) {
        this.saved = saved;
        this.table = table;
        this.fit = fit;
        this.notes = notes;
        this.warnings = warnings;
        this.boundsAsked = boundsAsked;
        this.settings = settings;
    }

    /** Opens a result file of this or any earlier release, gzipped or not. The path {@code -} is standard input. */
    public static Result load(Path file) {
        return new Result(
                ResultFile.read(TableReader.local(file)), null, null, List.of(), List.of(), false, Settings.defaults());
    }

    /** The same result, whose further work has the threads and the listener of these settings, and each call their time. */
    public Result with(Settings work) {
        return new Result(saved, table, fit, notes, warnings, boundsAsked, work);
    }

    /** The same result with bounds for its cells, which a completion at the default tolerance does not have unasked. */
    public Result withBounds() {
        return new Result(saved, table, fit, notes, warnings, true, settings);
    }

    /** The same result with the totals of every label's missing cells, which a large fit does not have unasked. */
    public Result withAllTotals() {
        if (fit == null
                || !(saved.answer() instanceof SavedFit some)
                || (some.totals() != null && !some.totals().byLabel().isEmpty())) {
            return this;
        }
        SavedFit all = SavedFit.of(fit, some.suspects() != null, true, new Job(settings));
        SavedResult totalled = new SavedResult(saved.method(), saved.modes(), saved.input(), saved.lines(), all);
        return new Result(totalled, table, fit, notes, warnings, boundsAsked, settings);
    }

    /** The verdict. */
    public Status status() {
        return Status.valueOf(saved.status().toUpperCase(Locale.ROOT));
    }

    /** The names of the modes. */
    public List<String> modes() {
        return saved.modes().stream().map(Mode::name).toList();
    }

    /** One mode's labels, in the order of the indices in {@link #outcome()} and {@link #fit()}. */
    public List<String> labels(int mode) {
        return saved.modes().get(mode).labels();
    }

    /** The verdict of a completion by index, with the factors or the certificate; empty for a fit. */
    public Optional<Outcome> outcome() {
        return Optional.ofNullable(saved.outcome());
    }

    /** A converged fit by index, with all its figures; empty for a completion, and for a result that was loaded. */
    public Optional<Fitted> fit() {
        return Optional.ofNullable(fit);
    }

    /**
     * The cell with these labels, one for each mode. Its value is NaN unless the data determine it.
     *
     * @throws InputException if a mode has no such label
     * @throws IllegalStateException unless the status is completed or fitted
     */
    public Cell cell(String... labels) {
        int[] index = index(labels);
        return saved.answer() instanceof SavedFit fitted
                ? new Cell(
                        fitted.model().determinedValue(index), 0, fitted.model().status(index))
                : ((Completed) outcome().orElseThrow()).cell(index);
    }

    /** A fitted cell with its 95% interval, as in {@link Fitted#estimate}. A loaded fit has it for up to 400 labels. */
    public Optional<Estimate> estimate(String... labels) {
        int[] index = index(labels);
        if (fit != null) {
            return fit.estimate(index);
        }
        return saved.answer() instanceof SavedFit fitted && fitted.covariance() != null
                ? fitted.model().estimate(fitted.covariance(), index)
                : Optional.empty();
    }

    /** A completed cell's bounds, as in {@link RankOne#bounds}; empty for a fit, over the complex numbers, or if loaded. */
    public Optional<Bounds> bounds(String... labels) {
        List<int[]> cell = List.of(index(labels));
        return Optional.ofNullable(table == null ? null : withBounds().cellBounds(table.data.entries()))
                .map(bounds -> bounds.of(cell).get(0));
    }

    /** The total of a fit's missing cells, as in {@link Fitted#missingTotal()}; empty for a completion. */
    public Optional<Estimate> missingTotal() {
        return saved.answer() instanceof SavedFit fitted && fitted.totals() != null
                ? fitted.totals().overall()
                : fit().flatMap(Fitted::missingTotal);
    }

    private int[] index(String[] labels) {
        factors();
        if (labels.length != saved.modes().size()) {
            throw new InputException("a cell has one label for each of " + Messages.list(modes()));
        }
        return IntStream.range(0, labels.length)
                .map(mode -> saved.modes().get(mode).requireIndex(labels[mode]))
                .toArray();
    }

    private Factors factors() {
        Factors factors = saved.factors();
        if (factors == null) {
            throw new IllegalStateException("the result is " + saved.status() + ", so it has no cells");
        }
        return factors;
    }

    /** Whether the cells have bounds once the entries are known. */
    boolean isBounded() {
        boolean imprecise = !saved.precision().equals(Precision.of(Settings.defaults()));
        return (boundsAsked || imprecise) && !saved.input().complex() && saved.outcome() instanceof Completion;
    }

    @Nullable
    CellBounds cellBounds(Entries entries) {
        return isBounded() && saved.outcome() instanceof Completion completion
                ? new CellBounds(entries, completion, saved.precision(), new Job(settings))
                : null;
    }

    /**
     * The table of all cells with their statuses.
     *
     * @throws IllegalStateException unless the status is completed or fitted
     */
    public CellTable cells() {
        factors();
        return new CellTable(this, table == null ? null : table.data.observations(), null, null, false);
    }

    /**
     * The same, with what the result's data add: which cells were given, their bounds, and a large fit's intervals.
     *
     * @throws InputException if the factors do not hold for these data
     */
    public CellTable cells(Table data) {
        factors();
        Verification verification = ResultCheck.verify(saved, entriesOf(data), saved.settings(settings));
        if (!verification.holds()) {
            throw new InputException(data.name + " is not the data of the result: " + verification.explanation());
        }
        AlignedData aligned = AlignedData.of(entriesOf(data), saved);
        Observations fitted = saved.answer() instanceof SavedFit large && large.covariance() == null
                ? aligned.usedBy(large, false)
                : null;
        return new CellTable(this, aligned.rows(), fitted, null, false);
    }

    /** How the data were read, so that they can be read again for {@link #verify}. */
    public ReadOptions readOptions() {
        // The totals that were left out are among the ignored labels, so whatever is left was data.
        return new ReadOptions(saved.input().with("keep-all", "true"));
    }

    /** These settings with the field, and the tolerance or rounding, at which the result was found. */
    public Settings claimedSettings(Settings base) {
        return saved.settings(base);
    }

    /** Checks every claim of the result against data, at the result's own tolerance or rounding. */
    public Verification verify(Table data) {
        return verify(data, claimedSettings(settings));
    }

    /**
     * Checks the factors or the certificate at these settings, matching labels by name, and computes the statuses and
     * figures again. The explanation names whatever was not checked. An inconclusive result claims nothing, and fails.
     */
    public Verification verify(Table data, Settings at) {
        return Audit.verify(saved, entriesOf(data), at);
    }

    /** The very table that was fitted comes with the weights and exposures that the fit's settings gave it. */
    @SuppressWarnings("ReferenceEquality")
    private LabelledTensor entriesOf(Table data) {
        return table != null && table.data.entries() == data.data.entries() ? table.data : data.data;
    }

    /** What was chosen for the user, and where to get more, for a person. */
    public List<String> notes() {
        return notes;
    }

    /** What may make a fit other than the user means, for a person. */
    public List<String> warnings() {
        return warnings;
    }

    /** The verdict in one sentence, for a person. */
    public String verdict() {
        return BriefSummary.lines(
                        saved, table == null ? 0 : table.data.entries().count())
                .get(0);
    }

    /**
     * The verdict, the evidence, the table if it is small, and what to do next. Its wording may change between releases.
     *
     * @param done sentences on what was written already, which take the place of the advice on how to write it
     */
    public String summary(String... done) {
        return String.join(
                "\n", table == null ? BriefSummary.lines(saved, 0) : Summary.lines(findings(), List.of(done)));
    }

    private synchronized Findings findings() {
        if (table == null) {
            throw new IllegalStateException("a result that was loaded has no entries to show; solve its table again");
        }
        if (findings == null) {
            findings = Findings.explain(saved, table.data, table.name, fit, cellBounds(table.data.entries()), settings);
        }
        return findings;
    }

    /** Writes the result file, atomically, and through gzip if the name ends in ".gz". */
    public void save(Path file) {
        ResultFile.checkSize(saved.modes());
        ResultFile.write(saved, file);
    }

    /** Writes the result file to a stream, which is flushed and left open. */
    public void save(OutputStream out) throws IOException {
        ResultFile.checkSize(saved.modes());
        ResultFile.write(saved, out);
    }

    /**
     * Writes the factors as .csv, .tsv, .npz, .mat or .ktensor.
     *
     * @throws IllegalStateException unless the status is completed or fitted
     */
    public void writeFactors(Path file) {
        FactorWriter.write(factors(), saved.modes(), file);
    }

    /**
     * Writes the totals of a fit's missing cells as CSV, overall and by label.
     *
     * @throws IllegalStateException unless it is a fit without exposures, and if it was loaded, one that saved totals
     */
    public void writeTotals(Path file) {
        if (!(withAllTotals().saved.answer() instanceof SavedFit fitted) || fitted.totals() == null) {
            throw new IllegalStateException("the result has no totals");
        }
        TotalsFile.write(fitted.totals(), saved.modes(), file);
    }

    /**
     * Writes the answer as one web page that works offline.
     *
     * @throws IllegalStateException if the result was loaded
     */
    public synchronized void writeReport(Path file) {
        Report.write(findings(), file);
    }

    @Override
    public String toString() {
        return "Result[status=" + status() + ", modes=" + saved.modes() + "]";
    }
}
