package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Transform;
import io.github.rankone.impute.internal.model.Posterior;
import io.github.rankone.impute.internal.model.Sample;
import io.github.rankone.impute.internal.model.SortedEntries;
import io.github.rankone.impute.internal.model.Starts;
import io.github.rankone.internal.job.Job;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Fits models without one fold each. The folds run side by side, and each has its own random numbers. */
final class CrossValidation {

    /** The sweeps with held noise, the sweeps before candidates are compared, and the sweeps of each later round. */
    private record Effort(int held, int first, int round) {}

    private static final Effort THOROUGH = new Effort(12, 28, 25);
    private static final Effort BRISK = new Effort(4, 10, 8);

    /** A single term settles within these. */
    private static final Effort ONE_TERM = new Effort(2, 6, 0);

    final Given given;
    private final SortedEntries sorted;
    private final Map<Transform, Scale> scales = new ConcurrentHashMap<>();
    private final ImputeSettings settings;
    private final Job job;

    CrossValidation(Given given, ImputeSettings settings, Job job) {
        this(given, new SortedEntries(given.entries(), job), settings, job);
    }

    private CrossValidation(Given given, SortedEntries sorted, ImputeSettings settings, Job job) {
        this.given = given;
        this.sorted = sorted;
        this.settings = settings;
        this.job = job;
    }

    /** The same entries in folds that stand for their gaps. */
    CrossValidation inStretches(Gaps.Found gaps) {
        return new CrossValidation(given.withFolds(gaps, settings.seed()), sorted, settings, job);
    }

    Scale scale(Candidate candidate) {
        return scales.computeIfAbsent(
                candidate.transform(),
                transform -> Scale.of(transform, given.values(), settings.rank().isEmpty()));
    }

    /** For each candidate, a trial on each of the first folds, taken far enough to compare them. */
    List<List<Trial>> begin(List<Candidate> candidates, int folds) {
        List<Trial> all = inParallel(candidates.size() * folds, at -> begin(candidates.get(at / folds), at % folds));
        return IntStream.range(0, candidates.size())
                .mapToObj(at -> all.subList(at * folds, (at + 1) * folds))
                .toList();
    }

    private Trial begin(Candidate candidate, int fold) {
        Sample sample = sample(candidate, given.weightsWithout(fold));
        SplittableRandom random = new SplittableRandom(settings.seed() * Folds.COUNT + fold);
        Effort effort = candidate.terms() == 1 ? ONE_TERM : effort(sample);
        Posterior posterior = candidate.stepwise()
                ? Starts.stepwise(sample, candidate.terms(), random, job)
                : Starts.random(sample, candidate.terms(), effort.held, random, job)
                        .refined(sample, effort.first, job);
        return Trial.of(given, fold, sample, scale(candidate), posterior);
    }

    /** A settled trial on each of the first folds. Some of them were begun already. */
    List<Trial> finish(Candidate candidate, List<Trial> begun, int folds) {
        return inParallel(folds, fold -> {
            Posterior start = (fold < begun.size() ? begun.get(fold) : begin(candidate, fold)).posterior();
            Sample sample = sample(candidate, given.weightsWithout(fold));
            return Trial.of(given, fold, sample, scale(candidate), start.settled(sample, effort(sample).round, job));
        });
    }

    /** The trials' models after they have gone on with all entries. */
    List<Posterior> withAllEntries(Candidate candidate, List<Trial> trials) {
        Sample all = sample(candidate, given.weightsWithout(-1));
        Posterior[] fitted = new Posterior[trials.size()];
        job.parallel(
                fitted.length, at -> fitted[at] = trials.get(at).posterior().refined(all, effort(all).round, job));
        return List.of(fitted);
    }

    private static Effort effort(Sample sample) {
        return sample.isSmall() ? THOROUGH : BRISK;
    }

    private Sample sample(Candidate candidate, double[] weights) {
        return new Sample(sorted, given.scaled(scale(candidate)), weights);
    }

    private List<Trial> inParallel(int count, IntFunction<Trial> task) {
        Trial[] trials = new Trial[count];
        job.parallel(count, at -> trials[at] = task.apply(at));
        return List.of(trials);
    }
}
