package io.github.rankone.io.summary;

import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.Suspect;
import io.github.rankone.internal.algebraic.Batch;
import io.github.rankone.internal.fit.Observations;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.suggest.Openness;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.SavedFit;
import io.github.rankone.io.table.Table;
import io.github.rankone.io.write.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A result with what it takes to explain it.
 *
 * @param file the data's name, as the user gave it
 * @param openness why cells are open; null if none is, or there are no factors
 * @param completesOverComplex whether real data that fail by their signs have a complex completion
 */
public record Findings(
        Result result,
        Table table,
        String file,
        @Nullable Openness openness,
        boolean completesOverComplex,
        Rounding rounding) {

    /** The entries that count as observed. */
    public Entries observed() {
        return new Observations(new Batch(table.entries(), null), table.weights(), table.exposure())
                .informative()
                .entries();
    }

    /** The verdict, in one sentence. */
    public String verdict() {
        String entries = Words.count(table.entries().count(), "entry", "entries");
        Outcome outcome = result.outcome();
        if (result.answer() instanceof SavedFit fit) {
            return "Fitted " + entries + " with the "
                    + fit.model().loss().name().toLowerCase(Locale.ROOT) + " loss.";
        }
        if (result.answer() instanceof Result.FailedFit failed) {
            return "Inconclusive: " + sentence(failed.reason());
        }
        Precision written = rounding.written();
        if (written != null && rounding.explainsContradiction()) {
            return "Rounding explains the misfit: pass " + RoundingText.option(written)
                    + ". Taken as exact, the values "
                    + (outcome instanceof Infeasible ? "have no" : "gave no") + " rank-1 completion; as rounded to "
                    + RoundingText.name(written) + ", they have one.";
        }
        String within = result.precision().isRounded()
                ? " within the rounding to " + RoundingText.name(result.precision())
                : "";
        if (outcome instanceof Completed completed) {
            return "Completed: rank-1 factors reproduce " + (table.entries().count() == 1 ? "the " : "all ") + entries
                    + (!within.isEmpty()
                            ? within + "."
                            : completed.residual() == 0
                                    ? " exactly."
                                    : " (largest relative error " + NumberText.rounded(completed.residual(), 2) + ").");
        }
        return outcome instanceof Inconclusive inconclusive
                ? "Inconclusive: " + sentence(inconclusive.reason())
                : "No " + (result.input().complex() ? "complex " : completesOverComplex ? "real " : "")
                        + "rank-1 completion exists" + within + ".";
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }

    /** The entries that are likely wrong, worst first; none where rounding explains a contradiction. */
    public List<Suspect> suspects() {
        if (result.answer() instanceof SavedFit fit && fit.suspects() != null) {
            return fit.suspects();
        }
        return result.outcome() instanceof Infeasible infeasible && !rounding.explainsContradiction()
                ? infeasible.suspects()
                : List.of();
    }

    /** Why cells are open, a sentence for each cause. */
    public List<String> causes() {
        return openness == null ? List.of() : OpenCells.causes(openness, result.modes());
    }

    /** What to do next, a sentence each. */
    public List<String> advice() {
        List<String> advice = new ArrayList<>();
        if (result.answer() instanceof SavedFit fit) {
            TriangleHints.of(table, result.input(), fit.model().loss())
                    .forEach(hint -> advice.add("Check: " + hint + "."));
        }
        if (completesOverComplex) {
            advice.add("A complex completion exists; --field complex finds it.");
        }
        if (result.outcome() instanceof Infeasible infeasible
                && infeasible.passingTolerance().isPresent()
                && !rounding.explainsContradiction()) {
            double tolerance = infeasible.passingTolerance().getAsDouble();
            advice.add("It would take --tolerance " + NumberText.exact(tolerance)
                    + " to pass, which lets every entry move by " + Words.percent(tolerance) + ".");
        }
        boolean missed = result.outcome() instanceof Infeasible
                || (result.outcome() instanceof Inconclusive inconclusive
                        && inconclusive.passingTolerance().isPresent());
        if (missed && table.entries().imaginary() == null) {
            advice.add("If the values are noisy, rankone fit finds the nearest rank-1 table.");
        }
        if (openness != null && !result.input().complex()) {
            advice.add("rankone suggest lists the fewest cells to measure.");
        }
        return advice;
    }
}
