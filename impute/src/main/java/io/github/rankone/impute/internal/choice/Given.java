package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.internal.model.Sample;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of an imputation, each with a weight and a fold.
 *
 * @param weights positive, with the mean 1
 * @param repeats for each entry, the number of entries in its cell
 * @param byStretch whether the folds hold whole stretches
 * @param size the largest absolute value, by which values are divided before they are squared
 * @param floor below which no estimate is given: 0 for data without negative values
 */
record Given(
        Entries entries,
        double[] values,
        double[] weights,
        int[] repeats,
        byte[] folds,
        boolean byStretch,
        double size,
        double floor) {

    /** The rows are sorted by cell. The folds hold stretches if there are gaps to stand for. */
    static Given of(Observations rows, Gaps.@Nullable Found gaps, long seed) {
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
        return new Given(
                entries,
                values,
                weights,
                repeats(entries),
                Folds.of(entries, gaps, seed),
                gaps != null,
                Math.max(range.getMax(), -range.getMin()),
                range.getMin() < 0 ? Double.NEGATIVE_INFINITY : 0);
    }

    private static int[] repeats(Entries entries) {
        int[] repeats = new int[entries.count()];
        for (int from = 0, to = 1; from < repeats.length; to++) {
            if (to == repeats.length || !Sample.shareCell(entries, from, to)) {
                Arrays.fill(repeats, from, to, to - from);
                from = to;
            }
        }
        return repeats;
    }

    Given withFolds(Gaps.Found gaps, long seed) {
        return new Given(entries, values, weights, repeats, Folds.of(entries, gaps, seed), true, size, floor);
    }

    int count() {
        return values.length;
    }

    /** Those of some cells that have no entry, each once. */
    List<int[]> missing(Stream<int[]> cells) {
        Map<Long, int[]> byHash = new LinkedHashMap<>();
        cells.forEach(cell -> byHash.put(CellSet.hash(cell), cell));
        IntStream.range(0, count()).forEach(position -> byHash.remove(CellSet.hash(entries.index(position))));
        return List.copyOf(byHash.values());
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

    /** The repeats of a cell share one entry's weight, since they all deviate alike from the model. No fold is left out for −1. */
    double[] weightsWithout(int fold) {
        return IntStream.range(0, count())
                .mapToDouble(at -> folds[at] == fold ? 0 : weights[at] / repeats[at])
                .toArray();
    }

    /** About so many of the entries, drawn at random. */
    Given thinned(int wanted, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] kept = IntStream.range(0, count())
                .filter(at -> random.nextInt(count()) < wanted)
                .toArray();
        return of(new Observations(new Batch(entries.select(kept), null), Gather.of(weights, kept), null), null, seed);
    }

    /** The number of labels in all modes together. */
    long labels() {
        return Arrays.stream(entries.shape()).asLongStream().sum();
    }
}
