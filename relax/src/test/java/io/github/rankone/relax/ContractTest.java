package io.github.rankone.relax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Completed;
import io.github.rankone.Inconclusive;
import io.github.rankone.Outcome;
import io.github.rankone.PartialTensor;
import io.github.rankone.Settings;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No method may contradict the algebraic one, and the moment method and the cascade decide every small tensor. */
class ContractTest {
    private static final int SEEDS = 60;
    private static final Settings SETTINGS = Settings.defaults();

    @ParameterizedTest(name = "order {0}, symmetric {1}")
    @CsvSource({
        "1,false,5",
        "1,true,5",
        "2,false,5",
        "2,true,6",
        "3,false,5",
        "3,true,6",
        "4,false,3",
        "4,true,4",
        "5,false,3",
        "5,true,3",
        "6,true,3"
    })
    void everyMethodAgreesWithTheAlgebraicOne(int order, boolean symmetric, int largest) {
        Set<Class<?>> verdicts = new HashSet<>();
        for (int seed = 0; seed < SEEDS; seed++) {
            PartialTensor tensor = SmallTensors.draw(seed, order, symmetric, seed % 4 == 0 ? 1 : 2, largest);
            Outcome truth = Algebraic.complete(Entries.of(tensor), SETTINGS, new Job(SETTINGS));
            verdicts.add(truth.getClass());
            for (MethodResult result : List.of(Relaxations.iterative(tensor), Relaxations.nuclear(tensor))) {
                if (!(result.outcome() instanceof Inconclusive)) {
                    assertAgrees(seed, tensor, result, truth);
                }
            }
            assertAgrees(seed, tensor, Relaxations.moment(tensor), truth);
            assertAgrees(seed, tensor, Relaxations.cascade(tensor), truth);
        }
        assertThat(verdicts).as("both verdicts occur").hasSize(2);
    }

    private static void assertAgrees(int seed, PartialTensor tensor, MethodResult result, Outcome truth) {
        assertThat(result.outcome()).as("seed %d: %s", seed, result.attempts()).hasSameClassAs(truth);
        if (!(truth instanceof Completed expected)) {
            return;
        }
        Completed actual = Tensors.assertCompletes(tensor, result);
        assertThat(actual.uniqueness()).isEqualTo(expected.uniqueness());
        SplittableRandom random = new SplittableRandom(seed);
        for (int probe = 0; probe < 20; probe++) {
            int[] index = Arrays.stream(tensor.shape()).map(random::nextInt).toArray();
            Cell cell = expected.cell(index);
            assertThat(actual.cell(index).status()).isEqualTo(cell.status());
            if (cell.status() == CellStatus.DETERMINED) {
                assertThat(actual.cell(index).value()).isCloseTo(cell.value(), withinPercentage(1e-6));
            }
        }
        for (int mode = 0; expected.uniqueness().unique() && mode < tensor.order(); mode++) {
            double[] factor = actual.factor(mode);
            for (int index = 0; index < factor.length; index++) {
                assertThat(factor[index])
                        .as("seed %d, normalised alike", seed)
                        .isCloseTo(expected.factor(mode)[index], withinPercentage(1e-6));
            }
        }
    }
}
