package io.github.rankone.impute.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.PartialTensor;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowsTest {

    private static final int RANK = 5;

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void theSumsOfALabelAreThoseOverItsEntries(int order) {
        SplittableRandom random = new SplittableRandom(order);
        int[] shape = IntStream.range(0, order).map(mode -> 3 + mode).toArray();
        PartialTensor.Builder builder = PartialTensor.builder(shape);
        IntStream.range(0, 241)
                .forEach(entry -> builder.add(
                        random.nextGaussian(),
                        Arrays.stream(shape).map(random::nextInt).toArray()));
        Entries entries = Entries.of(builder.build());
        ModeRows[] rows = Arrays.stream(shape)
                .mapToObj(labels -> ModeRows.at(matrix(labels, RANK, random)))
                .toArray(ModeRows[]::new);
        double[] weights = random.ints(entries.count(), 0, 4).asDoubleStream().toArray();
        LabelSums sums = LabelSums.of(
                new Sample(new SortedEntries(entries, Job.unlimited(1)), entries.values(), weights),
                1,
                rows,
                Job.unlimited(1));
        double[] sides = new double[shape[1]];
        double[] grams = new double[shape[1]];
        for (int position = 0; position < entries.count(); position++) {
            int[] index = entries.index(position);
            double first = 1;
            double last = 1;
            for (int mode = 0; mode < order; mode++) {
                first *= mode == 1 ? 1 : rows[mode].means()[index[mode]][0];
                last *= mode == 1 ? 1 : rows[mode].means()[index[mode]][2];
            }
            sides[index[1]] += weights[position] * entries.values()[position] * last;
            grams[index[1]] += weights[position] * first * last;
        }
        assertThat(Arrays.stream(sums.sides()).mapToDouble(side -> side[2]).toArray())
                .containsExactly(sides, within(1e-10));
        assertThat(Arrays.stream(sums.grams())
                        .mapToDouble(gram -> gram[Packed.at(2, 0)])
                        .toArray())
                .containsExactly(grams, within(1e-10));
    }

    /** The chain's precision is written out in full here, from its definition as a sum of squared innovations. */
    @Test
    void theTwoPassesGiveThePosteriorOfTheWholeChain() {
        SplittableRandom random = new SplittableRandom(1);
        int labels = 5;
        Prior[] priors = {
            new Prior(1, 0.9, 0.2),
            new Prior(-2, 0, 1),
            new Prior(0.5, 0.5, 3),
            new Prior(0, 0.3, 1),
            new Prior(2, 0.99, 0.1)
        };
        ModeRows data = ModeRows.at(matrix(labels, RANK, random));
        LabelSums sums = new LabelSums(matrix(labels, RANK, random), data.moments());
        double[][] precision = new double[labels * RANK][labels * RANK];
        for (int r = 0; r < RANK; r++) {
            double rho = priors[r].correlation();
            precision[r][r] += (1 - rho * rho) / priors[r].variance();
            for (int at = RANK + r; at < labels * RANK; at += RANK) {
                precision[at][at] += 1 / priors[r].variance();
                precision[at - RANK][at - RANK] += rho * rho / priors[r].variance();
                precision[at][at - RANK] = -rho / priors[r].variance();
                precision[at - RANK][at] = -rho / priors[r].variance();
            }
        }
        double[] side = new double[labels * RANK];
        Arrays.setAll(
                side,
                at -> Arrays.stream(precision[at]).sum() * priors[at % RANK].mean()
                        + 4 * sums.sides()[at / RANK][at % RANK]);
        for (int at = 0; at < side.length; at++) {
            for (int s = 0; s < RANK; s++) {
                precision[at][at - at % RANK + s] +=
                        4 * data.means()[at / RANK][at % RANK] * data.means()[at / RANK][s];
            }
        }
        Packed.invert(precision);
        ModeRows found = RowUpdate.of(priors, sums, 4, Job.unlimited(1));
        for (int at = 0; at < side.length; at++) {
            int first = at - at % RANK;
            double mean = Kernels.dot(precision[at], side);
            assertThat(found.means()[at / RANK][at % RANK]).isCloseTo(mean, within(1e-9));
            assertThat(found.moments()[at / RANK][Packed.at(at % RANK, 0)])
                    .isCloseTo(precision[at][first] + mean * Kernels.dot(precision[first], side), within(1e-9));
        }
    }

    private static double[][] matrix(int rows, int columns, SplittableRandom random) {
        return Stream.generate(() -> random.doubles(columns, -1, 2).toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }
}
