package io.github.rankone.impute.internal.choice;

import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The entries of an imputation, each with a weight and a fold.
 *
 * @param weights positive, with the mean 1
 * @param byFibre whether the folds hold whole fibres
 * @param size the largest absolute value, by which values are divided before they are squared
 * @param floor below which no estimate is given: 0 for data without negative values
 */
record Given(
        Entries entries, double[] values, double[] weights, byte[] folds, boolean byFibre, double size, double floor) {

    static Given of(Observations rows, long seed) {
        Entries entries = rows.entries();
        double[] values = entries.values().length == entries.count()
                ? entries.values()
                : Arrays.copyOf(entries.values(), entries.count());
        double[] weights = new double[values.length];
        Arrays.setAll(weights, rows::weight);
        double heaviest = Arrays.stream(weights).max().orElseThrow();
        double average = Arrays.stream(weights)
                .map(weight -> weight / heaviest)
                .average()
                .orElseThrow();
        Arrays.setAll(weights, position -> Math.max(Double.MIN_NORMAL, weights[position] / heaviest / average));
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        int along = Folds.missingFibres(entries);
        return new Given(
                entries,
                values,
                weights,
                Folds.of(entries, along, seed),
                along >= 0,
                Math.max(range.getMax(), -range.getMin()),
                range.getMin() < 0 ? Double.NEGATIVE_INFINITY : 0);
    }

    int count() {
        return values.length;
    }

    /** The weighted mean. */
    double mean() {
        return size
                * IntStream.range(0, count())
                        .mapToDouble(at -> weights[at] * (values[at] / size))
                        .average()
                        .orElseThrow();
    }

    /** Whether both signs are common. */
    boolean isSigned() {
        long negative = Arrays.stream(values).filter(value -> value < 0).count();
        return Math.min(negative, count() - negative) > count() / 4;
    }

    double[] scaled(Scale scale) {
        return Arrays.stream(values).map(scale::toModel).toArray();
    }

    double[] weightsWithout(int fold) {
        return IntStream.range(0, count())
                .mapToDouble(at -> folds[at] == fold ? 0 : weights[at])
                .toArray();
    }

    /** About so many of the entries, drawn at random. */
    Given thinned(int wanted, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] kept = IntStream.range(0, count())
                .filter(at -> random.nextInt(count()) < wanted)
                .toArray();
        return of(new Observations(new Batch(entries.select(kept), null), Gather.of(weights, kept), null), seed);
    }

    /** The number of labels in all modes together. */
    long labels() {
        return Arrays.stream(entries.shape()).asLongStream().sum();
    }
}
