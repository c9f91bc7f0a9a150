package io.github.rankone.io.internal.summary;

import io.github.rankone.Certificate;
import io.github.rankone.Completed;
import io.github.rankone.Field;
import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.Suspect;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.suggest.OpenCauses;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.NumberText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result with what it takes to explain it.
 *
 * @param file the data's name, as the user gave it
 * @param determined how many cells are determined, and whether many of those are too uncertain to use; empty if there are no factors
 * @param openness why cells are open; null if none is, or there are no factors
 * @param completesOverComplex whether real data that fail by their signs have a complex completion
 */
public record Findings(
        TableResult result,
        LabelledTensor table,
        String file,
        String determined,
        @Nullable OpenCauses openness,
        boolean completesOverComplex,
        Rounding rounding) {

    /** A hint that needs another solve gets this long. */
    private static final double HINT_SECONDS = 5;

    /**
     * Works out why cells are open, and what rounding or complex numbers would change.
     *
     * @param fit null unless the result is a fit that converged
     * @param bounds null unless the cells are to have bounds
     */
    public static Findings explain(
            TableResult result,
            LabelledTensor table,
            String file,
            @Nullable Fit fit,
            @Nullable CellBounds bounds,
            Settings settings) {
        Job job = new Job(settings);
        String determined = result.factors() == null ? "" : OpenCells.count(result, job);
        if (fit != null && result.answer() instanceof FitFigures saved && !result.hasTerms()) {
            determined += UncertainCells.sentence(fit, saved.covariance(), job);
        }
        Entries entries = table.entries();
        Outcome outcome = result.outcome();
        OpenCauses causes = null;
        boolean combined = new CellSpace(result.modes()).isCombined();
        if (fit != null && !combined && !fit.model().uniquenessOfLabels().unique()) {
            causes = OpenCauses.of(
                    fit.pattern(),
                    result.precision(),
                    fit.model().determinacy(),
                    fit.model().uniquenessOfLabels());
        } else if (!combined
                && outcome instanceof Completion completion
                && !completion.uniqueness().unique()) {
            causes = OpenCauses.of(entries, result.precision(), completion.determinacy(), completion.uniqueness());
        }
        double seconds = Math.min(HINT_SECONDS, job.secondsLeft());
        Settings hint = result.settings(settings).withTimeLimit(Duration.ofMillis((long) Math.max(1, 1000 * seconds)));
        boolean exact = outcome != null && !result.precision().isRounded();
        boolean complex = exact
                && outcome instanceof Infeasible infeasible
                && infeasible.certificate().kind() == Certificate.Kind.SIGN
                && RankOne.complete(entries, hint.withField(Field.COMPLEX)) instanceof Completed;
        boolean solved = !(outcome instanceof Inconclusive open)
                || open.passingTolerance().isPresent();
        Rounding rounding = combined && result.factors() != null
                ? Rounding.NONE
                : bounds != null
                        ? Rounding.given(bounds, result, entries)
                        : exact && solved ? Rounding.suspected(result, table, hint) : Rounding.NONE;
        return new Findings(result, table, file, determined, causes, complex, rounding);
    }

    /** The entries that count as observed. */
    public Observations observed() {
        return table.observations().informative();
    }

    public String verdict() {
        return Verdict.of(result, table.entries().count(), rounding, completesOverComplex);
    }

    /** The entries that are likely wrong, worst first; none where rounding explains a contradiction. */
    public List<Suspect> suspects() {
        if (result.answer() instanceof FitFigures fit && fit.suspects() != null) {
            return fit.suspects();
        }
        return result.outcome() instanceof Infeasible infeasible && !rounding.explainsContradiction()
                ? infeasible.suspects()
                : List.of();
    }

    /** Why cells are open, a sentence for each cause. */
    public List<String> causes() {
        return openness == null
                ? List.of()
                : OpenCells.causes(openness, result.modes(), result.input().structure());
    }

    /** What to do next, a sentence each. */
    public List<String> advice() {
        List<String> advice = new ArrayList<>();
        Stream.ofNullable(result.diagnostics())
                .flatMap(List::stream)
                .filter(FitNotes::isToCheck)
                .forEach(hint -> advice.add("Check: " + hint.message() + "."));
        advice.addAll(SharedLabels.hint(result, table));
        if (completesOverComplex) {
            advice.add("A complex completion exists; --field complex finds it.");
        }
        if (result.outcome() instanceof Infeasible infeasible
                && infeasible.passingTolerance().isPresent()
                && !rounding.explainsContradiction()) {
            double tolerance = infeasible.passingTolerance().getAsDouble();
            advice.add("It would take --tolerance " + NumberText.exact(tolerance)
                    + " to pass, which lets every entry move by " + Wording.percent(tolerance) + ".");
        }
        boolean missed = result.outcome() instanceof Infeasible
                || (result.outcome() instanceof Inconclusive inconclusive
                        && inconclusive.passingTolerance().isPresent());
        if (missed) {
            advice.add("If the values are noisy, rankone fit finds the nearest rank-1 table.");
        }
        if (openness != null
                && (!result.input().complex() || result.input().structure() == Structure.HERMITIAN)
                && !result.hasTerms()) {
            advice.add("rankone suggest lists the fewest cells to measure.");
        }
        return advice;
    }
}
