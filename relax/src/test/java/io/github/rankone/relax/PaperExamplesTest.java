package io.github.rankone.relax;

import static io.github.rankone.relax.Tensors.assertCompletes;
import static io.github.rankone.relax.Tensors.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Completed;
import io.github.rankone.PartialTensor;
import io.github.rankone.relax.Attempt.Method;
import io.github.rankone.relax.Attempt.Status;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperExamplesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "strong-3x3x3",
                "nuclear-4x4x4",
                "loose-3x3x3",
                "moment-5x5x5",
                "symmetric-5x5x5",
                "order4-2x2x2x2",
                "order4-3x3x3x3"
            })
    void momentAndCascadeCompleteEachWithAnySeed(String name) throws IOException {
        PartialTensor tensor = example(name);
        assertCompletes(tensor, Relaxations.cascade(tensor));
        for (int seed = 0; seed < 20; seed++) {
            MethodResult result =
                    Relaxations.moment(tensor, RelaxationSettings.defaults().withSeed(seed));
            assertCompletes(tensor, result);
            assertThat(result.relaxation().orElseThrow().rank()).isOne();
        }
    }

    @Test
    void theIterativeFormulaGivesThePapersFactors() throws IOException {
        PartialTensor tensor = example("strong-3x3x3");
        MethodResult result = Relaxations.iterative(tensor);
        Completed completed = assertCompletes(tensor, result);
        assertThat(result.solutionDimension()).hasValue(1);
        assertThat(completed.factor(0)).containsExactly(1, -1, 1);
        assertThat(completed.factor(1)).containsExactly(1, -1, -1);
        assertThat(completed.factor(2)).containsExactly(-1, -1, 1);
    }

    @Test
    void theIterativeMethodGivesTheDimensionWhenItCannotDecide() throws IOException {
        MethodResult result = Relaxations.iterative(example("loose-3x3x3"));
        assertThat(Tensors.reason(result)).contains("dimension 2");
        assertThat(result.solutionDimension()).hasValue(2);
    }

    @Test
    void theNuclearOptimumIsThePapersMatrix() throws IOException {
        Relaxation relaxation =
                Relaxations.nuclear(example("nuclear-4x4x4")).relaxation().orElseThrow();
        assertThat(relaxation.objective()).isCloseTo(3.5, within(1e-12));
        assertThat(relaxation.matrix()[0]).containsExactly(new double[] {1, 1, 2, 1}, within(1e-12));
        assertThat(relaxation.matrix()[3]).containsExactly(new double[] {0.5, 0.5, 1, 0.5}, within(1e-12));
    }

    @Test
    void thePivotChangesTheOptimum() throws IOException {
        PartialTensor tensor = example("moment-5x5x5");
        assertThat(Relaxations.nuclear(tensor).relaxation().orElseThrow().objective())
                .isCloseTo(5.0 / 3, within(1e-6));
        MethodResult result =
                Relaxations.nuclear(tensor, RelaxationSettings.defaults().withPivot(0, 0));
        Relaxation relaxation = result.relaxation().orElseThrow();
        assertThat(Tensors.reason(result)).contains("rank 2");
        assertThat(relaxation.objective()).isCloseTo(3.013377, within(1e-6));
        assertThat(relaxation.matrix()[1])
                .containsExactly(new double[] {0.4724, 0.6667, 0.1575, 1.3333, 0.6667}, within(2e-4));
        assertThat(relaxation.matrix()[2]).containsOnly(0);
    }

    @Test
    void theTraceRelaxationRecoversTheSymmetricExample() throws IOException {
        PartialTensor tensor = example("symmetric-5x5x5");
        MethodResult result = Relaxations.nuclear(tensor);
        assertThat(assertCompletes(tensor, result).factor(0))
                .containsExactly(new double[] {1, 3, 4, 5, 2}, within(1e-12));
        assertThat(result.relaxation().orElseThrow().objective()).isCloseTo(3.4375, within(1e-12));
    }

    @Test
    void theCascadeListsItsAttempts() throws IOException {
        List<Attempt> attempts = Relaxations.cascade(example("moment-5x5x5")).attempts();
        assertThat(attempts).extracting(Attempt::method).containsExactly(Method.values());
        assertThat(attempts)
                .extracting(Attempt::status)
                .containsExactly(Status.INCONCLUSIVE, Status.INCONCLUSIVE, Status.COMPLETED);
    }
}
