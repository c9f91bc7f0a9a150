package io.github.rankone.io.internal.summary;

import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.NumberText;

/** A result in one sentence, for the summary, the page and the API alike. */
public final class Verdict {
    private Verdict() {}

    /** For a result that needs no explaining. The number of entries is 0 if it is not known. */
    public static String of(TableResult result, long count) {
        return of(result, count, Rounding.NONE, false);
    }

    static String of(TableResult result, long count, Rounding rounding, boolean completesOverComplex) {
        String entries = count == 0 ? "the entries" : Wording.count((double) count, "entry", "entries");
        Outcome outcome = result.outcome();
        if (result.answer() instanceof TableResult.Grouped grouped) {
            return GroupText.verdict(grouped);
        }
        if (result.answer() instanceof FitFigures fit) {
            return "Fitted " + entries + " with the " + Names.of(fit.model().loss()) + " loss.";
        }
        if (result.answer() instanceof TableResult.FailedFit failed) {
            return "Inconclusive: " + sentence(failed.reason());
        }
        if (result.answer() instanceof ImputeFigures imputed) {
            return new ImputeText(result, imputed).verdict();
        }
        if (result.answer() instanceof TableResult.FailedImputation failed) {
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
            return "Completed: rank-1 factors reproduce " + (count == 1 ? "the " : count == 0 ? "" : "all ") + entries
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
}
