package io.github.rankone.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.io.internal.result.FitFigures;
import org.junit.jupiter.api.Test;

/** The fit on Spark beside the core's. */
class DistributedFitTest {
    private static SparkResult assertSameFit(Example example, Loss loss, SparkTensor tensor) {
        Fitted expected = example.localFit(loss);
        SparkResult result = SparkRankOne.fit(tensor, loss);
        assertThat(result.status()).as(result.summary()).isEqualTo(SparkResult.Status.FITTED);
        example.assertSameCells(result, expected::cell);
        FitModel model = ((FitFigures) result.result().answer()).model();
        assertThat(result.deviance().orElseThrow())
                .isCloseTo(
                        expected.deviance(),
                        within(Double.isNaN(expected.deviance()) ? 1 : 1e-8 * expected.deviance()));
        assertThat(model.goodness().degreesOfFreedom()).isEqualTo(expected.degreesOfFreedom());
        assertThat(model.goodness().dispersion()).isCloseTo(expected.dispersion(), withinPercentage(1e-6));
        assertThat(model.uniqueness()).isEqualTo(expected.uniqueness());
        return result;
    }

    private static double noise(Example example) {
        return Math.exp(0.2 * example.random.nextGaussian());
    }

    @Test
    void logWithWeightsSignsAndOpenCells() {
        Example example = new Example(14, 14, 14);
        for (int i = 0; i < 60_000; i++) {
            int[] cell = example.draw(0, 10);
            example.addWeighted(Example.signed(cell) * noise(example), i % 4, 1, cell);
        }
        example.add(-2, 10, 0, 0)
                .add(3, 11, 11, 0)
                .add(4, 11, 0, 11)
                .add(5, 0, 11, 11)
                .add(6, 12, 12, 1);

        assertSameFit(example, Loss.LOG, example.distributed(3).withWeight("w"));
    }

    @Test
    void logWithSomeWrongSigns() {
        Example example = new Example(12, 12, 12);
        example.addRandom(
                30_000,
                0,
                12,
                cell -> Example.signed(cell) * noise(example) * (example.random.nextInt(50) == 0 ? -1 : 1));

        SparkResult result = assertSameFit(example, Loss.LOG, example.distributed(2));

        assertThat(((FitFigures) result.result().answer()).wrongSigns())
                .isEqualTo(((Fit) example.localFit(Loss.LOG)).wrongSigns())
                .isPositive();
    }

    @Test
    void poissonWithExposureAndEveryKindOfZero() {
        Example example = new Example(14, 14, 14);
        for (int i = 0; i < 40_000; i++) {
            int[] cell = example.draw(0, 10);
            double exposure = example.random.nextDouble(0.1, 2);
            example.addWeighted(Math.floor(exposure * Example.size(cell) * noise(example)), 1 + i % 2, exposure, cell);
        }
        // A label with only zeros; a group whose zeros all pull one way; and one whose zeros pull both ways.
        example.add(0, 10, 1, 1).add(0, 10, 2, 3);
        example.add(3, 11, 11, 0).add(0, 11, 1, 0).add(0, 11, 2, 2);
        example.add(4, 12, 12, 0).add(0, 12, 1, 0).add(0, 12, 3, 1).add(0, 1, 12, 0);
        assertThat(example.localFit(Loss.POISSON).separated()).hasSize(4);

        SparkResult result = assertSameFit(
                example, Loss.POISSON, example.distributed(3).withWeight("w").withExposure("e"));

        assertThat(result.summary()).contains("separated");
    }

    @Test
    void poissonTakesANegativeValueWhileTotalsArePositive() {
        Example example = new Example(4, 4, 4)
                .addRandom(300, 0, 4, cell -> Math.rint(Example.size(cell)))
                .add(-1, 1, 1, 1);
        assertSameFit(example, Loss.POISSON, example.distributed(2));

        example.add(-1e6, 2, 3, 0);
        assertThatThrownBy(() -> SparkRankOne.fit(example.distributed(2), Loss.POISSON))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("the row a=\"2\", b=\"3\", c=\"0\"", "total is not positive");
    }

