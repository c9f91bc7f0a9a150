package io.github.rankone.impute.internal.choice;

import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * What averaging gains. Each held-out entry is predicted by one model, while the answer is the average of several. For any
 * cell, the average's squared error is the models' mean squared error less their variance (the ambiguity decomposition of Krogh
 * and Vedelsby, 1995), and that variance can be measured on missing cells, without their values.
 */
final class Averaging {

    private static final int PROBES = 4000;

    /** Models that disagree more than this are extrapolating, which is no reason to claim a smaller error. */
    private static final double MOST_GAIN = 0.15;

    private Averaging() {}

    /** The error of the models' average, from that of a single one. Both are relative to the root of this mean square. */
    static double errorOfAverage(double single, double meanSquare, List<Ensemble> models, Given given, long seed) {
        Entries entries = given.entries();
        SplittableRandom random = new SplittableRandom(seed);
        // A probe is a given cell with one label from another entry, so the probes lie where the data do.
        List<int[]> probes = given.missing(Stream.generate(() -> {
                    int[] index = entries.index(random.nextInt(given.count()));
                    int mode = random.nextInt(index.length);
                    index[mode] = entries.indices(mode)[random.nextInt(given.count())];
                    return index;
                })
                .limit(PROBES));
        double variance = probes.stream()
                .mapToDouble(index -> variance(models, index, given.size()))
                .average()
                .orElse(0);
        return Math.max((1 - MOST_GAIN) * single, Math.sqrt(Math.max(0, single * single - variance / meanSquare)));
    }

    private static double variance(List<Ensemble> models, int[] index, double size) {
        double[] values = models.stream()
                .mapToDouble(model -> model.predict(index).value() / size)
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values)
                .map(value -> Math.pow(value - mean, 2))
                .average()
                .orElseThrow();
    }
}
