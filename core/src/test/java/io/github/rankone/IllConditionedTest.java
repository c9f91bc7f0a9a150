package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Patterns and roundings at which the normal equations lose the answer. */
class IllConditionedTest {
    /** A band of high order with one entry for each label has singular values down to 10⁻⁸ and below. */
    @Test
    void exactDataOnAThinBandAreCompleted() {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int size = 300;
            int[][] factors = new int[5][];
            Arrays.setAll(factors, mode -> random.ints(size + 6, 1, 10).toArray());
            PartialTensor.Builder builder = PartialTensor.builder(size + 6, size + 6, size + 6, size + 6, size + 6);
            List<int[]> cells = new ArrayList<>();
            for (int entry = 0; entry < 5 * size; entry++) {
                int[] cell = random.ints(5, entry / 5, entry / 5 + 6).toArray();
                cells.add(cell);
                builder.add(product(factors, cell), cell);
            }
            Outcome outcome = RankOne.complete(builder.build());
            assertThat(outcome).as("seed %d", seed).isInstanceOf(Completed.class);
            for (int[] cell : cells) {
                assertThat(((Completed) outcome).cell(cell).value())
                        .isCloseTo(product(factors, cell), withinPercentage(1e-7));
            }
        }
    }

    private static double product(int[][] factors, int[] cell) {
        return IntStream.range(0, cell.length)
                .mapToDouble(mode -> factors[mode][cell[mode]])
                .reduce(1, (a, b) -> a * b);
    }

    /** Six decimals are 10⁻⁹ of one value and half of another, and the weights are the squares of that. */
    @Test
    void roundedValuesOfVeryDifferentSizesAreCompleted() {
        for (int seed = 0; seed < 1500; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] factors = new double[4][];
            Arrays.setAll(
                    factors, mode -> random.doubles(3, -6, 2).map(Math::exp).toArray());
            PartialTensor.Builder builder = PartialTensor.builder(3, 3, 3, 3);
            for (int entry = 0; entry < 8 + seed % 8; entry++) {
                int[] cell = random.ints(4, 0, 3).toArray();
                double value =
                        100 * factors[0][cell[0]] * factors[1][cell[1]] * factors[2][cell[2]] * factors[3][cell[3]];
                builder.add(Math.rint(value * 1e6) / 1e6, cell);
            }
            assertThat(RankOne.complete(builder.build(), Settings.defaults().withDecimals(6)))
                    .as("seed %d", seed)
                    .isInstanceOf(Completed.class);
        }
    }
}
