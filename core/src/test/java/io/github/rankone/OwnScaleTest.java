package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.internal.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A few huge entries or weights change neither the convergence nor the errors of the rest. */
class OwnScaleTest {
    private static final int SIZE = 5;

    /** A noisy table, as rows of i, j, the real and imaginary parts, and the weight. */
    private static List<double[]> table(long seed, boolean signed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] factors = random.doubles(2 * SIZE, 1, 4)
                .map(size -> signed && random.nextBoolean() ? -size : size)
                .toArray();
        List<double[]> rows = new ArrayList<>();
        for (int cell = 0; cell < SIZE * SIZE; cell++) {
            double mean = factors[cell / SIZE] * factors[SIZE + cell % SIZE];
            rows.add(new double[] {
                Math.floorDiv(cell, SIZE),
                cell % SIZE,
                mean * Math.exp(0.3 * random.nextGaussian()),
                mean * random.nextDouble(),
                1
            });
        }
        return rows;
    }

    private static Fitted fit(List<double[]> rows, Loss loss, Field field) {
        PartialTensor.Builder builder = PartialTensor.builder(SIZE + 1, SIZE);
        for (double[] row : rows) {
            if (field == Field.COMPLEX) {
                builder.addComplex(row[2], row[3], (int) row[0], (int) row[1]);
            } else {
                builder.add(row[2], (int) row[0], (int) row[1]);
            }
        }
        return (Fitted) RankOne.fit(
                builder.build(),
                FitSettings.defaults()
                        .withLoss(loss)
                        .withField(field)
                        .withWeight(rows.stream().mapToDouble(row -> row[4]).toArray()));
    }

    private static void assertAlike(Fitted fit, Fitted expected, double percent) {
        assertThat(fit.deviance()).isCloseTo(expected.deviance(), withinPercentage(percent));
        for (int cell = 1; cell < SIZE * SIZE; cell++) {
            int[] index = {cell / SIZE, cell % SIZE};
            assertThat(fit.cell(index).value()).isCloseTo(expected.cell(index).value(), withinPercentage(percent));
            assertThat(fit.estimate(index).map(Estimate::standardError).orElse(0.0))
                    .isCloseTo(
                            expected.estimate(index)
                                    .map(Estimate::standardError)
                                    .orElse(0.0),
                            withinPercentage(percent));
        }
    }

    /** An entry that is alone with its label is met exactly, whatever its size. */
    @ParameterizedTest
    @CsvSource({"SQUARES, REAL", "SQUARES, COMPLEX", "POISSON, REAL", "TWEEDIE, REAL"})
    void aHugeEntryOfItsOwnLabelLeavesTheRestAlone(Loss loss, Field field) {
        for (int seed = 0; seed < 24; seed++) {
            List<double[]> rows = table(seed, loss == Loss.SQUARES && seed % 2 == 0);
            Fitted expected = fit(rows, loss, field);
            rows.add(new double[] {SIZE, 1, Math.pow(10, 2 + seed), 0, 1});
            assertAlike(fit(rows, loss, field), expected, 1e-3);
        }
    }

    /** As a weight grows the fit tends to a limit, in which that entry is met. */
    @ParameterizedTest
    @CsvSource({"SQUARES, REAL", "SQUARES, COMPLEX", "LOG, REAL", "POISSON, REAL", "GAMMA, REAL", "TWEEDIE, REAL"})
    void aHugeWeightGivesTheLimitOfLargeOnes(Loss loss, Field field) {
        for (int seed = 0; seed < 24; seed++) {
            List<double[]> rows = table(seed, loss == Loss.SQUARES && seed % 2 == 0);
            rows.get(0)[4] = 1e6;
            Fitted expected = fit(rows, loss, field);
            rows.get(0)[4] = Math.pow(10, 7 + seed);
            assertAlike(fit(rows, loss, field), expected, 1e-2);
        }
    }

    /** With the other factors held, a label's best factor is Σ y·b / Σ b². */
    @ParameterizedTest
    @ValueSource(ints = {6, 700})
    void aLabelWithTinyValuesGetsItsOwnBestFactor(int size) {
        SplittableRandom random = new SplittableRandom(1);
        double[][] cells = new double[size][];
        Arrays.setAll(
                cells,
                i -> random.doubles(size, i < 3 ? -1 : 1, 2)
                        .map(value -> i < 3 ? 1e-9 * value : value)
                        .toArray());
        Fitted fit = (Fitted)
                RankOne.fit(PartialTensor.of(cells), FitSettings.defaults().withLoss(Loss.SQUARES));
        double[] others = fit.factor(1);
        for (int i = 0; i < 3; i++) {
            assertThat(fit.cell(i, 0).value())
                    .isCloseTo(
                            Vectors.dot(cells[i], others) / Vectors.dot(others, others) * others[0],
                            withinPercentage(1e-3));
        }
    }

    private static FitOutcome squares(double[]... cells) {
        return RankOne.fit(PartialTensor.of(cells), FitSettings.defaults().withLoss(Loss.SQUARES));
    }

    @Test
    void theSingularValuesOfACompleteMatrixProveItsFitOrShowATie() {
        Fitted diagonal = (Fitted) squares(new double[] {2, 0}, new double[] {0, -1});
        assertThat(diagonal.uniqueness().unique() && diagonal.globalOptimum()).isTrue();
        assertThat(((Inconclusive) squares(new double[] {1, 1}, new double[] {1, -1})).reason())
                .contains("equally well");
        assertThat(((Inconclusive) squares(new double[] {2, 2}, new double[] {2, -2}, new double[] {2})).reason())
                .contains("equally well");
        for (int size : new int[] {3, 8, 30, 110}) {
            SplittableRandom random = new SplittableRandom(size);
            double[][] cells = Stream.generate(() -> DoubleStream.generate(random::nextGaussian)
                            .limit(size + 2)
                            .toArray())
                    .limit(size)
                    .toArray(double[][]::new);
            double[] singular = new SingularValueDecomposition(new Array2DRowRealMatrix(cells)).getSingularValues();
            Fitted fit = (Fitted) squares(cells);
            assertThat(fit.deviance())
                    .isCloseTo(
                            Arrays.stream(singular)
                                    .skip(1)
                                    .map(value -> value * value)
                                    .sum(),
                            withinPercentage(1e-6));
            assertThat(fit.globalOptimum()).as("size %d", size).isTrue();
        }
    }

    /** The small cells hang on the ratio of the two huge entries, and are far below the loss's rounding. */
    @ParameterizedTest
    @ValueSource(doubles = {1e7, 1e9, 1e12})
    void twoHugeEntriesThatConflictLeaveTheSmallCellsRight(double huge) {
        Fitted fit = (Fitted) squares(new double[] {huge, 1}, new double[] {-2, 1.2 * huge});
        // To first order the factors solve 1.2·a = 1 + b and 1.2·b = −2 + a, for the cells a and b beside the larger
        // entry.
        assertThat(fit.cell(0, 1).value()).isCloseTo(1.2 * (1.2 - 2) / (1.2 * 1.2 - 1), withinPercentage(1e-2));
        assertThat(fit.cell(1, 0).value()).isCloseTo(1.2 * (1 - 2.4) / (1.2 * 1.2 - 1), withinPercentage(1e-2));
    }

    @Test
    void aTieShowsInALightBlockAndANearTieDoesNot() {
        double no = Double.NaN;
        assertThat(((Inconclusive) squares(
                                new double[] {1, 1},
                                new double[] {1, -1},
                                new double[] {no, no, 1000, 1000},
                                new double[] {no, no, 1000, 1000}))
                        .reason())
                .contains("equally well");
        assertThat(((Fitted) squares(new double[] {1, 0}, new double[] {0, 1.001})).deviance())
                .isCloseTo(1, withinPercentage(1e-6));
    }
}
