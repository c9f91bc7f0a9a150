package io.github.rankone.impute.internal.choice;

import io.github.rankone.LimitException;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Transform;
import io.github.rankone.impute.Validation;
import io.github.rankone.impute.internal.model.Posterior;
import io.github.rankone.impute.internal.model.TermSum;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Observations;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the models of an imputation. Held-out entries choose the kind of model. Several of that kind are fitted, each without
 * another fold, and those folds calibrate the intervals and measure the error. Then each model goes on with all entries, and
 * the answer is their average.
 */
public final class Search {

    public static final int USUAL_TERMS = Choice.TERMS;

    private static final int FEWEST_MEMBERS = 3;

    /** The entries that all members together may have before they become fewer. */
    private static final int MEMBER_ENTRIES = 80_000;

    /** With more entries the models hardly differ, and one is enough. */
    private static final int SINGLE_ENTRIES = 2_000_000;

    /** The held-out entries that are kept for a plot. */
    private static final int PLOTTED = 1000;

    /** A mode counts as ordered if neighbouring labels have a higher correlation. */
    private static final double ORDERED = 0.5;

    /** The last is some held-out entries, each as its estimate and its value. */
    public record Found(Ensemble ensemble, List<Integer> orderedModes, Validation validation, double[][] heldOut) {}

    private Search() {}

    /** The labels must be in their natural order. Throws {@link LimitException} at a limit, and if the entries are too few. */
    public static Found run(Observations rows, ImputeSettings settings, Job job) {
        requireEnough(rows.count(), "there are only " + rows.count());
        Given given = Given.of(rows, settings.seed());
        job.progress("choosing the model");
        Trials trials = new Trials(given, settings.seed(), job);
        Choice choice = Choice.of(trials, settings, job);
        Candidate candidate = choice.candidate();

        job.progress("fitting without each fold");
        int folds = Math.max(choice.trials().size(), members(given));
        List<Trial> finished = choice.unstuck(trials.finish(candidate, choice.trials(), folds), given);
        HeldOut held = new HeldOut(given, finished);
        requireEnough(held.count(), "only " + held.count() + " of them share their labels with other entries");
        Calibration calibration = held.calibration(settings.rank().isEmpty());

        job.progress("fitting all entries");
        List<Posterior> fitted = trials.withAllEntries(candidate, finished);
        Scale scale = trials.scale(candidate);
        double error = held.error(calibration::blend);
        if (settings.rank().isPresent()) {
            fitted = List.of(Collections.min(fitted, Comparator.comparingDouble(Posterior::noise)));
        } else if (finished.size() > 1) {
            List<Ensemble> single = finished.stream()
                    .map(trial -> new Ensemble(List.of(trial.posterior().terms()), scale, calibration))
                    .toList();
            error = Averaging.errorOfAverage(error, held.meanSquare(), single, given, settings.seed());
        }
        if (!Double.isFinite(error) || !fitted.stream().allMatch(model -> Double.isFinite(model.noise()))) {
            throw new LimitException(
                    "the held-out entries give no finite error; they may all be 0, or the values may span too many orders of magnitude");
        }
        List<TermSum> members = fitted.stream()
                .map(model -> model.terms().standardised(settings.rank().orElse(1)))
                .toList();
        return new Found(
                new Ensemble(members, scale, calibration),
                orderedModes(fitted, given.entries().order()),
                new Validation(
                        held.count(),
                        error,
                        rankOneError(trials, candidate, folds, finished),
                        held.error(estimate -> calibration.mean())),
                held.pairs(PLOTTED, calibration));
    }

    private static void requireEnough(int entries, String found) {
        if (entries < HeldOut.FEWEST) {
            throw new LimitException("a 95% interval needs " + HeldOut.FEWEST + " entries that can be held out, and "
                    + found + "; rankone complete and rankone fit take any number of entries");
        }
    }

    /** The errors within a fibre go together, so folds of fibres say less and more of them are needed. */
    private static int members(Given given) {
        int affordable = (given.byFibre() ? Folds.COUNT : 1) * MEMBER_ENTRIES / given.count();
        return given.count() > SINGLE_ENTRIES ? 1 : Math.max(FEWEST_MEMBERS, Math.min(Folds.COUNT, affordable));
    }

    private static List<Integer> orderedModes(List<Posterior> models, int order) {
        return IntStream.range(0, order)
                .filter(mode -> models.stream()
                                .mapToDouble(model -> model.smoothness(mode))
                                .average()
                                .orElseThrow()
                        > ORDERED)
                .boxed()
                .toList();
    }

    /** The error of one term with the same priors, on the same held-out entries. */
    private static double rankOneError(Trials trials, Candidate chosen, int folds, List<Trial> finished) {
        List<Trial> all = trials.begin(List.of(new Candidate(Transform.NONE, 1, chosen.stepwise())), folds)
                .get(0);
        return new HeldOut(
                        trials.given,
                        finished.stream().map(trial -> all.get(trial.fold())).toList())
                .error(estimate -> estimate);
    }
}
