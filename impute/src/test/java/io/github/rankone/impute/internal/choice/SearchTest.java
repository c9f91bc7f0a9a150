package io.github.rankone.impute.internal.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.PartialTensor;
import io.github.rankone.impute.ImputeSettings;
import io.github.rankone.impute.Prediction;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every figure is recomputed on cells that the search never saw. */
class SearchTest {

    private static final int SIZE = 20;
    private static final List<int[]> CELLS = IntStream.range(0, SIZE * SIZE * SIZE)
            .mapToObj(cell -> new int[] {cell / SIZE / SIZE, cell / SIZE % SIZE, cell % SIZE})
            .toList();

    private final SplittableRandom random = new SplittableRandom(1);

    private record Score(Search.Found found, double error, double covered, double largeCovered, double least) {}

    private static Score score(ToDoubleFunction<int[]> measure, Predicate<int[]> shown, int threads) {
        PartialTensor.Builder builder = PartialTensor.builder(SIZE, SIZE, SIZE);
        Map<Boolean, List<int[]>> split = CELLS.stream().collect(Collectors.partitioningBy(shown));
        split.get(true).forEach(cell -> builder.add(measure.applyAsDouble(cell), cell));
        Search.Found found = Search.run(
                new Observations(new Batch(Entries.of(builder.build()), null), null, null),
                ImputeSettings.defaults(),
                Job.unlimited(threads));
        double misses = 0;
        double squares = 0;
        double covered = 0;
        List<double[]> byEstimate = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (int[] cell : split.get(false)) {
            double value = measure.applyAsDouble(cell);
            Prediction estimate = found.ensemble().predict(cell);
            misses += Math.pow(estimate.value() - value, 2);
            squares += value * value;
            covered += estimate.lower() <= value && value <= estimate.upper() ? 1 : 0;
            byEstimate.add(
                    new double[] {estimate.value(), estimate.lower() <= value && value <= estimate.upper() ? 1 : 0});
            least = Math.min(least, estimate.lower());
        }
        return new Score(
                found,
                Math.sqrt(misses / squares),
                covered / split.get(false).size(),
                byEstimate.stream()
                        .sorted(Comparator.comparingDouble(pair -> -pair[0]))
                        .limit(byEstimate.size() / 5)
                        .mapToDouble(pair -> pair[1])
                        .average()
                        .orElseThrow(),
                least);
    }

    private ToDoubleFunction<int[]> planted(int rank, double shift) {
        double[][] factors = Stream.generate(() -> IntStream.range(0, 3 * SIZE)
                        .mapToDouble(label -> shift + random.nextGaussian())
                        .toArray())
                .limit(rank)
                .toArray(double[][]::new);
        return cell -> Arrays.stream(factors)
                .mapToDouble(term -> term[cell[0]] * term[SIZE + cell[1]] * term[2 * SIZE + cell[2]])
                .sum();
    }

    @Test
    void signedTermsAreRecoveredFromFewEntries() {
        ToDoubleFunction<int[]> truth = planted(3, 0);
        Score score = score(
                cell -> truth.applyAsDouble(cell) + 0.017 * random.nextGaussian(),
                cell -> random.nextDouble() < 0.12,
                2);
        assertThat(score.error).isLessThan(0.03);
        assertThat(score.found.ensemble().rank()).isEqualTo(3);
    }

    @Test
    void intervalsAndTheStatedErrorHoldUnderSkewedNoiseThatGrowsWithTheValue() {
        ToDoubleFunction<int[]> truth = planted(2, 1);
        Score score = score(
                cell -> Math.abs(truth.applyAsDouble(cell)) * (0.7 + 0.3 * random.nextExponential()),
                cell -> random.nextDouble() < 0.4,
                2);
        assertThat(score.covered).isBetween(0.92, 0.98);
        assertThat(score.found.validation().error()).isCloseTo(score.error, withinPercentage(25));
        assertThat(score.largeCovered).isBetween(0.9, 0.99);
        assertThat(score.least).isNotNegative();
    }

    @Test
    void onlyASmoothModeIsOrdered() {
        double[] sizes = random.doubles(2L * SIZE, 1, 3).toArray();
        Score score = score(
                cell -> sizes[cell[0]] * sizes[SIZE + cell[1]] * (2 + Math.sin(cell[2] / 4.0))
                        + 0.1 * random.nextGaussian(),
                cell -> random.nextDouble() < 0.05,
                2);
        assertThat(score.found.orderedModes()).containsExactly(2);
    }

    @Test
    void noiseIsPredictedAsWellAsByItsMean() {
        assertThat(score(cell -> 3 + random.nextGaussian(), cell -> random.nextDouble() < 0.04, 2).error)
                .isLessThan(1.03 / Math.sqrt(10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.6})
    void cellsOfMissingFibresAreCoveredWhateverTheirShare(double share) {
        ToDoubleFunction<int[]> truth = planted(2, 3);
        double[] own = random.doubles(SIZE * SIZE, -3, 3).toArray();
        double[] chance = random.doubles(SIZE * SIZE).toArray();
        Score score = score(
                cell -> truth.applyAsDouble(cell) + own[SIZE * cell[0] + cell[1]] + 0.1 * random.nextGaussian(),
                cell -> chance[SIZE * cell[0] + cell[1]] > share && random.nextDouble() < 0.7,
                2);
        assertThat(score.covered).isGreaterThan(0.9);
        assertThat(score.found.validation().missingError()).isBetween(score.error / 1.5, score.error * 1.7);
    }

    @Test
    void labelsWithFewEntriesRaiseTheExpectedError() {
        ToDoubleFunction<int[]> truth = planted(4, 1);
        Score score = score(
                cell -> truth.applyAsDouble(cell) + 0.1 * random.nextGaussian(),
                cell -> cell[0] % 2 == 0 ? random.nextBoolean() : cell[1] == cell[0] && cell[2] == 3,
                2);
        assertThat(score.found.validation().missingError()).isBetween(score.error / 2, score.error * 2);
    }

    @Test
    void aLargeOffsetHidesNothing() {
        ToDoubleFunction<int[]> truth = planted(2, 1);
        Score score = score(
                cell -> 1e9 + truth.applyAsDouble(cell) + 0.1 * random.nextGaussian(),
                cell -> random.nextDouble() < 0.2,
                2);
        assertThat(score.error * 1e9).isLessThan(0.15);
        assertThat(score.found.orderedModes()).isEmpty();
    }

    @Test
    void theThreadsChangeNothing() {
        ToDoubleFunction<int[]> truth = planted(2, 4);
        Predicate<int[]> shown = cell -> Arrays.hashCode(cell) % 23 == 0;
        assertThat(score(truth, shown, 1).error).isEqualTo(score(truth, shown, 3).error);
    }

    @Test
    void wholeFibresAreHeldOutWhereWholeFibresAreMissing() {
        PartialTensor.Builder builder = PartialTensor.builder(SIZE, SIZE, SIZE);
        CELLS.stream().filter(cell -> (cell[0] + 2 * cell[2]) % 3 > 0).forEach(cell -> builder.add(1, cell));
        Entries entries = Entries.of(builder.build());
        byte[] folds = Folds.of(entries, Gaps.of(entries), 1);
        Map<Integer, Set<Byte>> byFibre = IntStream.range(0, folds.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        at -> SIZE * entries.index(at)[0] + entries.index(at)[2],
                        Collectors.mapping(at -> folds[at], Collectors.toSet())));
        assertThat(byFibre.values()).allMatch(own -> own.size() == 1);
        assertThat(Set.copyOf(byFibre.values())).hasSize(Folds.COUNT);
    }
}
