package io.github.rankone.relax.internal.moment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.Tensors;
import io.github.rankone.relax.internal.method.Scaling;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.minors.Slices;
import io.github.rankone.relax.internal.sdp.InteriorPoint;
import io.github.rankone.relax.internal.sdp.SdpSolution;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReductionTest {
    private final Job job = new Job(Settings.defaults());

    @Test
    void monomialsAreNumberedWithoutGapsAndProductsAgree() {
        Monomials monomials = new Monomials(5, 4);
        int[] one = {};
        assertThat(monomials.upTo(4).stream()
                        .mapToInt(monomial -> monomials.number(monomial, one))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, 126).toArray());
        assertThat(monomials.number(new int[] {2, 5}, new int[] {1, 2}))
                .isEqualTo(monomials.number(one, new int[] {1, 2, 2, 5}));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theReducedRelaxationHasTheOptimumOfTheUnreducedOne(int order) {
        for (int seed = 0; seed < 8; seed++) {
            Entries entries = new Scaling(Tensors.random(new int[] {3, 3, 3}, false, 6 + seed, 0, seed), job).scaled();
            BinomialSystem system = BinomialSystem.of(Minors.of(Slices.of(entries, job), new int[0], 1e-9, job));
            Objective objective = Objective.draw(system.unknowns(), new SplittableRandom(seed));
            MomentProgram program = new MomentProgram(new MomentClasses(system, order, job), system.variables(), job);
            SdpSolution reduced = InteriorPoint.solve(program.problem(objective), job);
            SdpSolution unreduced = InteriorPoint.solve(UnreducedProgram.of(system, order, objective), job);
            assertThat(reduced.solved() && unreduced.solved()).isTrue();
            assertThat(reduced.dualObjective()).isCloseTo(unreduced.dualObjective(), withinPercentage(0.1));
        }
    }
}
