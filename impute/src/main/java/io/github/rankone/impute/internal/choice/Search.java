package io.github.rankone.impute.internal.choice;

import io.github.rankone.LimitException;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Transform;
import io.github.rankone.impute.Validation;
import io.github.rankone.impute.internal.model.Posterior;
import io.github.rankone.impute.internal.model.TermSum;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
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

    /** If gaps hold more than this share of the missing cells, all folds are of stretches. Otherwise a few more are. */
    private static final double MOSTLY_GAPS = 0.6;

    private static final int GAP_FOLDS = 4;

    /** The held-out entries that are kept for a plot. */
    private static final int PLOTTED = 1000;

    /** A mode counts as ordered if neighbouring labels have a higher correlation. */
    private static final double ORDERED = 0.5;

    /**
     * What the held-out entries show beside their errors.
     *
     * @param pairs some of them, each as its estimate and its value
     * @param dominantValue that of an entry which makes up most of the error, or NaN
     */
    public record Examples(double[][] pairs, double dominantValue) {
        public static final Examples NONE = new Examples(new double[0][], Double.NaN);
    }

    public record Found(Ensemble ensemble, List<Integer> orderedModes, Validation validation, Examples heldOut) {}

    private Search() {}

    /** The labels must be in their natural order, and the rows sorted by cell. Throws {@link LimitException} at a limit, and if the entries are too few. */
    public static Found run(Observations rows, ImputeSettings settings, Job job) {
        requireEnough(rows.count(), "there are only " + rows.count());
        Gaps.Found gaps = Gaps.of(rows.entries());
        Given given = Given.of(rows, gaps != null && gaps.share() > MOSTLY_GAPS ? gaps : null, settings.seed());
        job.progress("choosing the model");
        CrossValidation trials = new CrossValidation(given, settings, job);
        Choice choice = Choice.of(trials, settings, job);
        Candidate candidate = choice.candidate();

        job.progress("fitting without each fold");
        int folds = Math.max(choice.trials().size(), members(given));
        List<Trial> finished = choice.unstuck(trials.finish(candidate, choice.trials(), folds), given);
        HeldOut held = new HeldOut(given, finished);
        requireEnough(held.count(), "only " + held.count() + " of them share their labels with other entries");
        Calibration plain = held.calibration(settings.rank().isEmpty());
        Calibration calibration = gaps == null || given.byStretch()
                ? plain
                : withGaps(plain, trials.inStretches(gaps), gaps.gaps(), candidate, job);

        job.progress("fitting all entries");
        List<Posterior> fitted = trials.withAllEntries(candidate, finished);
        Scale scale = trials.scale(candidate);
        double singleError = held.error(calibration::blend);
        double error = singleError;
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
        Ensemble answer = new Ensemble(members, scale, calibration.narrowed(error > 0 ? error / singleError : 1));
        double meanError = held.error(estimate -> calibration.mean());
        // Where the models know nothing they fall back on their priors, which do about as well as the mean.
        double missingError = Math.min(
                Math.max(error, meanError),
                MissingError.of(
                        error, answer, finished, given, Links.of(given.entries(), job)::reach, settings.seed()));
        return new Found(
                answer,
                orderedModes(fitted, given.entries().order()),
                new Validation(
                        held.count(), error, missingError, rankOneError(trials, candidate, folds, finished), meanError),
                new Examples(held.pairs(PLOTTED, calibration), held.dominantValue()));
    }

    /** Further models, fitted without whole stretches, give the cells in gaps their own intervals. */
    private static Calibration withGaps(
            Calibration plain, CrossValidation trials, Gaps gaps, Candidate candidate, Job job) {
        job.progress("fitting without whole stretches");
        Candidate quick =
                new Candidate(candidate.transform(), Math.min(candidate.terms(), Choice.TERMS), candidate.stepwise());
        HeldOut held = new HeldOut(
                trials.given,
                trials.begin(List.of(quick), Math.min(GAP_FOLDS, members(trials.given)))
                        .get(0));
        int[][] places = Arrays.stream(trials.given.entries().shape())
                .mapToObj(size -> IntStream.range(0, size).toArray())
                .toArray(int[][]::new);
        return held.count() < HeldOut.FEWEST ? plain : plain.with(gaps, places, held.reach());
    }

    private static void requireEnough(int entries, String found) {
        if (entries < HeldOut.FEWEST) {
            throw new LimitException("a 95% interval needs " + HeldOut.FEWEST + " entries that can be held out, and "
                    + found + "; rankone complete and rankone fit take any number of entries");
        }
    }

    /** The errors within a stretch go together, so folds of stretches say less and more of them are needed. */
    private static int members(Given given) {
        int affordable = (given.byStretch() ? Folds.COUNT : 1) * MEMBER_ENTRIES / given.count();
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
    private static double rankOneError(CrossValidation trials, Candidate chosen, int folds, List<Trial> finished) {
        List<Trial> all = trials.begin(List.of(new Candidate(Transform.NONE, 1, chosen.stepwise())), folds)
                .get(0);
        return new HeldOut(
                        trials.given,
                        finished.stream().map(trial -> all.get(trial.fold())).toList())
                .error(estimate -> estimate);
    }
}
