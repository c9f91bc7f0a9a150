package io.github.rankone.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CurvatureBoundTest {
    @Test
    void theBoundLiesJustBelowTheQuotientWhereverARivalCanBe() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            double q = Math.exp(random.nextDouble(-6, 3)) * (random.nextBoolean() ? 1 : -1);
            double lowest = trial % 2 == 0 ? Double.NEGATIVE_INFINITY : -Math.exp(random.nextDouble(-4, 3));
            double least = lowest == Double.NEGATIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
            for (double t = Math.max(lowest, -1e5); t < 10; t += Math.max(0.01, -t / 100)) {
                if (Math.abs(t) > 1e-3) {
                    least = Math.min(least, (Math.pow(Math.exp(t) - 1, 2) - 2 * q * (Math.exp(t) - 1 - t)) / (t * t));
                }
            }
            assertThat(GlobalOptimum.leastCurvature(q, lowest))
                    .as("q %s from %s", q, lowest)
                    .isBetween(least - 0.6 * Math.abs(least) - q * q, least);
        }
    }
}
