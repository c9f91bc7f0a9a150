package io.github.rankone.io.internal.result;

import io.github.rankone.CellStatus;
import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.Suspect;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.MedianMiss;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.table.CellSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of an {@link Audit} that concerns a fit. */
record FitAudit(Audit audit, AlignedData data, CellSpace space, Job job) {
    void run(FitFigures saved) {
        FitModel model = saved.model();
        Fit fit = data.restore(saved, saved.definitions(), job);
        FitModel fresh = FitFigures.over(space, fit.model());
        if (fit.isSaddle(job)) {
            audit.fail("the factors are no minimum: others beside them fit these data better");
        }
        audit.agree("degrees of freedom", model.goodness().degreesOfFreedom() == fit.degreesOfFreedom());
        // Where the fit is exact, what is left of the residuals is rounding.
        boolean exact = !(fit.meanMiss() > 1e-8);
        audit.agree(
                "dispersion",
                model.goodness().dispersion(),
                fit.dispersion(),
                negligibleDispersion(fit) / Audit.AGREEMENT);
        // A fit on Spark, which lists no residuals, takes its median from a histogram.
        double coarseness =
                saved.largestResiduals().isEmpty() ? MedianMiss.RESOLUTION * saved.typicalMiss() / Audit.AGREEMENT : 0;
        audit.agree("typical miss", saved.typicalMiss(), fit.typicalMiss(), 1e-2 + coarseness);
        if (saved.definitions() == Definitions.FIRST) {
            audit.skip(
                    "whether the typical miss, the totals and robust errors hold, since they keep the meaning of release 1.1 or earlier; a new fit corrects them");
        }
        if (saved.errors().singletons() > 0 || fit.covariances().errors().singletons() > 0) {
            audit.agree(
                    "number of singletons",
                    saved.errors().singletons() == fit.covariances().errors().singletons());
        }
        audit.agree("number of best fits", model.uniqueness().equals(fresh.uniqueness()));
        audit.compareStatuses(
                StatusCheck.identical(model.determinacy(), model.limits(), fresh.determinacy(), fresh.limits())
                        && StatusCheck.identical(
                                model.slopes().space(), fresh.slopes().space()),
                cell -> statuses(model, cell),
                cell -> statuses(fresh, cell));
        auditErrors(saved, fit.covariances(), exact);
        auditEntries(saved, fit, exact);
        double[] misfit = saved.misfit();
        if (misfit != null && !exact) {
            double[] again = fit.residuals().byColumn();
            double floor = Math.sqrt(fit.dispersion());
            audit.agree(
                    "misfit by label",
                    IntStream.range(0, space.columns().size()).allMatch(mode -> {
                        double[] theirs = model.determinacy().columns().byIndex(mode, misfit);
                        double[] ours = fresh.determinacy().columns().byIndex(mode, again);
                        return IntStream.range(0, ours.length)
                                .allMatch(index -> Audit.isNear(theirs[index], ours[index], floor));
                    }));
        }
        if (audit.holds()) {
            auditUncertainty(saved, fit, exact);
        }
        if (audit.holds() && Boolean.TRUE.equals(saved.globalOptimum())) {
            audit.agree("proof of the global optimum", fit.globalOptimum(job));
        }
        if (saved.holdout() != null) {
            audit.skip("the holdout, whose seed is not saved");
        }
    }

    /** With the covariates of some row, which the cell picks. */
    private double[] covariates(int[] cell) {
        return data.rows()
                .covariates(Math.floorMod(Arrays.hashCode(cell), data.rows().count()));
    }

    private List<Object> statuses(FitModel model, int[] cell) {
        return List.of(
                model.status(cell, covariates(cell)),
                model.vanishes(cell, covariates(cell)),
                model.determinacy().status(cell));
    }

    private void auditErrors(FitFigures saved, Covariances fresh, boolean exact) {
        if (saved.errors().kind() != ErrorModel.Kind.MODEL || fresh.errors().kind() != ErrorModel.Kind.MODEL) {
            audit.agree(
                    "kind of errors",
                    saved.errors().kind() == fresh.errors().kind()
                            && Arrays.equals(
                                    saved.errors().clusters(), fresh.errors().clusters())
                            && Arrays.equals(
                                    saved.errors().nested(), fresh.errors().nested())
                            && saved.errors().labelsWithoutError()
                                    == fresh.errors().labelsWithoutError()
                            && (exact
                                    || Arrays.equals(
                                            saved.errors().oneWay(),
                                            fresh.errors().oneWay())));
        }
        double[][] covariance = saved.slopes().covariance();
        if (covariance != null && !exact && !isNear(covariance, fresh.slopes().covariance())) {
            audit.fail("these data do not give its coefficients with their errors");
        }
        if (!saved.coefficients().isEmpty()) {
            audit.agree(
                    exact ? "coefficients" : "coefficients with their errors",
                    saved.model().slopes().space().rank()
                                    == fresh.model().slopes().space().rank()
                            && IntStream.range(0, saved.coefficients().size())
                                    .allMatch(j -> exact
                                            || isNear(
                                                    Optional.of(
                                                            saved.coefficients().get(j)),
                                                    Optional.of(
                                                            fresh.coefficients().get(j))))
                            && IntStream.range(0, saved.coefficients().size())
                                    .allMatch(j -> Audit.isNear(
                                            saved.coefficients().get(j).value(),
                                            fresh.coefficients().get(j).value(),
                                            0)));
        }
    }

