package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.internal.model.Posterior;
import io.github.rankone.impute.internal.model.Sample;
import io.github.rankone.impute.internal.model.Starts;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Chooses the transform, the start and the number of terms by held-out entries. Each model of the chosen kind is fitted
 * without another fold, which calibrates the intervals, and then goes on with all entries to become a member of the average.
 */
public final class Search {

    private static final int TERMS = 16;
    private static final int SWEEPS = 60;

    /** The sweeps that a model gets once its fold is back. */
    private static final int LAST_SWEEPS = 15;

    /** Candidates are compared on about so many held-out entries, or on all folds. */
    private static final int COMPARED = 1000;

    private static final int FEWEST_MEMBERS = 3;

    /** The entries that all members together may have before they become fewer. */
    private static final int MEMBER_ENTRIES = 100_000;

    /** The stepwise start costs a rank-1 fit for each term, and so is tried only below this many entries. */
    private static final int STEPWISE_ENTRIES = 10_000;

    /** A kind of model. */
    private record Candidate(Scale scale, int terms, boolean stepwise) {}

    private record Tried(Candidate candidate, List<Trial> trials) {
        double squaredError() {
            double sum = trials.stream().mapToDouble(Trial::squaredError).sum();
            return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
        }
    }

    private final Entries entries;
    private final double[] values;
    private final byte[] folds;
    private final long seed;
    private final Job job;

    private Search(Entries entries, long seed, Job job) {
        this.entries = entries;
        this.seed = seed;
        this.job = job;
        values = Arrays.copyOf(entries.values(), entries.count());
        folds = Folds.of(entries, seed);
    }

    /** For real entries of two modes or more, whose labels are in their natural order. One seed gives the same on any number of threads. */
    public static Ensemble impute(Entries entries, long seed, Job job) {
        return new Search(entries, seed, job).run();
    }

    private Ensemble run() {
        job.progress("choosing the model");
        int compared = Math.min(Folds.COUNT, 1 + COMPARED * Folds.COUNT / (values.length + 1));
        Tried best = candidates().stream()
                .map(candidate -> new Tried(candidate, trials(candidate, 0, compared)))
                .min(Comparator.comparingDouble(Tried::squaredError))
                .orElseThrow();
        if (!best.candidate.stepwise
                && best.trials.stream().allMatch(trial -> trial.posterior().rank() >= TERMS - 1)) {
            job.progress("trying more terms");
            Candidate larger = new Candidate(best.candidate.scale, 2 * TERMS, false);
            Tried other = new Tried(larger, trials(larger, 0, compared));
            best = other.squaredError() < best.squaredError() ? other : best;
        }
        job.progress("fitting");
        int members = Math.max(FEWEST_MEMBERS, Math.min(Folds.COUNT, MEMBER_ENTRIES / values.length));
        List<Trial> trials = new ArrayList<>(best.trials);
        trials.addAll(trials(best.candidate, compared, Math.max(compared, members)));
        Scale scale = best.candidate.scale;
        Sample all = new Sample(entries, scaled(scale), position -> true);
        Posterior[] fitted = new Posterior[trials.size()];
        job.parallel(
                fitted.length, at -> fitted[at] = trials.get(at).posterior().refined(all, 0, LAST_SWEEPS, job));
        return new Ensemble(
                List.of(fitted),
                scale,
                Calibration.of(trials, Arrays.stream(values).average().orElseThrow()));
    }

    private List<Candidate> candidates() {
        double least = Arrays.stream(values).min().orElseThrow();
        List<Candidate> candidates = new ArrayList<>();
        Arrays.stream(Transform.values())
                .filter(transform -> transform.suits(least))
                .forEach(transform -> candidates.add(new Candidate(Scale.of(transform, values), TERMS, false)));
        long negative = Arrays.stream(values).filter(value -> value < 0).count();
        if (Math.min(negative, values.length - negative) > values.length / 4
                && entries.order() > 2
                && values.length < STEPWISE_ENTRIES) {
            candidates.add(new Candidate(Scale.of(Transform.NONE, values), TERMS, true));
        }
        return candidates;
    }

    private double[] scaled(Scale scale) {
        return Arrays.stream(values).map(scale::toModel).toArray();
    }

    /** One trial for each of a range of folds. */
    private List<Trial> trials(Candidate candidate, int from, int to) {
        double[] scaled = scaled(candidate.scale);
        Trial[] trials = new Trial[to - from];
        job.parallel(trials.length, at -> {
            int fold = from + at;
            Sample sample = new Sample(entries, scaled, position -> folds[position] != fold);
            Posterior grown = candidate.stepwise ? Starts.stepwise(sample, candidate.terms, job) : null;
            Posterior posterior = grown != null
                    ? grown
                    : Starts.random(
                            sample, candidate.terms, SWEEPS, new SplittableRandom(seed * Folds.COUNT + fold), job);
            trials[at] = Trial.of(posterior, candidate.scale, entries, sample, position -> folds[position] == fold);
        });
        return List.of(trials);
    }
}
