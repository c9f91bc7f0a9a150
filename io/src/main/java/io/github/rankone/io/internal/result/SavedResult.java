package io.github.rankone.io.internal.result;

import io.github.rankone.Completed;
import io.github.rankone.Entry;
import io.github.rankone.Field;
import io.github.rankone.Infeasible;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.List;
import java.util.function.IntUnaryOperator;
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
    public sealed interface Answer permits Exact, SavedFit, FailedFit {}

    /** The answer of {@code complete}. */
    public record Exact(Outcome outcome, Precision precision, MethodTrace trace) implements Answer {}

    /** A fit that did not converge. */
    public record FailedFit(Loss loss, String reason) implements Answer {}

    public String status() {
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
}
