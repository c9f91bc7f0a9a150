package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Product;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComplexFitTest {
    private static final FitSettings COMPLEX = FitSettings.defaults().withField(Field.COMPLEX);

    private static Instances instance(Structure structure, int order, int size, int count, double noise, int seed) {
        int[] shape = new int[order];
        Arrays.fill(shape, size);
        return Instances.of(new Instances.Recipe(
                shape,
                structure,
                Field.COMPLEX,
                Instances.Pattern.UNIFORM,
                count,
                Instances.Distribution.POSITIVE,
                noise,
                seed));
    }

    private static double squares(Entries entries, double[] weights, Function<int[], Product> cells) {
        return IntStream.range(0, entries.count())
                .mapToDouble(row -> {
                    Product cell = cells.apply(entries.index(row));
                    return weights[row]
                            * (Math.pow(entries.values()[row] - cell.real(), 2)
                                    + Math.pow(entries.imaginary(row) - cell.imaginary(), 2));
                })
                .sum();
    }

    @ParameterizedTest
    @EnumSource(Structure.class)
    void theFitIsAMinimumAndNoWorseThanTheTruth(Structure structure) {
        for (int seed = 0; seed < 24; seed++) {
            int order = 2 + seed % 3;
            Instances instance = instance(structure, order, 12, 30 * order, 0.1, seed);
            Entries entries = instance.entries();
            SplittableRandom random = new SplittableRandom(seed);
            double[] weights = random.doubles(entries.count(), 0.5, 2).toArray();
            Fitted fit = (Fitted) RankOne.fit(entries, COMPLEX.withWeight(weights));
            double[][] real = IntStream.range(0, order).mapToObj(fit::factor).toArray(double[][]::new);
            double[][] imaginary =
                    IntStream.range(0, order).mapToObj(fit::imaginaryFactor).toArray(double[][]::new);
            assertThat(squares(entries, weights, Factors.of(real, imaginary, fit.scale(), false)::product))
                    .isCloseTo(fit.deviance(), withinPercentage(1e-7));
            assertThat(fit.deviance())
                    .as("seed %d", seed)
                    .isLessThan(squares(entries, weights, instance.truth()::product));
            for (int trial = 0; trial < 20; trial++) {
                double[] part = (random.nextBoolean() ? real : imaginary)[random.nextInt(order)];
                int index = random.nextInt(12);
                double kept = part[index];
                part[index] += random.nextDouble(-1e-4, 1e-4);
                assertThat(squares(entries, weights, Factors.of(real, imaginary, fit.scale(), structure)::product))
                        .isGreaterThan(fit.deviance() * (1 - 1e-12));
                part[index] = kept;
            }
        }
    }

    @Test
    void aThinCubeIsRecoveredWithoutAStart() {
        Instances instance = instance(Structure.GENERAL, 3, 300, 6000, 0.05, 1);
        Cell cell = ((Fitted) RankOne.fit(instance.entries(), COMPLEX)).cell(1, 2, 3);
        assertThat(instance.truth().product(1, 2, 3).relativeError(cell.value(), cell.imaginary()))
                .isLessThan(0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 20, 0.1})
    void aWrongBaselineIsLeftOutAndItsAntennasMisfit(double times) {
        for (int seed = 0; seed < 10; seed++) {
            Entries entries =
                    instance(Structure.HERMITIAN, 2, 16, 120, 0.01, seed).entries();
            entries.values()[7] *= times;
            entries.imaginary()[7] *= times;
            assertThat(((Fitted) RankOne.fit(entries, COMPLEX.withRobust(true)))
                            .suspects()
                            .get(0)
                            .entry()
                            .position())
                    .isEqualTo(7);
        }
        Entries entries = instance(Structure.HERMITIAN, 2, 16, 200, 0.01, 1).entries();
        SplittableRandom random = new SplittableRandom(1);
        IntStream.range(0, 200)
                .filter(row -> entries.indices(0)[row] == 5 || entries.indices(1)[row] == 5)
                .forEach(row ->
                        entries.values()[row] += 0.02 * times * random.nextGaussian() + 0.3 * random.nextGaussian());
        double[] misfit = ((Fitted) RankOne.fit(entries)).misfit(1);
        assertThat(misfit[5]).isEqualTo(Arrays.stream(misfit).max().orElseThrow());
    }

    @Test
    void ofTwoBaselinesThatDisagreeNeitherIsTrusted() {
        Instances instance = instance(Structure.HERMITIAN, 2, 9, 81, 0.01, 1);
        Entries all = instance.entries();
        Entries entries = all.select(IntStream.range(0, 81)
                .filter(row -> all.indices(0)[row] < all.indices(1)[row]
                        && (all.indices(1)[row] < 8 || all.indices(0)[row] < 2))
                .toArray());
        int wrong = IntStream.range(0, entries.count())
                .filter(row -> entries.indices(1)[row] == 8)
                .findFirst()
                .orElseThrow();
        entries.values()[wrong] /= 10;
        entries.imaginary()[wrong] /= 10;
        assertThat(((Fitted) RankOne.fit(entries, COMPLEX.withRobust(true)))
                        .cell(3, 8)
                        .status())
                .isEqualTo(CellStatus.FREE);
    }

    @Test
    void aLabelOfZerosIsZeroAndAZeroFixesNoPhase() {
        Fitted fit = (Fitted) RankOne.fit(PartialTensor.builder(Structure.HERMITIAN, 4, 4)
                .add(4, 0, 0)
                .addComplex(0, 2, 0, 1)
                .add(0, 0, 2)
                .add(1, 3, 3)
                .add(0, 0, 3)
                .build());
        assertThat(fit.cell(1, 2)).isEqualTo(new Cell(0, 0, CellStatus.DETERMINED));
        assertThat(fit.cell(1, 3).status()).isEqualTo(CellStatus.FREE);
    }

    @Test
    void complexValuesNeedTheFieldAndTheSquaresLoss() {
        Entries entries = instance(Structure.GENERAL, 2, 3, 6, 0, 1).entries();
        assertThatThrownBy(() -> RankOne.fit(entries)).hasMessageContaining("field must be complex");
        assertThatThrownBy(() -> RankOne.fit(entries, COMPLEX.withLoss(Loss.LOG)))
                .hasMessageContaining("squares");
    }
}
