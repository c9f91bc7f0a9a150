package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FitTest {
    private static final double NO = Double.NaN;

    private static Fitted fit(double[][] cells, Loss loss) {
        return (Fitted)
                RankOne.fit(PartialTensor.of(cells), FitSettings.defaults().withLoss(loss));
    }

    @Test
    void aTableOfZerosIsFittedAsZeros() {
        PartialTensor zeros =
                PartialTensor.builder(2, 2).add(0.0, 0, 0).add(0.0, 1, 1).build();
        for (Loss loss : new Loss[] {Loss.POISSON, Loss.SQUARES}) {
            Fitted fitted = (Fitted) RankOne.fit(zeros, FitSettings.defaults().withLoss(loss));
            assertThat(fitted.cell(1, 1)).isEqualTo(new Cell(0, 0, CellStatus.DETERMINED));
            assertThat(fitted.deviance()).isZero();
        }
    }

    @Test
    void thePoissonTotalOfATriangleIsTheChainLadderReserve() {
        double[][] paid = {{100, 60, 25, 8}, {120, 81, -3}, {90, 50}, {140}};
        double first = (160.0 + 201 + 140) / (100 + 120 + 90);
        double second = (185.0 + 198) / (160 + 201);
        double third = 193.0 / 185;
        double[] reserves = {0, 198 * (third - 1), 140 * (second * third - 1), 140 * (first * second * third - 1)};
        Fitted fit = fit(paid, Loss.POISSON);
        for (int year = 0; year < 4; year++) {
            assertThat(fit.missingTotal(0, year).orElseThrow().value()).isCloseTo(reserves[year], within(1e-7));
        }
        assertThat(fit.missingTotal().orElseThrow().value())
                .isCloseTo(Arrays.stream(reserves).sum(), within(1e-7));
        assertThat(fit.degreesOfFreedom()).isEqualTo(3);
        assertThat(fit.deviance()).isNaN();
    }

    @ParameterizedTest
    @EnumSource(value = Loss.class, names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
    void noSmallChangeOfAFactorLowersTheLoss(Loss loss) {
        for (int seed = 0; seed < 30; seed++) {
            boolean signed = loss == Loss.LOG || loss == Loss.SQUARES;
            int[] shape = IntStream.range(0, 1 + seed % 4).map(mode -> 9).toArray();
            Entries entries = Instances.of(new Instances.Recipe(
                            shape,
                            seed % 3 == 0,
                            Instances.Pattern.UNIFORM,
                            shape.length == 1 ? 8 : 22 * shape.length,
                            signed ? Instances.Distribution.SIGNED : Instances.Distribution.POSITIVE,
                            0.2,
                            seed))
                    .entries();
            SplittableRandom random = new SplittableRandom(seed);
            double[] weights = random.doubles(entries.count(), 0.5, 2).toArray();
            double[] exposure = random.doubles(entries.count(), 0.9, 1.1).toArray();
            Fitted fit = (Fitted) RankOne.fit(
                    entries,
                    FitSettings.defaults().withLoss(loss).withWeight(weights).withExposure(exposure));
            double[][] factors =
                    IntStream.range(0, shape.length).mapToObj(fit::factor).toArray(double[][]::new);
            if (entries.symmetric()) {
                Arrays.fill(factors, factors[0]);
            }
            DoubleSupplier deviance = () -> IntStream.range(0, entries.count())
                    .mapToDouble(row -> weights[row]
                            * (loss == Loss.TWEEDIE ? Math.sqrt(exposure[row]) : 1)
                            * deviance(
                                    loss,
                                    entries.values()[row],
                                    fit.scale() * exposure[row] * product(factors, entries.index(row))))
                    .sum();
            double best = deviance.getAsDouble();
            assertThat(fit.deviance()).as("seed %d", seed).isCloseTo(best, within(1e-9));
            for (int trial = 0; trial < 20; trial++) {
                double[] factor = factors[random.nextInt(factors.length)];
                int index = random.nextInt(9);
                double kept = factor[index];
                factor[index] *= random.nextBoolean() ? 1 + 1e-5 : 1 - 1e-5;
                assertThat(deviance.getAsDouble()).as("seed %d", seed).isGreaterThan(best - 1e-12);
                factor[index] = kept;
            }
        }
    }

    private static double product(double[][] factors, int[] index) {
        return IntStream.range(0, index.length)
                .mapToDouble(mode -> factors[mode][index[mode]])
                .reduce(1, (a, b) -> a * b);
    }

    private static double deviance(Loss loss, double y, double mean) {
        return switch (loss) {
            case POISSON -> 2 * (y * Math.log(y / mean) - y + mean);
            case GAMMA -> 2 * (y / mean - 1 - Math.log(y / mean));
            case SQUARES -> (y - mean) * (y - mean);
            case TWEEDIE -> 4 * Math.pow(Math.sqrt(y) - Math.sqrt(mean), 2) / Math.sqrt(mean);
            default -> Math.pow(Math.log(y / mean), 2);
        };
    }

    @Test
    void exactDataGetTheStatusesOfCompletion() {
        for (int seed = 0; seed < 300; seed++) {
            Oracle oracle = Oracle.random(seed, false);
            if (oracle.given.stream().noneMatch(Oracle.Given::zero)
                    && RankOne.complete(oracle.tensor()) instanceof Completed completed) {
                Fitted fit = (Fitted) RankOne.fit(
                        oracle.tensor(), FitSettings.defaults().withLoss(seed % 2 == 0 ? Loss.LOG : Loss.SQUARES));
                assertThat(fit.uniqueness()).isEqualTo(completed.uniqueness());
                for (int[] cell : oracle.cells()) {
                    assertThat(fit.cell(cell).status())
                            .isEqualTo(completed.cell(cell).status());
                    assertThat(fit.cell(cell).value())
                            .as("seed %d", seed)
                            .isCloseTo(completed.cell(cell).value(), withinPercentage(1e-3));
                }
            }
        }
    }

    /** In a matrix, a fit can fall to 0 along a link from a row to a column exactly if no path leads back. */
    @Test
    void separationAndLimitsInAMatrixFollowReachability() {
        int n = 6;
        for (int seed = 0; seed < 300; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            double[][] cells = new double[n][n];
            boolean[][] reaches = new boolean[2 * n][2 * n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    int kind = i + j == 0 ? 0 : random.nextInt(7);
                    cells[i][j] = kind == 0 ? random.nextInt(1, 9) : kind == 1 ? 0 : NO;
                    reaches[i][n + j] = kind <= 1;
                    reaches[n + j][i] = kind == 0;
                }
            }
            for (int via = 0; via < 2 * n; via++) {
                for (int step = 0; step < 4 * n * n; step++) {
                    reaches[step / (2 * n)][step % (2 * n)] |=
                            reaches[step / (2 * n)][via] && reaches[via][step % (2 * n)];
                }
            }
            Fitted fit = fit(cells, Loss.POISSON);
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    Cell cell = fit.cell(i, j);
                    assertThat(cell.status() == CellStatus.DETERMINED)
                            .as("seed %d", seed)
                            .isEqualTo(reaches[i][n + j]);
                    assertThat(cell.value() == 0)
                            .as("seed %d", seed)
                            .isEqualTo(reaches[i][n + j] && !reaches[n + j][i]);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(value = Loss.class, names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
    void intervalsCoverAboutNinetyFivePercent(Loss loss) {
        Random random = new Random(1);
        int trials = 600;
        int cellCovered = 0;
        int totalCovered = 0;
        for (int trial = 0; trial < trials; trial++) {
            double[][] cells = new double[6][6];
            double future = 0;
            for (int i = 0; i < 6; i++) {
                for (int j = 0; j < 6; j++) {
                    double mean = 100.0 * (2 + i) / (1 + j);
                    double spread = loss == Loss.POISSON
                            ? Math.sqrt(mean)
                            : loss == Loss.SQUARES
                                    ? 3
                                    : loss == Loss.TWEEDIE ? 0.2 * Math.pow(mean, 0.75) : 0.05 * mean;
                    double value = mean + spread * random.nextGaussian();
                    cells[i][j] = i + j < 6 ? value : NO;
                    future += i + j < 6 ? 0 : value;
                }
            }
            Fitted fit = fit(cells, loss);
            Estimate cell = fit.estimate(3, 4).orElseThrow();
            Estimate total = fit.missingTotal().orElseThrow();
            cellCovered += cell.lower() < 100 && 100 < cell.upper() ? 1 : 0;
            totalCovered += total.lower() < future && future < total.upper() ? 1 : 0;
        }
        assertThat((double) cellCovered / trials).isBetween(0.92, 0.975);
        assertThat((double) totalCovered / trials).isBetween(0.92, 0.975);
    }

    @Test
    void aLargeFitGivesTheSameUncertaintyOnDemand() {
        Entries entries = Recompute.planted(Instances.Pattern.UNIFORM, 180, 3, 4000, 0.05, 1)
                .entries();
        Fit fit = (Fit) RankOne.fit(entries, FitSettings.defaults().withLoss(Loss.LOG));
        Estimate solved = fit.estimate(1, 2, 3).orElseThrow();
        Estimate total = fit.missingTotal().orElseThrow();
        Covariance dense = fit.covariances().forCells(1e6, Job.unlimited(1));
        assertThat(fit.model()
                        .estimate(dense, new int[] {1, 2, 3}, FitModel.NO_COVARIATES)
                        .orElseThrow()
                        .standardError())
                .isCloseTo(solved.standardError(), withinPercentage(1e-4));
        double byLabel = IntStream.range(0, 180)
                .mapToDouble(i -> fit.missingTotal(0, i).orElseThrow().value())
                .sum();
        // So many cells are summed by their factors, and a label's one by one. Each label is calibrated on its own
        // entries.
        assertThat(byLabel).isBetween(total.lower(), total.upper());
    }

    @Test
    void signsSurviveNoiseThatFlipsTheSmallEntries() {
        Instances instance = Instances.of(new Instances.Recipe(
                new int[] {200, 200, 200},
                false,
                Instances.Pattern.UNIFORM,
                6000,
                Instances.Distribution.NORMAL,
                0,
                2));
        Random random = new Random(2);
        double[] noisy = Arrays.stream(instance.entries().values())
                .map(value -> value + 0.02 * random.nextGaussian())
                .toArray();
        Fitted fit = (Fitted) RankOne.fit(instance.entries().withValues(noisy));
        assertThat(fit.loss()).isEqualTo(Loss.SQUARES);
        for (int i = 0; i < 200; i++) {
            assertThat(fit.cell(i, i, i).value())
                    .isCloseTo(instance.truth().product(i, i, i).real(), within(0.1));
        }
    }

    @ParameterizedTest
    @EnumSource(value = Loss.class, names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
    void aRobustFitListsTheGrossErrorsAndIgnoresThem(Loss loss) {
        Instances instance = Instances.of(new Instances.Recipe(
                new int[] {30, 30, 30},
                false,
                Instances.Pattern.UNIFORM,
                1000,
                Instances.Distribution.POSITIVE,
                0.002,
                3));
        for (int row = 0; row < 30; row++) {
            instance.entries().values()[row] *= row % 2 == 0 ? 10 : 0.2;
        }
        Fitted fit = (Fitted) RankOne.fit(
                instance.entries(), FitSettings.defaults().withLoss(loss).withRobust(true));
        assertThat(fit.suspects().stream().map(suspect -> suspect.entry().position()))
                .containsAll(IntStream.range(0, 30).boxed().toList())
                .hasSizeLessThan(50);
        assertThat(fit.cell(1, 2, 3).value())
                .isCloseTo(instance.truth().product(1, 2, 3).real(), withinPercentage(0.5));
    }

    @ParameterizedTest
    @EnumSource(Loss.class)
    void oneTypoInASmallExactTableIsTheOnlySuspect(Loss loss) {
        double[][] cells = {{1, 2, 3, 4}, {2, 4, 600, 8}, {3, 6, 9, 12}, {5, 10, 15, NO}};
        Fitted fit = (Fitted) RankOne.fit(
                PartialTensor.of(cells), FitSettings.defaults().withLoss(loss).withRobust(true));
        assertThat(fit.suspects()).hasSize(1);
        assertThat(fit.suspects().get(0).expected()).isCloseTo(6, within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(
            value = Loss.class,
            names = {"LOG", "POISSON"})
    void plainNoiseIsSeldomCalledAGrossError(Loss loss) {
        Random random = new Random(5);
        int alarms = 0;
        for (int trial = 0; trial < 100; trial++) {
            double[][] cells = new double[4 + trial % 4][5];
            for (double[] row : cells) {
                Arrays.setAll(row, column -> 100 + 5 * random.nextGaussian());
            }
            FitSettings robust = FitSettings.defaults().withLoss(loss).withRobust(true);
            alarms += ((Fitted) RankOne.fit(PartialTensor.of(cells), robust))
                            .suspects()
                            .isEmpty()
                    ? 0
                    : 1;
        }
        assertThat(alarms).isLessThanOrEqualTo(5);
    }

    @Test
    void theHoldoutMeasuresTheNoise() {
        Entries entries = Recompute.planted(Instances.Pattern.UNIFORM, 20, 3, 4000, 0.1, 4)
                .entries();
        Holdout holdout = ((Fitted) RankOne.fit(
                        entries, FitSettings.defaults().withLoss(Loss.LOG).withHoldout(0.25)))
                .holdout()
                .orElseThrow();
        assertThat(holdout.predicted()).isEqualTo(1000);
        assertThat(holdout.relativeError()).isCloseTo(0.1 * Math.sqrt(2 / Math.PI), withinPercentage(15));
    }

    @Test
    void anUndeterminedCellLeavesTheTotalOpen() {
        Fitted fit = fit(new double[][] {{2, NO}, {NO, 3}}, Loss.AUTO);
        assertThat(fit.missingTotal()).isEmpty();
        assertThat(fit.estimate(0, 1)).isEmpty();
    }

    @Test
    void aBestFitAtInfinityIsInconclusive() {
        double[][] cells = {{1, 1, NO}, {1, -1, NO}, {NO, NO, 1}};
        assertThat(RankOne.fit(
                        PartialTensor.of(new double[][] {{5, -1}, {NO, 4}}),
                        FitSettings.defaults().withLoss(Loss.POISSON)))
                .isInstanceOf(Inconclusive.class);
        assertThatThrownBy(() -> fit(cells, Loss.POISSON))
                .hasMessageContaining("entry 3")
                .hasMessageContaining("squares");
        assertThatThrownBy(() -> fit(new double[][] {{1, 0}}, Loss.LOG)).hasMessageContaining("poisson");
    }

    @Test
    void aLabelThatIsFarLighterThanTheRestIsStillExact() {
        Fitted fit = fit(new double[][] {{1e12, 3e12}, {2e12, 2e12}, {1e-12, 7e-12}}, Loss.POISSON);
        assertThat(fit.cell(2, 0).value()).isCloseTo(3e-12, withinPercentage(1e-4));
    }
}
