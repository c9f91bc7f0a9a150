package io.github.rankone.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.CellStatus;
import io.github.rankone.Certificate;
import io.github.rankone.Completed;
import io.github.rankone.Infeasible;
import io.github.rankone.RankOne;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The completion on Spark beside the core's. The bulk outnumbers the sample, so rare entries must come from audits. */
class CompleteTest {
    private static Example bulk() {
        return new Example(16, 16, 16).addRandom(70_000, 0, 10, Example::signed);
    }

    @Test
    void givesEveryCellTheStatusOfOneMachine() {
        Example example = bulk();
        int[][] rare = {{10, 0, 0}, {11, 11, 0}, {11, 0, 11}, {0, 11, 11}, {12, 12, 1}, {0, 10, 3}, {10, 10, 10}};
        Arrays.stream(rare).forEach(cell -> example.add(Example.signed(cell), cell));
        example.add(0, 13, 2, 2).add(0, 14, 14, 2);
        Completed expected = (Completed) RankOne.complete(example.local());

        SparkResult result = SparkRankOne.complete(example.distributed(3));

        assertThat(example.assertSameCells(result, expected::cell)).containsExactlyInAnyOrder(CellStatus.values());
        Completed completed = (Completed) result.outcome().orElseThrow();
        assertThat(completed.uniqueness()).isEqualTo(expected.uniqueness());
        assertThat(RankOne.verify(example.local(), completed).holds()).isTrue();
        assertThat(LocalSpark.SESSION.sparkContext().getPersistentRDDs().isEmpty())
                .isTrue();
    }

    @Test
    void refutesOneWrongEntryAmongMany() {
        Map<Certificate.Kind, Double> multiples =
                Map.of(Certificate.Kind.RATIO, 1.5, Certificate.Kind.SIGN, -1.0, Certificate.Kind.ZERO, 0.0);
        multiples.forEach((kind, multiple) -> {
            Example example = bulk().add(multiple * Example.signed(3, 4, 5), 3, 4, 5);

            SparkResult result = SparkRankOne.complete(example.distributed(2));

            Infeasible infeasible = (Infeasible) result.outcome().orElseThrow();
            Infeasible expected = (Infeasible) RankOne.complete(example.local());
            assertThat(infeasible.certificate().kind())
                    .isEqualTo(expected.certificate().kind());
            assertThat(RankOne.verify(example.local(), infeasible).holds())
                    .as("%s", kind)
                    .isTrue();
            assertThat(infeasible.suspects().get(0).entry())
                    .isEqualTo(expected.suspects().get(0).entry());
            assertThat(result.summary()).startsWith("No rank-1 completion exists.");
        });
    }

    @Test
    void collectsWhatFitsForTheVeryCertificateOfOneMachine() {
        Example example = bulk().add(7, 3, 4, 5);

        SparkResult result =
                LocalSpark.with(Limits.COLLECTED, 100_000, () -> SparkRankOne.complete(example.distributed(2)));

        assertThat(((Infeasible) result.outcome().orElseThrow()).certificate().entries())
                .containsExactlyElementsOf(((Infeasible) RankOne.complete(example.local()))
                        .certificate()
                        .entries());
    }

    @Test
    void completesZerosAlone() {
        Example example = new Example(2, 2, 2).add(0, 0, 0, 0).add(0, 1, 0, 1);
        Completed expected = (Completed) RankOne.complete(example.local());

        example.assertSameCells(SparkRankOne.complete(example.distributed(2)), expected::cell);
    }
}
