package io.github.rankone.io.internal.result;

import io.github.rankone.Completed;
import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.Field;
import io.github.rankone.Infeasible;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.pattern.Components;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result for a table: what its file holds, and while it is fresh also the table itself.
 *
 * @param method as on the command line, or "fit" or "impute"
 * @param input how the data were read, which also says whether they are symmetric or complex
 * @param lines gives the line of an entry that the answer cites, by its position; 0 if there is none
 * @param diagnostics those of the reading and then those of the solving; null in a file from before they were saved
 * @param savedComponents those of a result that was loaded, if its file has them
 * @param table null if the result was loaded, or the entries are on a cluster
 */
public record TableResult(
        String method,
        List<Mode> modes,
        ReadSettings input,
        IntUnaryOperator lines,
        Answer answer,
        @Nullable List<Diagnostic> diagnostics,
        int @Nullable [][] savedComponents,
        @Nullable LabelledTensor table) {
    public TableResult(String method, List<Mode> modes, ReadSettings input, IntUnaryOperator lines, Answer answer) {
        this(method, modes, input, lines, answer, List.of(), null, null);
    }
    /** The answer of one kind of command. */
    public sealed interface Answer permits Exact, FitFigures, FailedFit, ImputeFigures, FailedImputation, Grouped {}

    /** The answer of {@code complete}. */
    public record Exact(Outcome outcome, Precision precision, MethodTrace trace) implements Answer {}

    /** A fit that did not converge. */
    public record FailedFit(Loss loss, String reason) implements Answer {}

    /** An imputation that reached a limit, or had too few entries. */
    public record FailedImputation(String reason) implements Answer {}

    /** The answers for groups of rows, which have these labels in the columns {@code by}. */
    public record Grouped(List<Mode> by, List<List<String>> labels, List<TableResult> results) implements Answer {}

    public TableResult with(Answer other) {
        return new TableResult(method, modes, input, lines, other, diagnostics, savedComponents, table);
    }

    /** The results of its groups, or else itself. */
    public List<TableResult> parts() {
        return answer instanceof Grouped grouped ? grouped.results : List.of(this);
    }

    /** The labels of each of its {@link #parts}. */
    public List<List<String>> labels() {
        return answer instanceof Grouped grouped ? grouped.labels : List.of(List.of());
    }

    /** A view of each group's result, by the group's labels and in their order; empty without groups. */
    public <T> Map<List<String>, T> groups(Function<TableResult, T> view) {
        Map<List<String>, T> groups = new LinkedHashMap<>();
        if (answer instanceof Grouped grouped) {
            grouped.results.forEach(group -> groups.put(grouped.labels.get(groups.size()), view.apply(group)));
        }
        return Collections.unmodifiableMap(groups);
    }

    /** The solver's own fit; null unless one converged here. */
    public @Nullable Fit fit() {
        return answer instanceof FitFigures figures ? figures.fit() : null;
    }

    /** The level of its intervals, which its groups share. */
    public double level() {
        return parts().stream()
                .filter(TableResult::hasCells)
                .findFirst()
                .map(TableResult::answer)
                .map(own -> own instanceof FitFigures fit
                        ? fit.model().goodness().intervals().level()
                        : own instanceof ImputeFigures imputed ? imputed.asked().level() : null)
                .orElse(IntervalSettings.USUAL.level());
    }

    /** As in "95%". */
    public String levelText() {
        return NumberText.rounded(100 * level(), 12) + "%";
    }

    /** With the intervals of its cells at another level. Its other figures keep theirs, so it serves only to write cells. */
    public TableResult withCellsAt(double level) {
        return withParts(part -> part.answer instanceof FitFigures fit
                ? part.with(fit.with(fit.model().with(fit.model().goodness().atLevel(level)), fit.base()))
                : part.answer instanceof ImputeFigures imputed ? part.with(imputed.atLevel(level)) : part);
    }

    private TableResult withParts(UnaryOperator<TableResult> change) {
        return answer instanceof Grouped grouped
                ? with(new Grouped(
                        grouped.by,
                        grouped.labels,
                        grouped.results.stream().map(change).toList()))
                : change.apply(this);
    }

    /** With each converged fit changed. */
    public TableResult withFits(BiFunction<TableResult, FitFigures, FitFigures> change) {
        return withParts(part -> part.answer instanceof FitFigures own ? part.with(change.apply(part, own)) : part);
    }

    /** With the total of the missing cells in each fit that can have one, and at will with the totals by label. */
    public TableResult withTotals(boolean byLabel, Job job) {
        return withFits((part, fit) -> part.hasTerms() ? fit : fit.withTotals(byLabel, job));
    }

    /** The columns of its cell table: those of the groups, then those of the modes. */
    public List<Mode> columns() {
        List<Mode> own = new CellSpace(modes).columns();
        return answer instanceof Grouped grouped
                ? Stream.concat(grouped.by.stream(), own.stream()).toList()
                : own;
    }

    public boolean isImputation() {
        return method.equals("impute");
    }

    /** Whether it has factors or estimates, or a group has. */
    public boolean hasCells() {
        return answer instanceof Grouped grouped
                ? grouped.results.stream().anyMatch(TableResult::hasCells)
                : factors() != null || answer instanceof ImputeFigures;
    }

    /** Whether a cell is more than a label of each mode, so that the table cannot be drawn as their product. */
    public boolean hasTerms() {
        return !input.covariates().isEmpty() || new CellSpace(modes).isCombined();
    }

    /** Of groups, infeasible if one is, and otherwise inconclusive if one is. */
    public String status() {
        if (answer instanceof Grouped grouped) {
            List<String> statuses =
                    grouped.results.stream().map(TableResult::status).distinct().toList();
            return statuses.contains("infeasible")
                    ? "infeasible"
                    : statuses.contains("inconclusive") ? "inconclusive" : statuses.get(0);
        }
        if (answer instanceof FitFigures) {
            return "fitted";
        }
        if (answer instanceof ImputeFigures) {
            return "imputed";
        }
        Outcome outcome = outcome();
        return outcome instanceof Completed
                ? "completed"
                : outcome instanceof Infeasible ? "infeasible" : "inconclusive";
    }

    /** Null for a fit. */
    public @Nullable Outcome outcome() {
        return answer instanceof Exact exact ? exact.outcome() : null;
    }

    /** Null unless it is completed or fitted. */
    public @Nullable Factors factors() {
        if (answer instanceof FitFigures fit) {
            return fit.model().factors();
        }
        return outcome() instanceof Completion completion ? completion.factors() : null;
    }

    /** Each label's connected component, as {@link Components} gives them; null if they are not known. */
    public int @Nullable [][] components() {
        return table == null
                ? savedComponents
                : Components.of(table.observations().informative().entries());
    }

    public int[] shape() {
        int[] shape = new int[modes.size()];
        for (int mode = 0; mode < shape.length; mode++) {
            shape[mode] = modes.get(mode).size();
        }
        return shape;
    }

    /** These settings with the field and the tolerance or rounding of this result. */
    public Settings settings(Settings base) {
        if (answer instanceof Grouped grouped) {
            return grouped.results.get(0).settings(base);
        }
        Settings settings = base.withField(input.complex() ? Field.COMPLEX : Field.REAL);
        return answer instanceof Exact exact ? exact.precision().applyTo(settings) : settings;
    }

    /** What each value stands for; in a fit, the default tolerance. */
    public Precision precision() {
        return Precision.of(settings(Settings.defaults()));
    }

    public int line(Entry entry) {
        return lines.applyAsInt(entry.position());
    }

    /** A fit's coefficients by their names; otherwise none. */
    public Map<String, Estimate> coefficients() {
        Map<String, Estimate> named = new LinkedHashMap<>();
        if (answer instanceof FitFigures fit) {
            fit.coefficients().forEach(estimate -> named.put(input.covariates().get(named.size()), estimate));
        }
        return Collections.unmodifiableMap(named);
    }

    /** With the number of completions that these cells tell apart. */
    public static Outcome over(CellSpace space, Outcome outcome) {
        return outcome instanceof Completion found
                ? new Completion(
                        found.factors(),
                        found.determinacy(),
                        space.uniqueness(found.uniqueness(), found.determinacy()::status),
                        found.residual())
                : outcome;
    }
}
