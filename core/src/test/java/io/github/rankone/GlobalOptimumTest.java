package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The proof that a least-squares fit is the best one. */
class GlobalOptimumTest {
    private static final FitSettings SQUARES = FitSettings.defaults().withLoss(Loss.SQUARES);

    private static Entries noisy(
            int size, int order, int count, Instances.Distribution factors, double noise, long seed) {
        int[] shape = IntStream.range(0, order).map(mode -> size).toArray();
        Entries exact = Instances.of(new Instances.Recipe(
                        shape, seed % 5 == 4 && size > 9, Instances.Pattern.UNIFORM, count, factors, 0, seed))
                .entries();
        SplittableRandom random = new SplittableRandom(seed);
        return exact.withValues(Arrays.stream(exact.values())
                .map(value -> value + noise * random.nextGaussian())
                .toArray());
    }

    @ParameterizedTest
    @CsvSource({"10, 200, 0.02", "100, 2000, 0.005"})
    void smallNoiseIsProved(int size, int count, double noise) {
        for (int seed = 0; seed < 10; seed++) {
            Fitted fit =
                    (Fitted) RankOne.fit(noisy(size, 3, count, Instances.Distribution.SIGNED, noise, seed), SQUARES);
            assertThat(fit.globalOptimum()).as("seed %d", seed).isTrue();
        }
    }

    /** Alternating least squares from random starts finds the local minima, and each is put to the proof. */
    @Test
    void noLocalMinimumThatAnotherStartBeatsIsProved() {
        int proved = 0;
        int beaten = 0;
        for (int seed = 0; seed < 240; seed++) {
            Instances.Distribution factors =
                    seed % 3 == 0 ? Instances.Distribution.NORMAL : Instances.Distribution.SIGNED;
            Entries entries =
                    noisy(4, 2 + seed % 2, seed % 2 == 0 ? 11 : 22, factors, 0.01 * Math.pow(3, seed / 6 % 5), seed);
            if (!(RankOne.fit(entries, SQUARES) instanceof Fit fit)) {
                continue;
            }
            SplittableRandom random = new SplittableRandom(seed);
            List<Fit> minima = new ArrayList<>(List.of(fit));
            for (int start = 0; start < 8; start++) {
                minima.add(at(alternate(entries, random), fit));
            }
            double least = minima.stream()
                    .mapToDouble(Fit::deviance)
                    .filter(Double::isFinite)
                    .min()
                    .orElseThrow();
            for (Fit minimum : minima) {
                boolean worse = !(minimum.deviance() <= least * (1 + 1e-8) + 1e-20);
                assertThat(worse && minimum.globalOptimum()).as("seed %d", seed).isFalse();
                beaten += worse ? 1 : 0;
                proved += minimum.globalOptimum() ? 1 : 0;
            }
        }
        assertThat(proved).isGreaterThan(300);
        assertThat(beaten).isGreaterThan(300);
    }

    private static Fit at(Factors factors, Fit like) {
        FitModel moved = like.model().with(factors);
        return Fitting.restore(
                moved,
                new Covariances.Request(false, IntervalSettings.USUAL, Definitions.CURRENT),
                like.given(),
                like.kept(),
                Job.unlimited(1));
    }

    private static Factors alternate(Entries entries, SplittableRandom random) {
        double[][] factors = new double[entries.order()][];
        Arrays.setAll(factors, mode -> random.doubles(entries.size(mode), -1, 1).toArray());
        for (int step = 0; step < 600; step++) {
            int mode = step % factors.length;
            double[] products = new double[entries.size(mode)];
            double[] squares = new double[products.length];
            for (int entry = 0; entry < entries.count(); entry++) {
                double others = 1;
                for (int other = 0; other < factors.length; other++) {
                    others *= other == mode ? 1 : factors[other][entries.indices(other)[entry]];
                }
                products[entries.indices(mode)[entry]] += others * entries.values()[entry];
                squares[entries.indices(mode)[entry]] += others * others;
            }
            Arrays.setAll(factors[mode], index -> squares[index] > 0 ? products[index] / squares[index] : 0);
        }
        return Factors.of(factors, null, 1, false);
    }

    @Test
    void theSecondSingularVectorIsASaddleAndIsNotProved() {
        Fit fit = (Fit) RankOne.fit(PartialTensor.of(new double[][] {{5, 3}, {3, 5}}), SQUARES);
        Fit second = at(Factors.of(new double[][] {{1, -1}, {1, -1}}, null, 1, false), fit);
        assertThat(fit.isSaddle(Job.unlimited(1))).isFalse();
        assertThat(second.isSaddle(Job.unlimited(1))).isTrue();
        assertThat(second.globalOptimum()).isFalse();
    }
}
