package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompletionPropertiesTest {
    @ParameterizedTest
    @EnumSource(Field.class)
    void verdictsAndStatusesAgreeWithExactArithmetic(Field field) {
        Settings settings = Settings.defaults().withField(field);
        Set<Object> seen = new HashSet<>();
        for (int seed = 0; seed < Integer.getInteger("instances", 1200); seed++) {
            Oracle oracle = Oracle.random(seed, field == Field.COMPLEX && seed % 2 == 0);
            Outcome outcome = RankOne.complete(oracle.tensor(), settings);
            assertThat(outcome)
                    .as("seed %d", seed)
                    .isInstanceOf(oracle.feasible(field) ? Completed.class : Infeasible.class);
            assertThat(RankOne.verify(oracle.tensor(), outcome, settings).holds())
                    .isTrue();
            if (outcome instanceof Completed completed) {
                checkCompletion(oracle, completed, field, seed, seen);
            } else {
                checkCertificate(oracle, ((Infeasible) outcome).certificate(), field, seed, seen);
            }
        }
        assertThat(seen)
                .contains((Object[]) CellStatus.values())
                .contains(Certificate.Kind.RATIO, Certificate.Kind.ZERO);
    }

    private static void checkCompletion(Oracle oracle, Completed completed, Field field, int seed, Set<Object> seen) {
        Recompute.assertReproduces(oracle.tensor(), completed, 1e-12);
        List<int[]> cells = oracle.cells();
        for (int i = 0; i < cells.size(); i += 1 + cells.size() / 40) {
            Cell cell = completed.cell(cells.get(i));
            assertThat(cell.status()).as("seed %d", seed).isEqualTo(oracle.status(cells.get(i), field));
            assertThat(Double.isNaN(cell.value())).isEqualTo(cell.status() != CellStatus.DETERMINED);
            seen.add(cell.status());
        }
        assertThat(completed.uniqueness().unique())
                .as("seed %d", seed)
                .isEqualTo(cells.stream().allMatch(cell -> completed.cell(cell).status() == CellStatus.DETERMINED));
        if (oracle.given.stream().noneMatch(Oracle.Given::zero)) {
            assertThat(completed.uniqueness()).as("seed %d", seed).isEqualTo(oracle.uniqueness(field));
        }
    }

    private static void checkCertificate(
            Oracle oracle, Certificate certificate, Field field, int seed, Set<Object> seen) {
        seen.add(certificate.kind());
        List<Integer> cited = certificate.entries().stream()
                .map(term -> term.entry().position())
                .toList();
        assertThat(oracle.only(cited).feasible(field)).as("seed %d", seed).isFalse();
        assertThat(certificate.entries()).allMatch(term -> term.power() == Math.rint(term.power()));
        for (Integer spared : field == Field.REAL ? cited : List.<Integer>of()) {
            List<Integer> rest =
                    cited.stream().filter(position -> !position.equals(spared)).toList();
            if (!rest.isEmpty() && RankOne.complete(oracle.only(rest).tensor()) instanceof Infeasible smaller) {
                assertThat(smaller.certificate().kind()).as("seed %d", seed).isNotEqualTo(certificate.kind());
            }
        }
    }

    @Test
    void permutingModesLabelsAndLinesChangesNothing() {
        for (int seed = 0; seed < 400; seed++) {
            Oracle oracle = Oracle.random(seed, false);
            SplittableRandom random = new SplittableRandom(seed);
            int[] modes = Gather.permutation(oracle.shape.length, random);
            int[][] labels = Arrays.stream(oracle.shape)
                    .mapToObj(size -> Gather.permutation(size, random))
                    .toArray(int[][]::new);
            UnaryOperator<int[]> move = index -> Arrays.stream(modes)
                    .map(mode -> labels[oracle.symmetric ? 0 : mode][index[mode]])
                    .toArray();
            List<Oracle.Given> moved = Arrays.stream(Gather.permutation(oracle.given.size(), random))
                    .mapToObj(oracle.given::get)
                    .map(entry -> new Oracle.Given(
                            move.apply(entry.index()), entry.zero(), entry.exponent(), entry.twelfths()))
                    .toList();
            Outcome before = RankOne.complete(oracle.tensor());
            Outcome after =
                    RankOne.complete(new Oracle(Gather.of(oracle.shape, modes), oracle.symmetric, moved).tensor());
            assertThat(after).hasSameClassAs(before);
            if (before instanceof Completed first && after instanceof Completed second) {
                assertThat(second.uniqueness()).as("seed %d", seed).isEqualTo(first.uniqueness());
                for (int[] cell : oracle.cells()) {
                    Cell expected = first.cell(cell);
                    Cell actual = second.cell(move.apply(cell));
                    assertThat(actual.status()).as("seed %d", seed).isEqualTo(expected.status());
                    assertThat(actual.value()).isCloseTo(expected.value(), withinPercentage(1e-11));
                }
            }
        }
    }

    @Test
    void aToleranceIsNeverRefutedWhereFactorsMeetIt() {
        int undecided = 0;
        for (int seed = 0; seed < 40; seed++) {
            PartialTensor noisy = Recompute.planted(Instances.Pattern.UNIFORM, 6, 2 + seed % 2, 30, 1e-3, seed)
                    .entries();
            double passing =
                    ((Infeasible) RankOne.complete(noisy)).passingTolerance().orElseThrow();
            Recompute.assertReproduces(
                    noisy,
                    (Completed) RankOne.complete(noisy, Settings.defaults().withTolerance(passing)),
                    passing);
            Outcome tight = RankOne.complete(noisy, Settings.defaults().withTolerance(0.85 * passing));
            if (tight instanceof Infeasible infeasible) {
                Recompute.assertRatio(infeasible.certificate(), 0.85 * passing);
                assertThat(infeasible.certificate().entries())
                        .allMatch(term -> term.power() == Math.rint(term.power()));
            }
            undecided += tight instanceof Inconclusive ? 1 : 0;
        }
        assertThat(undecided).isLessThanOrEqualTo(1);
    }
}
