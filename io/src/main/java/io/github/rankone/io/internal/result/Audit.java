package io.github.rankone.io.internal.result;

import io.github.rankone.CellStatus;
import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.Verification;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.fit.UnsuitableEntryException;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.pattern.Support;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Computes again what a result says beside its factors or its certificate. Unlike {@link ResultCheck}
 * it runs the solvers' own code, so it finds a changed file or other data, and not a fault of rankone.
 */
public final class Audit {
    /** The share by which a figure may differ when it is computed again from the saved factors. */
    private static final double AGREEMENT = 1e-6;

    private final SavedResult result;
    private final AlignedData data;
    private final Job job;
    private final List<String> recomputed = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();
    private @Nullable String flaw;

    /** Holds the answer against the table, and then all else that the result says. */
    public static Verification verify(SavedResult result, LabelledTensor table, Settings settings) {
        Job job = new Job(settings);
        job.progress("checking");
        Verification answer = result.factors() == null && !(result.outcome() instanceof Infeasible)
                ? new Verification(
                        false, "an inconclusive result claims nothing that could be checked", Optional.empty())
                : ResultCheck.verify(result, table, settings);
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
                        + (result.answer() instanceof SavedFit ? "" : " (" + at + ")")
                        + (audit.recomputed.isEmpty()
                                ? ""
                                : ".\nComputed again, and the same: " + String.join(", ", audit.recomputed))
                        + (audit.unchecked.isEmpty() ? "" : ".\nNot checked: " + String.join("; ", audit.unchecked)),
                Optional.empty());
    }

    private Audit(SavedResult result, LabelledTensor table, Settings settings, Job job) {
        this.result = result;
        this.job = job;
        data = AlignedData.of(table, result);
        try {
            if (result.answer() instanceof SavedFit saved) {
                auditFit(saved);
            } else if (result.answer() instanceof SavedResult.Exact exact) {
                auditExact(exact, settings);
            }
        } catch (UnsuitableEntryException refused) {
            fail(refused.problem());
        }
    }

    private void auditExact(SavedResult.Exact exact, Settings settings) {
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
        agree("number of completions", saved.uniqueness().equals(fresh.uniqueness()));
        compareStatuses(
                StatusCheck.identical(saved.determinacy(), null, fresh.determinacy(), null),
                saved.determinacy()::status,
                fresh.determinacy()::status);
    }

    private void compareStatuses(boolean identical, Function<int[], Object> saved, Function<int[], Object> fresh) {
        if (identical) {
            recomputed.add("statuses");
        } else {
            compareCells("statuses", "status", cell -> saved.apply(cell).equals(fresh.apply(cell)));
        }
    }

    private void compareCells(String plural, String singular, Predicate<int[]> agrees) {
        int[] cell = StatusCheck.firstFailing(result.shape(), agrees, job);
        if (cell != null) {
            fail("these data give the cell " + ResultCheck.quote(result.modes(), cell) + " another " + singular);
        } else if (StatusCheck.comparesAll(result.shape())) {
            recomputed.add(plural);
        } else {
            unchecked.add("the " + plural + " beyond " + StatusCheck.COMPARED_CELLS + " random cells");
        }
    }

    private void auditFit(SavedFit saved) {
        FitModel model = saved.model();
        Fit fit = Fitting.restore(model, data.rows(), data.usedBy(saved, true), job);
        FitModel fresh = fit.model();
        if (fit.isSaddle(job)) {
            fail("the factors are no minimum: others beside them fit these data better");
        }
        agree("degrees of freedom", model.goodness().degreesOfFreedom() == fit.degreesOfFreedom());
        // Where the fit is exact, what is left of the residuals is rounding.
        boolean exact = !(fit.typicalMiss() > 1e-8);
        agree("dispersion", model.goodness().dispersion(), fit.dispersion(), negligibleDispersion(fit) / AGREEMENT);
        agree("typical miss", saved.typicalMiss(), fit.typicalMiss(), 1e-6);
        agree("number of best fits", model.uniqueness().equals(fresh.uniqueness()));
        compareStatuses(
                StatusCheck.identical(model.determinacy(), model.limits(), fresh.determinacy(), fresh.limits()),
                cell -> List.of(model.status(cell), model.vanishes(cell)),
                cell -> List.of(fresh.status(cell), fresh.vanishes(cell)));
        auditEntries(saved, fit, exact);
        if (flaw == null) {
            auditUncertainty(saved, fit);
        }
        if (flaw == null && Boolean.TRUE.equals(saved.globalOptimum())) {
            agree("proof of the global optimum", fit.globalOptimum(job));
        }
        if (saved.holdout() != null) {
            unchecked.add("the holdout, whose seed is not saved");
        }
    }

    /** The dispersion of entries that miss by a billionth, which is as near as a fit converges. */
    private static double negligibleDispersion(Fit fit) {
        Observations rows = fit.fitted();
        return IntStream.range(0, rows.count())
                .mapToDouble(
                        row -> 1e-18 * rows.weight(row) * fit.model().family().information(Math.abs(rows.value(row))))
                .sum();
    }

    private void auditEntries(SavedFit saved, Fit fit, boolean exact) {
        if (!saved.separated().isEmpty() || !fit.separated().isEmpty()) {
            Set<Entry> separated = unplaced(fit.separated().stream());

            agree(
                    "separated entries",
                    !saved.separated().isEmpty() && separated.containsAll(unplaced(saved.separated().stream())));
            if (saved.separated().size() != fit.separated().size()) {
                // A fit on Spark lists one separated entry of each kind.
                unchecked.add("the number of separated entries, which is "
                        + fit.separated().size() + " on these data");
            }
        }
        List<Suspect> largest = saved.largestResiduals();
        if (!largest.isEmpty()) {

            List<Entry> entries = largest.stream().map(Suspect::entry).toList();
            agree(
                    "largest residuals",
                    areAmong(largest, entries(fit.fitted()), fit) && (exact || fit.areLargestResiduals(entries)));
        } else if (!exact) {
            unchecked.add("the largest residuals, of which none are listed");
        }
        if (saved.suspects() != null) {
            agree("fits of the gross errors", areAmong(saved.suspects(), entries(fit.given()), fit));
            unchecked.add("which entries are gross errors");
        }
    }

    private static Stream<Entry> entries(Observations rows) {
        return IntStream.range(0, rows.count()).mapToObj(rows.batch()::entry);
    }

    private static Set<Entry> unplaced(Stream<Entry> entries) {
        return entries.map(AlignedData::unplaced).collect(Collectors.toCollection(HashSet::new));
    }

    /** Whether each listed entry is one of the candidates, and stands beside its own fit. */
    private boolean areAmong(List<Suspect> listed, Stream<Entry> candidates, Fit fit) {
        Map<Entry, List<Suspect>> left = listed.stream()
                .collect(Collectors.groupingBy(
                        suspect -> AlignedData.unplaced(suspect.entry()),
                        HashMap::new,
                        Collectors.toCollection(ArrayList::new)));
        int[] rowAt = new int[data.rows().count()];
        IntStream.range(0, rowAt.length)
                .forEach(row -> rowAt[data.rows().batch().position(row)] = row);
        candidates
                .filter(entry -> left.containsKey(AlignedData.unplaced(entry)))
                .forEach(entry -> {
                    int row = rowAt[entry.position()];
                    double mean = data.rows().exposure(row)
                            * fit.model().determinedValue(data.rows().entries().index(row));
                    left.getOrDefault(AlignedData.unplaced(entry), new ArrayList<>())
                            .removeIf(suspect -> isNear(suspect.expected(), mean, 0));
                });
        return left.values().stream().allMatch(List::isEmpty);
    }

    private void auditUncertainty(SavedFit saved, Fit fit) {
        Covariance covariance = saved.covariance();
        if (covariance != null) {
            Covariance fresh = fit.covariance(job);
            compareCells(
                    "intervals",
                    "interval",
                    cell -> saved.model().determinacy().status(cell) != CellStatus.DETERMINED
                            || isNear(
                                    covariance.ofRow(saved.model()
                                            .determinacy()
                                            .columns()
                                            .row(cell)),
                                    fresh.ofRow(
                                            fit.model().determinacy().columns().row(cell)),
                                    0,
                                    1e-3));
        }
        SavedFit.Totals totals = saved.totals();
        if (totals != null) {
            SavedFit.Totals fresh = SavedFit.Totals.of(fit, !totals.byLabel().isEmpty(), totals.expected(), job);
            List<Optional<Estimate>> ours = listed(fresh);
            List<Optional<Estimate>> theirs = listed(totals);
            agree(
                    fit.model().family().isLinearInLogs() && !totals.expected()
                            ? "totals (sums of medians; a new fit gives expected totals)"
                            : "totals",
                    ours.size() == theirs.size()
                            && IntStream.range(0, ours.size()).allMatch(i -> isNear(theirs.get(i), ours.get(i))));
        }
    }

    private static List<Optional<Estimate>> listed(SavedFit.Totals totals) {
        return Stream.concat(
                        Stream.of(totals.overall()), totals.byLabel().stream().flatMap(List::stream))
                .toList();
    }

    private static boolean isNear(Optional<Estimate> saved, Optional<Estimate> fresh) {
        Estimate theirs = saved.orElse(SavedFit.NO_ESTIMATE);
        Estimate ours = fresh.orElse(SavedFit.NO_ESTIMATE);
        // An error comes from a solve, which is less accurate than a sum.
        double scale =
                Math.abs(ours.value()) + (Double.isFinite(ours.standardError()) ? 100 * ours.standardError() : 0);
        return isNear(theirs.value(), ours.value(), Math.abs(ours.value()) + scale / 100)
                && isNear(theirs.standardError(), ours.standardError(), scale)
                && isNear(theirs.lower(), ours.lower(), scale)
                && isNear(theirs.upper(), ours.upper(), scale);
    }

    /** Figures that do not exist agree. The floor is a size below which differences do not count in full. */
    private static boolean isNear(double saved, double fresh, double floor) {
        return isNear(saved, fresh, floor, AGREEMENT);
    }

    private static boolean isNear(double saved, double fresh, double floor, double share) {
        return Double.isFinite(saved)
                ? Math.abs(saved - fresh) <= share * (Math.abs(saved) + floor)
                : !Double.isFinite(fresh);
    }

    private void agree(String name, double saved, double fresh, double floor) {
        if (!isNear(saved, fresh, floor)) {
            fail("the " + name + " on these data is " + fresh + ", not " + saved);
        }
        recomputed.add(name);
    }

    private void agree(String name, boolean holds) {
        if (!holds) {
            fail("these data do not give its " + name);
        }
        recomputed.add(name);
    }

    private void fail(String reason) {
        flaw = flaw == null ? reason : flaw;
    }
}
