package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.internal.generate.Instances;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits on which a plain descent gives a confident wrong number. */
class HardFitsTest {
    private static final double NO = Double.NaN;

    private static FitOutcome fit(Loss loss, double[]... cells) {
        return RankOne.fit(PartialTensor.of(cells), FitSettings.defaults().withLoss(loss));
    }

    private static double[] row(double... values) {
        return values;
    }

    @Test
    void aChainLadderFactorOverZeroHasNoReserve() {
        assertThat(fit(Loss.POISSON, row(5, 3, 2), row(-5, 8), row(4))).isInstanceOf(Inconclusive.class);
    }

    @Test
    void zerosAndEvenSplitsFixNoSign() {
        Fitted blocks = (Fitted) fit(Loss.SQUARES, row(5, 5, 0), row(5, 5), row(NO, NO, 5, 5), row(NO, 0, 5, 5));
        assertThat(blocks.cell(1, 3).status()).isEqualTo(CellStatus.FINITE);
        assertThat(((Fitted) fit(Loss.LOG, row(1, 1, 4), row(1, -1))).cell(1, 2).status())
                .isEqualTo(CellStatus.FINITE);
    }

    @Test
    void aLightLinkBetweenHeavyGroupsIsFittedOrRefused() {
        for (Loss loss : List.of(Loss.SQUARES, Loss.POISSON)) {
            for (double size = 1e3; size < 1e14; size *= 10) {
                FitOutcome outcome = fit(
                        loss,
                        row(size, 2 * size, 1, 9),
                        row(2 * size, 4 * size),
                        row(NO, NO, size, size),
                        row(NO, NO, size, size));
                if (outcome instanceof Fitted fitted) {
                    assertThat(fitted.cell(0, 2).value())
                            .as("%s at %s", loss, size)
                            .isCloseTo(5, within(1e-2));
                } else {
                    assertThat(size).isGreaterThan(1e4);
                }
            }
        }
    }

    @Test
    void squaresOnAFullMatrixFindsTheLargestSingularValue() {
        for (int seed = 0; seed < 60; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] cells = {{1, 4, 4}, {4, 2, -2}, {4, -2, -1}};
            for (int cell = 0; cell < 9 && seed > 0; cell++) {
                cells[cell / 3][cell % 3] = random.nextInt(1, 6) * (random.nextBoolean() ? 1 : -1);
            }
            double[] vector = {1, Math.E, Math.PI};
            double largest = 0;
            for (int power = 0; power < 2000; power++) {
                double[] next = new double[3];
                for (int term = 0; term < 27; term++) {
                    next[term % 3] += cells[term / 9][term % 3] * cells[term / 9][term / 3 % 3] * vector[term / 3 % 3];
                }
                double length =
                        Math.sqrt(Arrays.stream(next).map(item -> item * item).sum());
                Arrays.setAll(vector, i -> next[i] / length);
                largest = length;
            }
            double squares = Arrays.stream(cells)
                    .flatMapToDouble(Arrays::stream)
                    .map(item -> item * item)
                    .sum();
            assertThat(((Fitted) fit(Loss.SQUARES, cells)).deviance())
                    .as("seed %d", seed)
                    .isCloseTo(squares - largest, within(1e-6));
        }
    }

    @Test
    void aLabelSeenOnlyBesideAFactorOfZeroGetsNoNumber() {
        PartialTensor tensor = PartialTensor.builder(2, 2)
                .add(5, 0, 0)
                .add(1, 1, 0)
                .add(-1, 1, 0)
                .add(2, 1, 1)
                .add(-2, 1, 1)
                .build();
        assertThat(RankOne.fit(tensor)).isInstanceOf(Inconclusive.class);
    }

    @Test
    void tinyValuesKeepTheirErrorsOrAreRefused() {
        assertThat(fit(Loss.SQUARES, row(1e-200, 2e-200), row(3e-200, 1e-200))).isInstanceOf(Inconclusive.class);
        double plain = ((Fitted) fit(Loss.LOG, row(1, 2, 1), row(3, 5)))
                .missingTotal()
                .orElseThrow()
                .standardError();
        Fitted tiny = (Fitted) fit(Loss.LOG, row(1e-200, 2e-200, 1e-200), row(3e-200, 5e-200));
        assertThat(tiny.missingTotal().orElseThrow().standardError()).isCloseTo(plain * 1e-200, withinPercentage(1e-6));
    }

    @Test
    void aLongLadderOfZerosIsSeparated() {
        double[][] cells = new double[60][60];
        for (int i = 0; i < cells.length; i++) {
            Arrays.fill(cells[i], 0, i, NO);
            cells[i][i] = 1;
        }
        assertThat(((Fitted) fit(Loss.POISSON, cells)).separated()).hasSize(60 * 59 / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aFewWrongSignsOnLargeEntriesFlipNoBlock(int order) {
        for (int seed = 0; seed < 8; seed++) {
            Instances instance = order == 2
                    ? Recompute.planted(Instances.Pattern.BAND, 100, 2, 900, 0.02, seed)
                    : Recompute.planted(Instances.Pattern.UNIFORM, 100, 3, 2000, 0.02, seed);
            for (int row = 0; row < 0.025 * instance.entries().count(); row++) {
                instance.entries().values()[row] *= -1;
            }
            Fitted fit = (Fitted) RankOne.fit(
                    instance.entries(),
                    FitSettings.defaults().withLoss(Loss.LOG).withRobust(true));
            for (int i = 0; i < 100; i++) {
                int[] cell = Arrays.copyOf(new int[] {i, 50, 99 - i}, order);
                assertThat(fit.cell(cell).value()
                                * instance.truth().product(cell).real())
                        .as("seed %d", seed)
                        .isPositive();
            }
        }
    }
}
