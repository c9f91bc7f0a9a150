package io.github.rankone.io.internal.result;

import io.github.rankone.Completed;
import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.Field;
import io.github.rankone.Infeasible;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a result file holds.
 *
 * @param method as on the command line, or "fit"
 * @param input how the data were read, which also says whether they are symmetric or complex
 * @param lines gives the line of an entry that the answer cites, by its position; 0 if there is none
 */
public record SavedResult(String method, List<Mode> modes, ReadSettings input, IntUnaryOperator lines, Answer answer) {
    /** The answer of one kind of command. */
    public sealed interface Answer permits Exact, SavedFit, FailedFit, Grouped {}

    /** The answer of {@code complete}. */
    public record Exact(Outcome outcome, Precision precision, MethodTrace trace) implements Answer {}

    /** A fit that did not converge. */
    public record FailedFit(Loss loss, String reason) implements Answer {}

    /** The answers for groups of rows, which have these labels in the columns {@code by}. */
    public record Grouped(List<Mode> by, List<List<String>> labels, List<SavedResult> results) implements Answer {}

    public SavedResult with(Answer other) {
        return new SavedResult(method, modes, input, lines, other);
    }

    /** The columns of its cell table: those of the groups, then those of the modes. */
    public List<Mode> columns() {
        List<Mode> own = new CellSpace(modes).columns();
        return answer instanceof Grouped grouped
                ? Stream.concat(grouped.by.stream(), own.stream()).toList()
                : own;
    }

    /** Whether it has factors, or a group has. */
    public boolean hasCells() {
        return answer instanceof Grouped grouped
                ? grouped.results.stream().anyMatch(SavedResult::hasCells)
                : factors() != null;
    }

    /** Whether a cell is more than a label of each mode, so that the table cannot be drawn as their product. */
    public boolean hasTerms() {
        return !input.covariates().isEmpty() || new CellSpace(modes).isCombined();
    }

    /** Of groups, infeasible if one is, and otherwise inconclusive if one is. */
    public String status() {
        if (answer instanceof Grouped grouped) {
            List<String> statuses =
                    grouped.results.stream().map(SavedResult::status).distinct().toList();
            return statuses.contains("infeasible")
                    ? "infeasible"
                    : statuses.contains("inconclusive") ? "inconclusive" : statuses.get(0);
        }
        if (answer instanceof SavedFit) {
            return "fitted";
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
        if (answer instanceof SavedFit fit) {
            return fit.model().factors();
        }
        return outcome() instanceof Completion completion ? completion.factors() : null;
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
        if (answer instanceof SavedFit fit) {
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
