package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.generate.Instances.Pattern;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LargePatternsTest {
    private static void assertRecovers(Instances instance) {
        Completed completed = (Completed) RankOne.complete(instance.entries());
        Recompute.assertReproduces(instance.entries(), completed, 1e-9);
        SplittableRandom random = new SplittableRandom(1);
        for (int probe = 0; probe < 200; probe++) {
            int[] index = Arrays.stream(instance.entries().shape())
                    .map(random::nextInt)
                    .toArray();
            Cell cell = completed.cell(index);
            if (cell.status() == CellStatus.DETERMINED) {
                assertThat(cell.value())
                        .isCloseTo(instance.truth().product(index).real(), withinPercentage(1e-5));
            }
        }
    }

    @Test
    void uniformBandedAndThinPatternsAreRecovered() {
        assertRecovers(Recompute.planted(Pattern.UNIFORM, 3000, 3, 60_000, 0, 1));
        assertRecovers(Recompute.planted(Pattern.UNIFORM, 500, 6, 10_000, 0, 2));
        assertRecovers(Recompute.planted(Pattern.BAND, 3000, 3, 60_000, 0, 3));
        assertRecovers(Recompute.planted(Pattern.BAND, 3000, 3, 15_000, 0, 3));
        assertRecovers(Recompute.planted(Pattern.STRONG, 2000, 3, 0, 0, 4));
        for (int perIndex = 2; perIndex <= 4; perIndex++) {
            assertRecovers(Recompute.planted(Pattern.UNIFORM, 4000, 3, 4000 * perIndex, 0, 5));
        }
    }

    @Test
    void aSampleGivesTheSameFactorsOnAnyNumberOfThreads() {
        for (int size : new int[] {200, 5000}) {
            Entries entries =
                    Recompute.planted(Pattern.UNIFORM, size, 3, 150_000, 0, 6).entries();
            Completed one =
                    (Completed) RankOne.complete(entries, Settings.defaults().withThreads(1));
            Completed many =
                    (Completed) RankOne.complete(entries, Settings.defaults().withThreads(5));
            Recompute.assertReproduces(entries, one, 1e-11);
            assertThat(one.uniqueness().unique()).isTrue();
            assertThat(many.factor(2)).containsExactly(one.factor(2));
        }
    }

    @Test
    void oneLinkOutsideTheSampleIsFound() {
        SplittableRandom random = new SplittableRandom(7);
        PartialTensor.Builder blocks = PartialTensor.builder(101, 100);
        for (int entry = 0; entry < 100_000; entry++) {
            int half = 50 * (entry % 2);
            blocks.add(1, half + random.nextInt(50), half + random.nextInt(50));
        }
        assertThat(((Completed) RankOne.complete(blocks.build())).uniqueness().freeParameters())
                .isEqualTo(2);
        Completed linked = (Completed) RankOne.complete(
                blocks.add(-4, 0, 99).add(0, 100, 3).add(1, 0, 0).build());
        assertThat(linked.uniqueness().unique()).isTrue();
        assertThat(linked.cell(99, 0).value()).isCloseTo(-0.25, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.001, -1})
    void oneWrongEntryIsNamed(double error) {
        for (Instances instance : List.of(
                Recompute.planted(Pattern.UNIFORM, 2000, 3, 40_000, 0, 8),
                Recompute.planted(Pattern.BAND, 1000, 3, 20_000, 0, 9),
                Recompute.planted(Pattern.UNIFORM, 100, 3, 100_000, 0, 10))) {
            Entries entries = instance.entries();
            double right = entries.values()[4321];
            entries.values()[4321] *= error;
            Infeasible infeasible = (Infeasible) RankOne.complete(entries);
            assertThat(RankOne.verify(entries, infeasible).holds()).isTrue();
            assertThat(infeasible.suspects()).hasSize(1);
            assertThat(infeasible.suspects().get(0).entry().position()).isEqualTo(4321);
            assertThat(infeasible.suspects().get(0).expected()).isCloseTo(right, withinPercentage(1e-6));
            if (error > 0) {
                Recompute.assertRatio(infeasible.certificate(), 1e-9);
                Settings loose = Settings.defaults()
                        .withTolerance(infeasible.passingTolerance().orElseThrow());
                assertThat(RankOne.complete(entries, loose)).isInstanceOf(Completed.class);
            }
        }
    }

    @Test
    void manyGroupsOnOneHubEachLeaveAParameter() {
        int groups = 5000;
        PartialTensor.Builder builder = PartialTensor.builder(2 * groups, 2 * groups, 2);
        for (int cell = 0; cell < 8 * groups; cell++) {
            builder.add(
                    (cell & 1) == 0 ? 2 : -3,
                    2 * (cell / 8) + (cell & 1),
                    2 * (cell / 8) + (cell >> 1 & 1),
                    cell >> 2 & 1);
        }
        Completed completed = (Completed) RankOne.complete(builder.build());
        assertThat(completed.uniqueness().freeParameters()).isEqualTo(groups - 1);
        assertThat(completed.cell(0, 2, 0).status()).isEqualTo(CellStatus.FREE);
        Infeasible infeasible =
                (Infeasible) RankOne.complete(builder.add(-2, 4000, 4000, 0).build());
        assertThat(infeasible.certificate().entries()).hasSizeLessThan(7);
    }

    @Test
    void aLongCycleHasOneCertificateOfAllItsEntries() {
        int length = 20_000;
        PartialTensor.Builder cycle = PartialTensor.builder(length, length);
        for (int i = 0; i < length; i++) {
            cycle.add(1, i, i).add(i == 77 ? 2 : 1, i, (i + 1) % length);
        }
        Certificate certificate = ((Infeasible) RankOne.complete(cycle.build())).certificate();
        assertThat(certificate.entries()).hasSize(2 * length).allMatch(term -> Math.abs(term.power()) == 1);
    }

    @Test
    void randomPhasesAreRecoveredAtAThousandPerMode() {
        Entries pattern =
                Recompute.planted(Pattern.UNIFORM, 1000, 3, 20_000, 0, 11).entries();
        double[] angles =
                new SplittableRandom(11).doubles(3000, -Math.PI, Math.PI).toArray();
        Function<int[], Double> angleOf = index -> angles[index[0]] + angles[1000 + index[1]] + angles[2000 + index[2]];
        PartialTensor.Builder builder = PartialTensor.builder(pattern.shape());
        for (int entry = 0; entry < pattern.count(); entry++) {
            double angle = angleOf.apply(pattern.index(entry));
            builder.addComplex(Math.cos(angle), Math.sin(angle), pattern.index(entry));
        }
        Settings complex = Settings.defaults().withField(Field.COMPLEX);
        Completed completed = (Completed) RankOne.complete(builder.build(), complex);
        assertThat(completed.uniqueness().unique()).isTrue();
        assertThat(completed.cell(1, 2, 3).imaginary())
                .isCloseTo(Math.sin(angleOf.apply(new int[] {1, 2, 3})), within(1e-10));
    }
}
