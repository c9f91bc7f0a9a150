package io.github.rankone.io;

import io.github.rankone.Bounds;
import io.github.rankone.Cell;
import io.github.rankone.Estimate;
import io.github.rankone.Fitted;
import io.github.rankone.LimitException;
import io.github.rankone.Outcome;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.internal.read.TableReader;
import io.github.rankone.io.internal.report.Report;
import io.github.rankone.io.internal.result.Audit;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ResultCheck;
import io.github.rankone.io.internal.result.ResultFile;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.solve.Bases;
import io.github.rankone.io.internal.solve.GroupSheets;
import io.github.rankone.io.internal.solve.LabelledCell;
import io.github.rankone.io.internal.summary.BriefSummary;
import io.github.rankone.io.internal.summary.Findings;
import io.github.rankone.io.internal.summary.Summary;
import io.github.rankone.io.internal.summary.Verdict;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadingCode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

    final TableResult saved;
    final Settings settings;

    /** What to call the table in a message. */
    private final String name;

    private final boolean boundsAsked;
    private @Nullable Findings findings;

    Result(TableResult saved, String name, boolean boundsAsked, Settings settings) {
        this.saved = saved;
        this.name = name;
        this.boundsAsked = boundsAsked;
        this.settings = settings;
    }

    /** Opens a result file of this or any earlier release, gzipped or not. The path {@code -} is standard input. */
    public static Result load(Path file) {
        return new Result(ResultFile.read(TableReader.local(file)), "", false, Settings.defaults());
    }

    /** The same result, whose further work has the threads and the listener of these settings, and each call their time. */
    public Result with(Settings work) {
        return new Result(saved, name, boundsAsked, work);
    }

    /** The same result with bounds for its cells, which a completion at the default tolerance does not have unasked. */
    public Result withBounds() {
        return new Result(saved, name, true, settings);
    }

    /** The same result with the totals of every label's missing cells, which a large fit does not have unasked. */
    public Result withAllTotals() {
        return new Result(saved.withTotals(true, new Job(settings)), name, boundsAsked, settings);
    }

    /**
     * The same fit with factors of 1 at these labels, by the names of their modes, and at the first label of any other mode.
     * The scale is then the cell of those labels, and a table from {@link #writeFactors} has intervals. A complex fit has that cell in its last mode; in a Hermitian matrix only the phase becomes 0. A group that lacks one of the labels has no numbers in that table.
     *
     * @throws InputException if there is no such mode or label, or its factor is 0
     */
    public Result withBase(Map<String, String> labels) {
        return new Result(Bases.apply(labels, saved), name, boundsAsked, settings);
    }

    /** Each group's own result by its labels, in their order; empty unless the table was read {@link ReadOptions#withBy by groups}. */
    public Map<List<String>, Result> groups() {
        Map<List<String>, Result> groups = new LinkedHashMap<>();
        if (saved.answer() instanceof TableResult.Grouped grouped) {
            grouped.results()
                    .forEach(group -> groups.put(
                            grouped.labels().get(groups.size()), new Result(group, name, boundsAsked, settings)));
        }
        return Collections.unmodifiableMap(groups);
    }

    /** Each covariate's coefficient by its name, in their order. All its numbers are NaN where the data do not determine it. */
    public Map<String, Estimate> coefficients() {
        return saved.coefficients();
    }

    /** The verdict. With groups it is infeasible if one of them is, and otherwise inconclusive if one is. */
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
        return Optional.ofNullable(saved.fit());
    }

    /**
     * The cell with these labels, one for each mode, or with combined modes one for each of their columns as those first come.
     * Its value is NaN unless the data determine it.
     *
     * @throws InputException if a mode has no such label, or the fit has covariates
     * @throws IllegalStateException unless the status is completed or fitted, and there are no groups
     */
    public Cell cell(String... labels) {
        return cell(Map.of(), labels);
    }

    /** The same with the numbers of the covariates' columns, by their names. */
    public Cell cell(Map<String, Double> covariates, String... labels) {
        return new LabelledCell(saved, covariates, labels).cell();
    }

    /** A fitted cell with its 95% interval, as in {@link Fitted#estimate}. A loaded fit has it for up to 400 labels. */
    public Optional<Estimate> estimate(String... labels) {
        return estimate(Map.of(), labels);
    }

    /** The same with the numbers of the covariates' columns, by their names. */
    public Optional<Estimate> estimate(Map<String, Double> covariates, String... labels) {
        return new LabelledCell(saved, covariates, labels).estimate(new Job(settings));
    }

    /** A completed cell's bounds, as in {@link RankOne#bounds}; empty for a fit, over the complex numbers, or if loaded. */
    public Optional<Bounds> bounds(String... labels) {
        return new LabelledCell(saved, Map.of(), labels).bounds(withBounds().cellBounds());
    }

    /** The total of a fit's missing cells, as in {@link Fitted#missingTotal()}; empty for a completion, and with combined modes. */
    public Optional<Estimate> missingTotal() {
        return saved.answer() instanceof FitFigures fitted && fitted.totals() != null
                ? fitted.totals().overall()
                : fit().filter(fit -> !saved.hasTerms()).flatMap(Fitted::missingTotal);
    }

    /** Whether it has cells: if it is completed or fitted, or some of its groups are. */
    public boolean hasCells() {
        return saved.hasCells();
    }

    private void requireCells() {
        if (!hasCells()) {
            throw new IllegalStateException("the result is " + saved.status() + ", so it has no cells");
        }
    }

    /** Whether the cells have bounds once the entries are known. */
    boolean isBounded() {
        // The tolerance that single precision brings with it is not worth the time that bounds take.
        boolean stored = diagnostics().stream().anyMatch(each -> Message.is(each, ReadingCode.LOW_PRECISION))
                && !saved.precision().isRounded();
        boolean imprecise = !stored && !saved.precision().equals(Precision.of(Settings.defaults()));
        return (boundsAsked || imprecise)
                && !saved.input().complex()
                && !saved.method().equals("fit")
                && hasCells();
    }

    private @Nullable CellBounds cellBounds() {
        LabelledTensor table = saved.table();
        return table != null && isBounded() && saved.outcome() instanceof Completion completion
                ? new CellBounds(table.entries(), completion, saved.precision(), new Job(settings))
                : null;
    }

    /**
     * The table of all cells with their statuses.
     *
     * @throws IllegalStateException unless it {@link #hasCells has cells}
     */
    public CellTable cells() {
        requireCells();
        return new CellTable(this, saved.table(), false, null, false);
    }

    /**
     * The same, with what the result's data add: which cells were given, their bounds, and a large fit's intervals.
     *
     * @throws InputException if the factors do not hold for these data
     */
    public CellTable cells(Table data) {
        requireCells();
        LabelledTensor table = entriesOf(data);
        Verification check = saved.answer() instanceof TableResult.Grouped
                ? verify(data)
                : ResultCheck.verify(saved, table, claimedSettings(settings));
        if (!check.holds()) {
            throw new InputException(data.name + " is not the data of the result: " + check.explanation());
        }
        return new CellTable(this, table, true, null, false);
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
        LabelledTensor table = saved.table();
        return table != null && table.entries() == data.data.entries() ? table : data.data;
    }

    /** What was chosen for the user, and where to get more, for a person. */
    public List<String> notes() {
        return Message.texts(ofSolving(), Diagnostic.Severity.NOTE);
    }

    /** What may make a fit other than the user means, for a person. */
    public List<String> warnings() {
        return Message.texts(ofSolving(), Diagnostic.Severity.WARNING);
    }

    /** The notes and warnings of the table and then those of the result, as values with codes. A file of release 1.1 or earlier has none. */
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

    /** The verdict in one sentence, for a person. */
    public String verdict() {
        LabelledTensor table = saved.table();
        // Only a completion that failed has more to explain, such as that rounding is the cause.
        return table != null && saved.outcome() != null && !hasCells()
                ? findings().verdict()
                : Verdict.of(saved, table == null ? 0 : table.entries().count());
    }

    /**
     * The verdict, the evidence, the table if it is small, and what to do next. Its wording may change between releases.
     *
     * @param done sentences on what was written already, which take the place of the advice on how to write it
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

    /** Writes the result file, atomically, and through gzip if the name ends in ".gz". */
    public void save(Path file) {
        ResultFile.write(forFile(), file);
    }

    /** The same without the total of a large fit's missing cells, which can take longer than the fit, unless it is known already. */
    public void saveAsComputed(Path file) {
        ResultFile.checkSize(saved.modes());
        ResultFile.write(saved, file);
    }

    /** Writes the result file to a stream, which is flushed and left open. */
    public void save(OutputStream out) throws IOException {
        ResultFile.write(forFile(), out);
    }

    private TableResult forFile() {
        ResultFile.checkSize(saved.modes());
        return saved.withTotals(false, new Job(settings));
    }

    /**
     * Writes the factors as .csv, .tsv, .parquet, .npz, .mat or .ktensor; those of groups as one of the first three.
     *
     * @throws IllegalStateException unless it {@link #hasCells has cells}
     */
    public void writeFactors(Path file) {
        requireCells();
        Bases.write(saved, file, new Job(settings));
    }

    /**
     * Writes the totals of a fit's missing cells as CSV or Parquet, overall and by label.
     *
     * @throws IllegalStateException unless it is a fit over the reals, without exposures, covariates, or combined or linked modes, and if it was loaded, one that saved totals
     */
    public void writeTotals(Path file) {
        GroupSheets.checkTotalsFormat(file);
        GroupSheets.writeTotals(withAllTotals().saved, file);
    }

    /**
     * Writes the answer as one web page that works offline.
     *
     * @throws IllegalStateException if the result was loaded
     */
    public void writeReport(Path file) {
        synchronized (this) {
            Report.write(findings(), file);
        }
    }

    @Override
    public String toString() {
        return "Result[status=" + status() + ", modes=" + saved.modes() + "]";
    }
}
