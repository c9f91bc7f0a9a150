package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.internal.check.FitCheck;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mode with most of the labels is absorbed. Padding another mode with unused labels turns that off, and must change no answer. */
class PanelTest {
    private static final int WORKERS = 3000;

    private static PartialTensor panel(int pattern, boolean counts, int padding) {
        SplittableRandom random = new SplittableRandom(pattern);
        int firms = pattern == 2 ? 900 : 150;
        PartialTensor.Builder builder = PartialTensor.builder(8, WORKERS, firms + padding);
        int[] workers = pattern == 0
                ? Gather.permutation(WORKERS, random)
                : IntStream.range(0, WORKERS).toArray();
        for (int worker : workers) {
            int firm = random.nextInt(firms);
            for (int year = 0; year < 8; year++) {
                firm = pattern == 1
                        ? (8 * worker + year) % firms
                        : pattern == 0 || random.nextDouble() < 0.04 ? random.nextInt(firms) : firm;
                double value = Math.exp(2 * Math.sin(worker) + Math.cos(firm) + 0.1 * year + random.nextGaussian());
                builder.add(counts ? Math.floor(value) : value, year, worker, firm);
            }
        }
        return builder.build();
    }

    /** The sample of whole runs that settles the rank must not hide a firm, or a group of them, that it has missed. */
    @Test
    void theRankOfALargePanelCountsItsIslands() {
        for (int islands = 0; islands < 3; islands++) {
            SplittableRandom random = new SplittableRandom(1);
            PartialTensor.Builder builder = PartialTensor.builder(10_000, 100 + 2 * islands);
            for (int row = 0; row < 80_000; row++) {
                int island = 9_999 - row / 8;
                builder.add(
                        1 + random.nextDouble(),
                        row / 8,
                        island < islands ? 100 + 2 * island + row % 2 : random.nextInt(100));
            }
            assertThat(((Fitted) RankOne.fit(builder.build())).uniqueness().freeParameters())
                    .isEqualTo(islands);
        }
    }

    @Test
    void countsOfVeryDifferentSizesAlongAChainAreFitted() {
        SplittableRandom random = new SplittableRandom(1);
        double[] effects = DoubleStream.generate(() -> 4 * random.nextGaussian())
                .limit(3000)
                .toArray();
        PartialTensor.Builder builder = PartialTensor.builder(8000, 3000);
        for (int worker = 0; worker < 8000; worker++) {
            double level = 5 + 4 * random.nextGaussian();
            for (int year = 0; year < 3; year++) {
                int firm = worker * 2997 / 8000 + year;
                double mean = Math.exp(level + effects[firm]);
                builder.add(Math.max(0, Math.rint(mean + Math.sqrt(mean) * random.nextGaussian())), worker, firm);
            }
        }
        assertThat(RankOne.fit(builder.build(), FitSettings.defaults().withLoss(Loss.POISSON)))
                .isInstanceOf(Fitted.class);
    }

    @ParameterizedTest
    @CsvSource({"0, LOG", "1, LOG", "2, LOG", "0, POISSON", "1, POISSON", "2, POISSON", "2, GAMMA"})
    void absorbingChangesNoAnswer(int pattern, Loss loss) {
        PartialTensor tensor = panel(pattern, loss == Loss.POISSON, 0);
        Fitted absorbed = (Fitted) RankOne.fit(tensor, FitSettings.defaults().withLoss(loss));
        Fitted plain = (Fitted) RankOne.fit(
                panel(pattern, loss == Loss.POISSON, WORKERS),
                FitSettings.defaults().withLoss(loss));
        assertThat(absorbed.deviance()).isCloseTo(plain.deviance(), withinPercentage(1e-7));
        assertThat(absorbed.degreesOfFreedom()).isEqualTo(plain.degreesOfFreedom());
        assertThat(absorbed.separated()).isEqualTo(plain.separated());
        SplittableRandom random = new SplittableRandom(1);
        for (int probe = 0; probe < 2000; probe++) {
            int[] cell = Arrays.stream(tensor.shape()).map(random::nextInt).toArray();
            assertThat(absorbed.cell(cell).status()).isEqualTo(plain.cell(cell).status());
            assertThat(absorbed.cell(cell).value()).isCloseTo(plain.cell(cell).value(), withinPercentage(1e-3));
        }
        Observations rows = new Observations(new Batch(Entries.of(tensor), null), null, null);
        assertThat(FitCheck.verify(
                                rows,
                                row -> absorbed.cell(rows.entries().index(row)),
                                loss,
                                Double.NaN,
                                absorbed.deviance(),
                                0)
                        .holds())
                .isTrue();
    }
}
