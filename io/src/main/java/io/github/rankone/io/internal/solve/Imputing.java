package io.github.rankone.io.internal.solve;

import io.github.rankone.LimitException;
import io.github.rankone.Structure;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Transform;
import io.github.rankone.impute.Validation;
import io.github.rankone.impute.internal.choice.Scale;
import io.github.rankone.impute.internal.model.TermSum;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Names;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.summary.SolvingCode;
import io.github.rankone.io.internal.summary.Wording;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Imputes a table, or each of its groups side by side. */
public final class Imputing {

    /** An error above this share of a simpler model's error is no gain on that model. */
    private static final double NO_GAIN = 0.97;

    /** A term whose mean square is below this share of the noise's variance has faded. */
    private static final double FADED = 1e-3;

    private Imputing() {}

    public static TableResult impute(LabelledTensor table, ReadSettings input, ImputeSettings settings) {
        refuseUnsuitable(table, input, settings.transform());
        return Solver.byGroup("impute", table, input, List.of(), new Job(settings.settings()), (part, own, job) -> {
            try {
                ImputeFigures figures =
                        ImputeFigures.of(part.observations().informative(), part.modes(), settings, job);
                return Solver.result("impute", part, own, figures, notes(figures), job);
            } catch (LimitException limit) {
                return Solver.result(
                        "impute", part, own, new TableResult.FailedImputation(limit.getMessage()), List.of(), job);
            }
        });
    }

    private static void refuseUnsuitable(LabelledTensor table, ReadSettings input, Transform transform) {
        Entries entries = table.entries();
        if (entries.imaginary() != null || input.complex()) {
            throw new InputException(
                    "impute takes real values, and these are complex; rankone fit --field complex fits them with rank 1");
        }
        if (entries.structure() != Structure.GENERAL) {
            throw new InputException("impute gives each mode its own factors, and this table is "
                    + Names.of(entries.structure()) + "; rankone fit and rankone complete take it");
        }
        if (entries.order() < 2) {
            throw new InputException(
                    "impute needs two modes or more, and this table has one; --modes names the columns of labels");
        }
        if (table.exposure() != null
                || !input.covariates().isEmpty()
                || !input.cluster().isEmpty()) {
            throw new InputException("only a fit takes exposures, covariates or clusters");
        }
        Observations rows = table.observations();
        for (int row = 0; row < rows.count(); row++) {
            if (rows.weight(row) > 0 && !Scale.takes(transform, rows.value(row))) {
                throw Fault.BAD_VALUE.refusal(
                        table.line(row),
                        Wording.labels(table.modes(), entries.entry(row).index()) + ": --transform "
                                + Names.of(transform) + " cannot take the value " + NumberText.exact(rows.value(row))
                                + "; leave the option out");
            }
        }
    }

    private static List<Diagnostic> notes(ImputeFigures figures) {
        Validation validation = figures.model().validation();
        if (figures.model().exact()) {
            return List.of(SolvingCode.EXACTLY_RANK_ONE.of());
        }
        List<Diagnostic> notes = new ArrayList<>();
        if (!Double.isNaN(figures.model().heldOut().dominantValue())) {
            notes.add(SolvingCode.DOMINANT_ENTRY.of(
                    NumberText.exact(figures.model().heldOut().dominantValue())));
        }
        if (validation.error() > NO_GAIN * validation.meanError()) {
            notes.add(SolvingCode.NO_BETTER_THAN_MEAN.of());
        } else if (validation.error() > NO_GAIN * validation.rankOneError()) {
            notes.add(SolvingCode.ONE_TERM_SUFFICES.of());
        }
        TermSum first = figures.model().ensemble().members().get(0);
        long faded = IntStream.range(0, first.rank())
                .filter(term -> first.meanSquare(term) < FADED * first.noise())
                .count();
        if (figures.asked().rank().isPresent() && faded > 0) {
            notes.add(SolvingCode.FADED_TERMS.of(first.rank() - faded, first.rank()));
        }
        return notes;
    }
}
