package io.github.rankone.relax.internal.nuclear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.Relaxation.Status;
import io.github.rankone.relax.Tensors;
import io.github.rankone.relax.internal.dense.Eigen;
import io.github.rankone.relax.internal.minors.Adjacency;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.minors.Propagation;
import io.github.rankone.relax.internal.minors.Slices;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dual certificate, the splitting and the interior-point method solve one and the same relaxation. */
class SolversAgreeTest {
    private final Job job = new Job(Settings.defaults());

    @ParameterizedTest
    @CsvSource({"7,12,false,30", "12,7,false,30", "10,10,true,12"})
    void onRandomTensors(int rows, int columns, boolean symmetric, int fewest) {
        int certified = 0;
        int split = 0;
        for (int seed = 0; seed < 30; seed++) {
            Entries entries =
                    Tensors.random(new int[] {rows, columns, 10}, symmetric, fewest + fewest * seed / 12, 0, seed);
            Minors minors = Minors.of(Slices.of(entries, job), new int[0], 1e-9, job);
            Adjacency adjacency = Adjacency.of(minors, job);
            Propagation propagation = new Propagation(minors, adjacency, job);
            int sign = minors.product(propagation.point(), minors.pivot()) < 0 ? -1 : 1;
            Optimum reference = new TraceProgram(minors, sign).solve(job);
            if (reference.status() != Status.OPTIMAL) {
                continue;
            }
            assertFeasibleWithItsObjective(entries, reference);
            Optimum splitting = new DouglasRachford(minors, sign).solve(300, job);
            if (splitting.status() == Status.OPTIMAL) {
                split++;
                assertFeasibleWithItsObjective(entries, splitting);
                assertThat(splitting.objective()).isCloseTo(reference.objective(), withinPercentage(1e-3));
            }
            if (propagation.isUnique() && DualCertificate.proves(minors, adjacency, propagation.point(), job)) {
                certified++;
                Optimum candidate = Optimum.rankOne(minors, propagation.point(), 0);
                assertThat(candidate.objective()).isCloseTo(reference.objective(), withinPercentage(1e-3));
                assertThat(minors.mismatch(reference.leading())).isLessThan(0.1);
                assertThat(splitting.status() != Status.OPTIMAL || minors.mismatch(splitting.leading()) < 1e-3)
                        .isTrue();
            }
        }
        assertThat(certified).isBetween(5, 29);
        assertThat(split).isGreaterThan(10);
    }

    /** Every pairwise minor vanishes, and the singular values add up to the objective. */
    private static void assertFeasibleWithItsObjective(Entries entries, Optimum optimum) {
        double[][] x = optimum.matrix().get();
        for (int s = 0; s < entries.count(); s++) {
            for (int t = 0; t < s; t++) {
                int[] first = entries.index(s);
                int[] second = entries.index(t);
                if (first[2] == second[2]) {
                    assertThat(entries.values()[s] * x[second[0]][second[1]])
                            .isCloseTo(entries.values()[t] * x[first[0]][first[1]], within(1e-6 * optimum.objective()));
                }
            }
        }
        double[] gram = new double[x.length * x.length];
        Arrays.setAll(
                gram,
                at -> IntStream.range(0, x[0].length)
                        .mapToDouble(j -> x[at % x.length][j] * x[at / x.length][j])
                        .sum());
        double norm = Arrays.stream(Eigen.of(x.length, gram).values())
                .map(square -> Math.sqrt(Math.max(0, square)))
                .sum();
        assertThat(norm).isCloseTo(optimum.objective(), withinPercentage(1e-3));
    }

    /** Moving weight from b to a keeps X and raises the trace, so Y·v = v has no solution, though I − Y may be definite. */
    @Test
    void noCertificateProvesAPointThatIsNotOptimal() {
        int certified = 0;
        for (int seed = 0; seed < 60; seed++) {
            int size = 1 + seed % 3;
            Entries entries = Tensors.random(new int[] {size, size, 3}, false, 3 * size * size, 0, seed);
            Minors minors = Minors.of(Slices.of(entries, job), new int[0], 1e-9, job);
            Adjacency adjacency = Adjacency.of(minors, job);
            double[] point = new Propagation(minors, adjacency, job).point();
            certified += DualCertificate.proves(minors, adjacency, point, job) ? 1 : 0;
            double shift = 1 + Math.pow(10, -1 - seed % 5);
            Arrays.setAll(point, vertex -> vertex < minors.rows() ? point[vertex] * shift : point[vertex] / shift);
            assertThat(DualCertificate.proves(minors, adjacency, point, job))
                    .as("seed %d", seed)
                    .isFalse();
        }
        assertThat(certified).isGreaterThan(40);
    }

    @Test
    void aLooseToleranceDoesNotChangeTheOptimum() {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double noise = Math.pow(10, -2 - seed % 3);
            Entries exact = Tensors.random(new int[] {8, 8, 8}, false, 110, 0, seed);
            Entries entries = exact.withValues(Arrays.stream(exact.values())
                    .map(value -> value * (1 + noise * random.nextDouble(-1, 1)))
                    .toArray());
            Minors minors = Minors.of(Slices.of(entries, job), new int[0], 0.1, job);
            Optimum reference = new TraceProgram(minors, 1).solve(job);
            assertThat(NuclearMethod.solve(minors, 0.1, job).relaxation().objective())
                    .as("seed %d", seed)
                    .isCloseTo(reference.objective(), withinPercentage(1e-4));
        }
    }
}
