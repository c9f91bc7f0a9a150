package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.Prediction;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The error to expect on the missing cells, where it differs from that on held-out entries. */
final class MissingError {

    private static final int PROBES = 4000;

    private MissingError() {}

    /**
     * The missing cells may lie in gaps, or with labels that have few entries, while the held-out ones lie where the data are. The
     * calibrated intervals know of both. So the error grows as their mean square width does, from the one kind of cell to the other.
     */
    static double of(
            double heldOutError,
            Ensemble answer,
            List<Trial> trials,
            Given given,
            Predicate<int[]> hasNumber,
            long seed) {
        Entries entries = given.entries();
        SplittableRandom random = new SplittableRandom(seed);
        List<int[]> missing = given.missing(Stream.generate(() ->
                        Arrays.stream(entries.shape()).map(random::nextInt).toArray())
                .limit(PROBES)
                .filter(hasNumber));
        Calibration calibration = answer.calibration();
        double heldOut = trials.stream()
                .flatMapToDouble(trial -> {
                    Ensemble own = new Ensemble(List.of(trial.posterior().terms()), answer.scale(), calibration);
                    return Arrays.stream(trial.positions())
                            .filter(at -> random.nextInt(trial.positions().length) < PROBES)
                            .mapToDouble(at -> squaredWidth(own, entries.index(at), given));
                })
                .average()
                .orElseThrow();
        double ratio = missing.stream()
                        .mapToDouble(index -> squaredWidth(answer, index, given))
                        .average()
                        .orElse(0)
                / heldOut;
        return heldOutError * (ratio > 1 && Double.isFinite(ratio) ? Math.sqrt(ratio) : 1);
    }

    /** An interval counts only as far as the data's own range, since a few that are huge say little about the errors. */
    private static double squaredWidth(Ensemble models, int[] index, Given given) {
        Prediction prediction = models.predict(index);
        return Math.pow(Math.min(2, (prediction.upper() - prediction.lower()) / given.size()), 2);
    }
}
