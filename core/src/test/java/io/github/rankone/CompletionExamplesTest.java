package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompletionExamplesTest {
    private static double[] at(double... row) {
        return row;
    }

    @Test
    void factorsAreOneAtTheLargestEntryAndShortDecimalsComeOutExactly() {
        Completed completed = (Completed) RankOne.complete(PartialTensor.of(new double[][] {{2.5, 5}, {1.5}}));
        assertThat(completed.factor(0)).containsExactly(1, 0.6);
        assertThat(completed.factor(1)).containsExactly(2.5, 5);
        assertThat(completed.cell(1, 1)).isEqualTo(new Cell(3, 0, CellStatus.DETERMINED));
    }

    @Test
    void anOpenCellHasAValueOnlyOnRequest() {
        Completed completed = (Completed) RankOne.complete(Recompute.tensor(at(1, 1, 2), at(2, 2, 3)));
        assertThat(completed.cell(0, 1).value()).isNaN();
        assertThat(completed.filledCell(0, 1).value()
                        * completed.filledCell(1, 0).value())
                .isCloseTo(6, within(1e-12));
    }

    @Test
    void theWrongEntryOfAFullTableIsNamedWithItsValue() {
        for (double wrong : new double[] {60, -6, 0}) {
            double[][] cells = {{1, 2, 3, 4}, {2, 4, wrong, 8}, {3, 6, 9, 12}, {5, 10, 15, 20}};
            Infeasible infeasible = (Infeasible) RankOne.complete(PartialTensor.of(cells));
            assertThat(infeasible.suspects()).hasSize(1);
            assertThat(infeasible.suspects().get(0).entry().index()).containsExactly(1, 2);
            assertThat(infeasible.suspects().get(0).expected()).isCloseTo(6, within(1e-9));
            assertThat(infeasible.certificate().entries()).hasSize(wrong == 0 ? 3 : 4);
            assertThat(infeasible.passingTolerance().isPresent()).isEqualTo(wrong > 0);
        }
    }

    @Test
    void aWrongPhaseIsNamedWhereverItStands() {
        for (int wrong = 0; wrong < 9; wrong++) {
            PartialTensor.Builder ones = PartialTensor.builder(3, 3);
            for (int cell = 0; cell < 9; cell++) {
                ones.addComplex(cell == wrong ? 0 : 1, cell == wrong ? 1 : 0, cell / 3, cell % 3);
            }
            List<Suspect> suspects = ((Infeasible)
                            RankOne.complete(ones.build(), Settings.defaults().withField(Field.COMPLEX)))
                    .suspects();
            assertThat(suspects).containsExactly(new Suspect(ones.build().entry(wrong), 1, 0));
        }
    }

    @Test
    void extremeValuesAreRescaledIntoRange() {
        for (PartialTensor tensor : List.of(
                Recompute.tensor(at(1, 1, 1e300), at(2, 1, 1e-300), at(1, 2, 1e299)),
                Recompute.tensor(at(1, 1, 1, 1e300), at(2, 1, 1, -1e-300), at(1, 2, 1, 1e-300), at(1, 1, 2, 1e299)),
                Recompute.tensor(at(1, 1, 1e-300), at(2, 2, 1.7e308)))) {
            Recompute.assertReproduces(tensor, (Completed) RankOne.complete(tensor), 1e-14);
        }
    }

    @Test
    void factorsBeyondDoublesAreInconclusive() {
        PartialTensor.Builder chain = PartialTensor.builder(5, 6);
        for (int i = 0; i < 5; i++) {
            chain.add(1e-200, i, i).add(1e200, i, i + 1);
        }
        assertThat(((Inconclusive) RankOne.complete(chain.build())).reason()).contains("do not fit in doubles");
    }

    @Test
    void aHugeShapeCostsNothing() {
        int size = Integer.MAX_VALUE;
        PartialTensor tensor = PartialTensor.builder(size, size, size)
                .add(2, 0, 0, 0)
                .add(4, size - 1, 0, 0)
                .add(6, 0, size - 1, 0)
                .build();
        Completed completed = (Completed) RankOne.complete(tensor);
        assertThat(completed.cell(size - 1, size - 1, 0).value()).isCloseTo(12, within(1e-13));
        assertThat(completed.cell(5, 0, 0).status()).isEqualTo(CellStatus.FREE);
        assertThat(completed.uniqueness().freeParameters()).isEqualTo(3L * size - 5);
    }

    @Test
    void aZeroWithTwoUnseenIndicesLeavesOneOfThemFree() {
        Outcome outcome = RankOne.complete(Recompute.tensor(at(1, 1, 5), at(2, 2, 0)));
        assertThat(((Completed) outcome).uniqueness().freeParameters()).isEqualTo(1);
        assertThat(((Completed) RankOne.complete(PartialTensor.builder(2, 3).build()))
                        .uniqueness()
                        .freeParameters())
                .isEqualTo(4);
    }

    @Test
    void aMultiplierOfTwoToTheSixtyFirstIsNotMistakenForOne() {
        int length = 62;
        PartialTensor.Builder chain =
                PartialTensor.symmetricBuilder(length + 1, 3).add(1, length, length, length);
        for (int i = 0; i + 1 < length; i++) {
            chain.add(1, i, i, i + 1);
        }
        Completed completed = (Completed) RankOne.complete(chain.build());
        assertThat(completed.cell(0, length - 1, length).status()).isEqualTo(CellStatus.FREE);
    }

    @Test
    void verificationFailsOnOtherData() {
        PartialTensor good = PartialTensor.of(new double[][] {{1, 2}, {3, 6}});
        PartialTensor bad = PartialTensor.of(new double[][] {{1, 2}, {3, 4}});
        assertThat(RankOne.verify(bad, RankOne.complete(good)).offender()).contains(bad.entry(3));
        assertThat(RankOne.verify(good, RankOne.complete(bad)).holds()).isFalse();
        assertThat(RankOne.verify(
                                bad, RankOne.complete(bad), Settings.defaults().withTolerance(0.5))
                        .holds())
                .isFalse();
    }

    @Test
    void badInputIsRefusedWithItsCause() {
        assertThatThrownBy(() -> PartialTensor.builder(2, 2).add(1, 0, 2)).hasMessageContaining("outside the shape");
        assertThatThrownBy(() -> PartialTensor.builder(2).add(Double.NaN, 0)).hasMessageContaining("not finite");
        assertThatThrownBy(() -> PartialTensor.symmetricBuilder(2, 33)).hasMessageContaining("32");
        assertThatThrownBy(() -> RankOne.complete(
                        PartialTensor.builder(1).addComplex(1, 1, 0).build()))
                .hasMessageContaining("complex");
    }

    @Test
    void theTimeLimitAndAnInterruptGiveNoVerdict() {
        PartialTensor tensor = Recompute.tensor(at(1, 1, 2));
        assertThat(RankOne.complete(tensor, Settings.defaults().withTimeLimit(Duration.ofNanos(1))))
                .isInstanceOf(Inconclusive.class);
        Thread.currentThread().interrupt();
        Outcome outcome = RankOne.complete(tensor);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome).isInstanceOf(Inconclusive.class);
    }
}
