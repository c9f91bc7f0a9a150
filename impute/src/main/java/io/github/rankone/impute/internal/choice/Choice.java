package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Transform;
import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kind of model that predicts held-out entries best, with its trials so far. */
record Choice(Candidate candidate, List<Trial> trials) {

    /** Terms that are not needed fade, so a model starts with this many, and with twice as many if none fades. */
    static final int TERMS = 16;

    /** Candidates are compared on about so many held-out entries, or on all folds. */
    private static final int COMPARED = 1000;

    /** Twice the terms take four times as long, so they must lower the squared error to this share. */
    private static final double WORTHWHILE = 0.96;

    /** So many entries, or a hundred for each label, are enough to choose a transform. */
    private static final int ENOUGH = 250_000;

    /** The stepwise start is always tried with up to this many labels, where it is cheap. */
    private static final int FEW_LABELS = 200;

    /** With more entries for each label, random rows find factors of mixed signs too. */
    private static final int STEPWISE_ENTRIES = 100;

    /** A start whose noise is this many times that of the best start has ended in a poor local optimum. */
    private static final double STUCK = 4;

    static Choice of(CrossValidation trials, ImputeSettings settings, Job job) {
        Given given = trials.given;
        int terms = settings.rank().orElse(TERMS);
        double least = Arrays.stream(given.values()).min().orElseThrow();
        List<Candidate> candidates = Stream.of(Transform.NONE, Transform.SQRT, Transform.LOG)
                .filter(transform -> settings.transform() == Transform.AUTO
                        ? Scale.takes(transform, least)
                        : transform == settings.transform())
                .map(transform -> new Candidate(transform, terms, false))
                .toList();
        long enough = Math.max(ENOUGH, 100 * given.labels());
        if (candidates.size() > 1 && given.count() > 2 * enough) {
            candidates = List.of(best(
                            new CrossValidation(given.thinned((int) enough, settings.seed()), settings, job),
                            candidates)
                    .candidate);
        }
        Choice best = best(trials, candidates);
        if (needsStepwise(trials)) {
            job.progress("growing a model term by term");
            best = best.orBetter(best(trials, List.of(new Candidate(Transform.NONE, terms, true))), 1, given);
        }
        if (settings.rank().isEmpty()
                && !best.candidate.stepwise()
                && best.trials.stream().allMatch(trial -> trial.posterior().rank() >= TERMS - 1)) {
            job.progress("trying more terms");
            best = best.orBetter(
                    best(trials, List.of(new Candidate(best.candidate.transform(), 2 * TERMS, false))),
                    WORTHWHILE,
                    given);
        }
        return best;
    }

    private static Choice best(CrossValidation trials, List<Candidate> candidates) {
        List<List<Trial>> begun = trials.begin(candidates, comparedFolds(trials.given));
        return IntStream.range(0, candidates.size())
                .mapToObj(at -> new Choice(candidates.get(at), begun.get(at)))
                .reduce((one, other) -> one.orBetter(other, 1, trials.given))
                .orElseThrow();
    }

    private static int comparedFolds(Given given) {
        // The errors within a stretch go together, so one fold of stretches would choose by chance.
        return Math.min(Folds.COUNT, (given.byStretch() ? 3 : 1) + COMPARED * Folds.COUNT / (given.count() + 1));
    }

    /** Whether three modes may have factors of mixed signs. If a single term from random rows beats the mean, they have not. */
    private static boolean needsStepwise(CrossValidation trials) {
        Given given = trials.given;
        if (!given.isSigned() || given.entries().order() < 3 || given.count() > STEPWISE_ENTRIES * given.labels()) {
            return false;
        }
        HeldOut one = new HeldOut(given, best(trials, List.of(new Candidate(Transform.NONE, 1, false))).trials);
        double mean = given.mean();
        return given.labels() <= FEW_LABELS || one.error(estimate -> estimate) > 0.95 * one.error(estimate -> mean);
    }

    /** The other choice if its squared error is below a share of this one's. */
    private Choice orBetter(Choice other, double share, Given given) {
        return other.meanSquaredError(given) < share * meanSquaredError(given) ? other : this;
    }

    private double meanSquaredError(Given given) {
        List<Trial> kept = unstuck(trials, given);
        return kept.stream().mapToDouble(trial -> trial.squaredError(given)).sum()
                / kept.stream().mapToInt(trial -> trial.positions().length).sum();
    }

    /**
     * Leaves out the trials that are stuck, as judged by their own entries and not by the held-out ones. Only the stepwise
     * start either succeeds or fails. If the others have too few held-out entries for an interval, all are kept.
     */
    List<Trial> unstuck(List<Trial> all, Given given) {
        double lowest = all.stream()
                .mapToDouble(trial -> trial.posterior().noise())
                .min()
                .orElseThrow();
        List<Trial> kept = all.stream()
                .filter(trial -> !candidate.stepwise() || trial.posterior().noise() < STUCK * lowest)
                .toList();
        return new HeldOut(given, kept).count() >= HeldOut.FEWEST ? kept : all;
    }
}