    @Test
    void poissonTakesZerosAlone() {
        Example example = new Example(2, 2, 2).add(0, 0, 0, 0).add(0, 1, 0, 1);

        example.assertSameCells(
                SparkRankOne.fit(example.distributed(2), Loss.AUTO), example.localFit(Loss.POISSON)::cell);
    }

    @Test
    void poissonOnLabelsWithALongTail() {
        Example example = new Example(3000, 3000, 3000);
        for (int i = 0; i < 60_000; i++) {
            int[] cell = example.random
                    .doubles(3)
                    .mapToInt(share -> (int) Math.pow(3000, share) - 1)
                    .toArray();
            example.add(Math.floor(Example.size(cell) * noise(example)), cell);
        }
        Fitted expected = example.localFit(Loss.POISSON);

        SparkResult result = SparkRankOne.fit(example.distributed(2), Loss.POISSON);

        assertThat(result.status()).as(result.summary()).isEqualTo(SparkResult.Status.FITTED);
        FitModel model = ((FitFigures) result.result().answer()).model();
        assertThat(model.goodness().degreesOfFreedom()).isEqualTo(expected.degreesOfFreedom());
        for (int i = 0; i < 5000; i++) {
            int[] index = example.draw(0, 3000);
            Cell cell = expected.cell(index);
            assertThat(model.status(index, FitModel.NO_COVARIATES)).isEqualTo(cell.status());
            if (cell.status() == CellStatus.DETERMINED) {
                assertThat(model.determinedValue(index, FitModel.NO_COVARIATES))
                        .isCloseTo(cell.value(), within(1e-7 * cell.value()));
            }
        }
    }

    @Test
    void aFaintLinkBetweenLargeGroupsIsMet() {
        Example example = new Example(10, 10, 10);
        example.addRandom(15_000, 0, 5, cell -> Example.size(cell) * noise(example));
        example.addRandom(15_000, 5, 10, cell -> Example.size(cell) * noise(example));
        example.addWeighted(1.001 * Example.size(0, 7, 7), 1e-4, 1, 0, 7, 7);

        SparkResult result = SparkRankOne.fit(example.distributed(2).withWeight("w"), Loss.LOG);

        // No other entry bears on the link, so the best fit meets it.
        assertThat(result.status()).as(result.summary()).isEqualTo(SparkResult.Status.FITTED);
        assertThat(result.factor(0)[0] * result.factor(1)[7] * result.factor(2)[7])
                .isCloseTo(1.001 * Example.size(0, 7, 7), withinPercentage(1e-3));
    }

    @Test
    void aBandIsTooThinUnlessItCanBeCollected() {
        Example band = new Example(15_000, 15_002, 2);
        for (int i = 0; i < 60_000; i++) {
            band.add(noise(band), i / 4, i / 4 + i % 3, i % 4 / 3);
        }
        SparkTensor tensor = band.distributed(2);

        SparkResult refused = LocalSpark.with(Limits.PASSES, 8, () -> SparkRankOne.fit(tensor, Loss.LOG));
        SparkResult collected = LocalSpark.with(
                Limits.PASSES,
                8,
                () -> LocalSpark.with(Limits.COLLECTED, 60_000, () -> SparkRankOne.fit(tensor, Loss.LOG)));

        assertThat(refused.status()).isEqualTo(SparkResult.Status.INCONCLUSIVE);
        assertThat(refused.summary()).contains("too thin", Limits.COLLECTED);
        assertThatThrownBy(() -> refused.factor(0)).hasMessageContaining("no factors");
        assertThat(collected.deviance().orElseThrow())
                .isCloseTo(band.localFit(Loss.LOG).deviance(), withinPercentage(1e-6));
    }
}
