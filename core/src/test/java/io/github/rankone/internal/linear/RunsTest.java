package io.github.rankone.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RunsTest {
    /** Next to a weight of 10²⁰, a run's mean has no digit left for a row of weight 1. */
    @Test
    void weightsThatDoublesCannotResolveAreNotAbsorbed() {
        int rows = 30_000;
        Design design = new Design(
                List.of(
                        new Term(IntStream.range(0, rows).map(row -> row / 3).toArray(), 0),
                        new Term(IntStream.range(0, rows).map(row -> row % 7).toArray(), rows / 3)),
                rows,
                rows / 3 + 7);
        Job job = Job.unlimited(1);
        double[] weights = new double[rows];
        Arrays.fill(weights, 1);
        weights[7] = 0;
        for (double heavy : new double[] {1e6, 1e20}) {
            weights[4] = heavy;
            LocalNormalMatrix matrix = new LocalNormalMatrix(design, weights, new Passes(design, job), job);
            assertThat(matrix.absorbed(matrix.diagonal()) != null).isEqualTo(heavy == 1e6);
        }
    }
}
