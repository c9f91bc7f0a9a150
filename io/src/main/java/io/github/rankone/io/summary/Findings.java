package io.github.rankone.io.summary;

import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.internal.algebraic.Batch;
import io.github.rankone.internal.fit.Observations;
import io.github.rankone.internal.model.Entries;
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
        Result result, Table table, String file, @Nullable Openness openness, boolean completesOverComplex) {
    /** The largest relative error that is put down to rounding. */
    private static final double ROUNDING = 0.05;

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
        if (outcome instanceof Completed completed) {
            return "Completed: rank-1 factors reproduce " + (table.entries().count() == 1 ? "the " : "all ") + entries
                    + (completed.residual() == 0
                            ? " exactly."
                            : " (largest relative error " + NumberText.rounded(completed.residual(), 2) + ").");
        }
        return outcome instanceof Inconclusive inconclusive
                ? "Inconclusive: " + sentence(inconclusive.reason())
                : "No " + (result.input().complex() ? "complex " : completesOverComplex ? "real " : "")
                        + "rank-1 completion exists.";
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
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
                && infeasible.passingTolerance().isPresent()) {
            double tolerance = infeasible.passingTolerance().getAsDouble();
            String option = "--tolerance " + NumberText.exact(tolerance);
            advice.add(
                    tolerance <= ROUNDING
                            ? "If the values are rounded, " + option + " would pass."
                            : "It would take " + option + " to pass, which is more than rounding.");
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
