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
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.internal.result.Audit;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.solve.Bases;
import io.github.rankone.io.internal.solve.GroupSheets;
import io.github.rankone.io.internal.solve.LabelledCell;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Message;
import io.github.rankone.io.internal.table.ReadingCode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The answer of a completion or a fit: factors with each cell's status, a proof that there are none, or why neither was found.
 * Immutable and thread-safe. It raises {@link InputException} and {@link LimitException} as {@link Table} does.
 *
 * <p>A result that was loaded has no entries, so it has no page, a brief summary, and needs its table for bounds.
 */
public final class Result extends AbstractResult {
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

    private final boolean boundsAsked;

    Result(TableResult saved, String name, boolean boundsAsked, Settings settings) {
        super(saved, name, settings);
        this.boundsAsked = boundsAsked;
    }

    /**
     * Opens the result file of a completion or a fit, from this or any earlier release.
     *
     * @param file the file, gzipped or not; the path {@code -} is standard input
     * @return the result, without its entries
     * @throws InputException if the file is damaged, or holds another kind of result
     */
    public static Result load(Path file) {
        if (open(file) instanceof Result result) {
            return result;
        }
        throw Fault.BAD_RESULT_FILE.refusal(file + " holds an imputation, which Imputation.load opens");
    }

    @Override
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
        return saved.groups(group -> new Result(group, name, boundsAsked, settings));
    }

    /** Each covariate's coefficient by its name, in their order. All its numbers are NaN where the data do not determine it. */
    public Map<String, Estimate> coefficients() {
        return saved.coefficients();
    }

    /**
     * Returns the coefficients with intervals of another level than the fit's own.
     *
     * @param level the share of cases that an interval is to cover
     * @return each covariate's coefficient by its name, in their order
     * @throws IllegalArgumentException unless the level is above 0 and below 1
     */
    public Map<String, Estimate> coefficients(double level) {
        IntervalSettings.checkLevel(level);
        return ofCoefficients(
                (goodness, estimate) -> goodness.atLevel(level).estimate(estimate.value(), estimate.standardError()));
    }

    /** {@return for each covariate, the two-sided p-value for a coefficient of 0; NaN where it has no error} */
    public Map<String, Double> pValues() {
        return ofCoefficients(GoodnessOfFit::pValue);
    }

    private <T> Map<String, T> ofCoefficients(BiFunction<GoodnessOfFit, Estimate, T> figure) {
        Map<String, T> named = new LinkedHashMap<>();
        if (saved.answer() instanceof FitFigures fit) {
            coefficients()
                    .forEach((name, estimate) ->
                            named.put(name, figure.apply(fit.model().goodness(), estimate)));
        }
        return Collections.unmodifiableMap(named);
    }

    /** {@return a copy of the coefficients' covariance matrix, in their order; empty without covariates, with groups, and in a file of release 1.1} */
    public Optional<double[][]> coefficientCovariance() {
        return Optional.ofNullable(
                        saved.answer() instanceof FitFigures fit ? fit.slopes().covariance() : null)
                .map(rows -> Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
    }

    /** The verdict. With groups it is infeasible if one of them is, and otherwise inconclusive if one is. */
    public Status status() {
        return Status.valueOf(saved.status().toUpperCase(Locale.ROOT));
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

    @Override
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

    @Override
    @Nullable
    CellBounds cellBounds() {
        LabelledTensor table = saved.table();
        return table != null && isBounded() && saved.outcome() instanceof Completion completion
                ? new CellBounds(table.entries(), completion, saved.precision(), new Job(settings))
                : null;
    }

    /** These settings with the field, and the tolerance or rounding, at which the result was found. */
    public Settings claimedSettings(Settings base) {
        return saved.settings(base);
    }

    /**
     * Checks the factors or the certificate at these settings, matching labels by name, and computes the statuses and
     * figures again. The explanation names whatever was not checked. An inconclusive result claims nothing, and fails.
     */
    public Verification verify(Table data, Settings at) {
        return Audit.verify(saved, entriesOf(data), at);
    }

    /**
     * Writes the factors as .csv, .tsv, .parquet, .npz, .mat or .ktensor; those of groups as one of the first three.
     *
     * @throws IllegalStateException unless it {@link #hasCells has cells}
     */
    @Override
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
}