    /** Each element is judged against the two standard errors that bound it. */
    private static boolean isNear(double[][] saved, double @Nullable [][] fresh) {
        return fresh != null
                && IntStream.range(0, saved.length)
                        .allMatch(row -> IntStream.range(0, saved.length)
                                .allMatch(column -> Audit.isNear(
                                        saved[row][column],
                                        fresh[row][column],
                                        Math.sqrt(fresh[row][row] * fresh[column][column]),
                                        1e-3)));
    }

    /** The dispersion of entries that miss by a billionth, which is as near as a fit converges. */
    private static double negligibleDispersion(Fit fit) {
        Observations rows = fit.fitted();
        return IntStream.range(0, rows.count())
                .mapToDouble(row -> 1e-18
                        * rows.weight(row)
                        * fit.model().family().information(rows.entries().magnitude(row)))
                .sum();
    }

    private void auditEntries(FitFigures saved, Fit fit, boolean exact) {
        if (!saved.separated().isEmpty() || !fit.separated().isEmpty()) {
            Set<Entry> separated = unplaced(fit.separated().stream());

            audit.agree(
                    "separated entries",
                    !saved.separated().isEmpty() && separated.containsAll(unplaced(saved.separated().stream())));
            if (saved.separated().size() != fit.separated().size()) {
                // A fit on Spark lists one separated entry of each kind.
                audit.skip("the number of separated entries, which is "
                        + fit.separated().size() + " on these data");
            }
        }
        List<Suspect> largest = saved.largestResiduals();
        if (!largest.isEmpty()) {

            List<Entry> entries = largest.stream().map(Suspect::entry).toList();
            audit.agree(
                    "largest residuals",
                    areAmong(largest, entries(fit.fitted()), fit)
                            && (exact || fit.residuals().areLargest(entries)));
        } else if (!exact) {
            audit.skip("the largest residuals, of which none are listed");
        }
        if (saved.suspects() != null) {
            audit.agree("fits of the gross errors", areAmong(saved.suspects(), entries(fit.given()), fit));
            audit.skip("which entries are gross errors");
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
                    Suspect mean = fit.model().beside(data.rows(), row);
                    double size = Math.hypot(mean.expected(), mean.expectedImaginary());
                    left.getOrDefault(AlignedData.unplaced(entry), new ArrayList<>())
                            .removeIf(suspect -> Audit.isNear(suspect.expected(), mean.expected(), size)
                                    && (Double.isNaN(size)
                                            || Audit.isNear(
                                                    suspect.expectedImaginary(), mean.expectedImaginary(), size)));
                });
        return left.values().stream().allMatch(List::isEmpty);
    }

    private void auditUncertainty(FitFigures saved, Fit fit, boolean exact) {
        Covariance covariance = saved.covariance();
        boolean sandwich = saved.errors().kind() != ErrorModel.Kind.MODEL;
        if (exact && (sandwich || !saved.coefficients().isEmpty())) {
            audit.skip("the errors, which in an exact fit are rounding");
        }
        if (covariance != null && !(exact && sandwich)) {
            // Scores may cancel within clusters, which leaves only rounding of a variance.
            double floor = sandwich ? 1e-6 / saved.model().goodness().dispersion() : 0;
            Covariance fresh = fit.covariance(job);
            audit.compareCells(
                    "intervals",
                    "interval",
                    cell -> saved.model().cells().statusOfSpan(cell, covariates(cell)) != CellStatus.DETERMINED
                            || Audit.isNear(
                                    variance(covariance, saved.model(), cell),
                                    variance(fresh, fit.model(), cell),
                                    floor,
                                    1e-3));
        }
        FitFigures.Totals totals = saved.totals();
        if (totals != null) {
            FitFigures.Totals fresh =
                    FitFigures.Totals.of(fit, !totals.byLabel().isEmpty(), totals.expected(), job);
            List<Optional<Estimate>> ours = listed(fresh);
            List<Optional<Estimate>> theirs = listed(totals);
            audit.agree(
                    fit.model().family().isLinearInLogs() && !totals.expected()
                            ? "totals (sums of medians; a new fit gives expected totals)"
                            : "totals",
                    ours.size() == theirs.size()
                            && IntStream.range(0, ours.size()).allMatch(i -> isNear(theirs.get(i), ours.get(i))));
        }
    }

    /** One that clusters have made negative counts as 0, since rounding may decide between the two. */
    private double variance(Covariance covariance, FitModel model, int[] cell) {
        double variance = covariance.of(model.cells().logarithm(cell, covariates(cell)));
        return Double.isNaN(variance) ? 0 : variance;
    }

    private static List<Optional<Estimate>> listed(FitFigures.Totals totals) {
        return Stream.concat(
                        Stream.of(totals.overall()), totals.byLabel().stream().flatMap(List::stream))
                .toList();
    }

    private static boolean isNear(Optional<Estimate> saved, Optional<Estimate> fresh) {
        Estimate theirs = saved.orElse(FitFigures.NO_ESTIMATE);
        Estimate ours = fresh.orElse(FitFigures.NO_ESTIMATE);
        // An error comes from a solve, which is less accurate than a sum.
        double scale =
                Math.abs(ours.value()) + (Double.isFinite(ours.standardError()) ? 100 * ours.standardError() : 0);
        return Audit.isNear(theirs.value(), ours.value(), Math.abs(ours.value()) + scale / 100)
                && Audit.isNear(theirs.standardError(), ours.standardError(), scale)
                && Audit.isNear(theirs.lower(), ours.lower(), scale)
                && Audit.isNear(theirs.upper(), ours.upper(), scale);
    }
}
