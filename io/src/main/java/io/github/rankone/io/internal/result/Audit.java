package io.github.rankone.io.internal.result;

import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.Verification;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.fit.UnsuitableEntryException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.pattern.Components;
import io.github.rankone.internal.pattern.Support;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Computes again what a result says beside its factors or its certificate. Unlike {@link ResultCheck}
 * it runs the solvers' own code, so it finds a changed file or other data, and not a fault of rankone.
 */
public final class Audit {
    /** The share by which a figure may differ when it is computed again from the saved factors. */
    static final double AGREEMENT = 1e-6;

    private final TableResult result;
    private final AlignedData data;
    private final Job job;
    private final List<String> recomputed = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();
    private @Nullable String flaw;

    /** Holds the answer against the table, and then all else that the result says. */
    public static Verification verify(TableResult result, LabelledTensor table, Settings settings) {
        Job job = new Job(settings);
        job.progress("checking");
        return result.answer() instanceof TableResult.Grouped grouped
                ? GroupAudit.verify(grouped, table, job, (group, rows, part) -> verify(group, rows, settings, part))
                : verify(result, table, settings, job);
    }

    /** Whether a table is the data of a result, which is all that writing its cells needs to know. */
    public static Verification recognise(TableResult result, LabelledTensor table, Settings settings) {
        return result.answer() instanceof TableResult.Grouped grouped
                ? GroupAudit.verify(
                        grouped,
                        table,
                        new Job(settings),
                        (group, rows, part) -> ResultCheck.verify(group, rows, settings))
                : ResultCheck.verify(result, table, settings);
    }

    private static Verification verify(TableResult result, LabelledTensor table, Settings settings, Job job) {
        Verification answer = !result.hasCells() && !(result.outcome() instanceof Infeasible)
                ? new Verification(
                        false, "an inconclusive result claims nothing that could be checked", Optional.empty())
                : ResultCheck.verify(result, table, settings);
        if (answer.holds() && result.answer() instanceof ImputeFigures imputed) {
            return ImputeAudit.repeat(
                    result, imputed, AlignedData.of(table, result).rows().informative(), answer.explanation(), job);
        }
        Audit audit = answer.holds() ? new Audit(result, table, settings, job) : null;
        if (audit == null || audit.flaw != null) {
            return audit == null
                    ? answer
                    : new Verification(false, Objects.requireNonNull(audit.flaw), Optional.empty());
        }
        Precision used = Precision.of(settings);
        String at = used instanceof Precision.Decimals rounded
                ? "decimals " + rounded.decimals()
                : used instanceof Precision.Digits rounded
                        ? "digits " + rounded.digits()
                        : "tolerance " + NumberText.exact(settings.tolerance());
        return new Verification(
                true,
                answer.explanation()
                        + (result.answer() instanceof FitFigures ? "" : " (" + at + ")")
                        + (audit.recomputed.isEmpty()
                                ? ""
                                : ".\nComputed again, and the same: " + String.join(", ", audit.recomputed))
                        + (audit.unchecked.isEmpty() ? "" : ".\nNot checked: " + String.join("; ", audit.unchecked)),
                Optional.empty());
    }

    private Audit(TableResult result, LabelledTensor table, Settings settings, Job job) {
        this.result = result;
        this.job = job;
        data = AlignedData.of(table, result);
        int[][] components = result.savedComponents();
        if (components != null
                && !Arrays.deepEquals(
                        components, Components.of(data.rows().informative().entries()))) {
            fail("these data do not give its components");
        }
        try {
            if (result.answer() instanceof FitFigures saved) {
                new FitAudit(this, data, new CellSpace(result.modes()), job).run(saved);
            } else if (result.answer() instanceof TableResult.Exact exact) {
                auditExact(exact, settings);
            }
        } catch (UnsuitableEntryException refused) {
            fail(refused.problem());
        }
    }

    private void auditExact(TableResult.Exact exact, Settings settings) {
        if (exact.outcome() instanceof Completion completion) {
            auditCompletion(completion, settings);
        } else {
            unchecked.add("the suspects and the tolerance that would pass, which are advice");
        }
        if (!exact.trace().equals(MethodTrace.NONE)) {
            unchecked.add("the steps and the relaxation of the " + result.method() + " method");
        }
    }

    private void auditCompletion(Completion saved, Settings settings) {
        Precision precision = Precision.of(settings);
        if (precision.equals(result.precision())) {
            Entries firm = Support.firm(data.rows().batch(), precision).entries();
            agree("residual", saved.residual(), FactorCheck.residual(firm, saved.factors(), job), 1e-8);
        } else {
            unchecked.add("the residual, which belongs to another tolerance");
        }
        Outcome outcome = Algebraic.complete(data.rows().entries(), precision.applyTo(result.settings(settings)), job);
        job.checkpoint();
        if (!(outcome instanceof Completion fresh)) {
            unchecked.add("the cells' statuses and the number of completions, since the data were not solved again");
            return;
        }
        agree(
                "number of completions",
                saved.uniqueness()
                        .equals(new CellSpace(result.modes())
                                .uniqueness(fresh.uniqueness(), fresh.determinacy()::status)));
        compareStatuses(
                StatusCheck.identical(saved.determinacy(), null, fresh.determinacy(), null),
                saved.determinacy()::status,
                fresh.determinacy()::status);
    }

    void compareStatuses(boolean identical, Function<int[], Object> saved, Function<int[], Object> fresh) {
        if (identical) {
            recomputed.add("statuses");
        } else {
            compareCells("statuses", "status", cell -> saved.apply(cell).equals(fresh.apply(cell)));
        }
    }

    void compareCells(String plural, String singular, Predicate<int[]> agrees) {
        int[] cell = StatusCheck.firstFailing(result.shape(), agrees, job);
        if (cell != null) {
            fail("these data give the cell " + ResultCheck.quote(result.modes(), cell) + " another " + singular);
        } else if (StatusCheck.comparesAll(result.shape())) {
            recomputed.add(plural);
        } else {
            unchecked.add("the " + plural + " beyond " + StatusCheck.COMPARED_CELLS + " random cells");
        }
    }

    /** Figures that do not exist agree. The floor is a size below which differences do not count in full. */
    static boolean isNear(double saved, double fresh, double floor) {
        return isNear(saved, fresh, floor, AGREEMENT);
    }

    static boolean isNear(double saved, double fresh, double floor, double share) {
        return Double.isFinite(saved)
                ? Math.abs(saved - fresh) <= share * (Math.abs(saved) + floor)
                : !Double.isFinite(fresh);
    }

    void agree(String name, double saved, double fresh, double floor) {
        if (!isNear(saved, fresh, floor)) {
            fail("the " + name + " on these data is " + fresh + ", not " + saved);
        }
        recomputed.add(name);
    }

    void agree(String name, boolean holds) {
        if (!holds) {
            fail("these data do not give its " + name);
        }
        recomputed.add(name);
    }

    void fail(String reason) {
        flaw = flaw == null ? reason : flaw;
    }

    boolean holds() {
        return flaw == null;
    }

    void skip(String claim) {
        unchecked.add(claim);
    }
}
