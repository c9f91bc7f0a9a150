package io.github.rankone;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SuggestTest {
    @Test
    void theSuggestedCellsMakeTheCompletionUniqueAndNoneCanBeSpared() {
        for (int seed = 0; seed < 400; seed++) {
            Oracle random = Oracle.random(seed, false);
            List<int[]> known = random.given.stream().map(Oracle.Given::index).toList();
            PartialTensor tensor = ones(random, known);
            Suggestion any = RankOne.suggest(tensor);
            Suggestion listed = RankOne.suggest(tensor, random.cells(), Settings.defaults());
            assertThat(listed.cells()).as("seed %d", seed).hasSameSizeAs(any.cells());
            for (Suggestion suggestion : List.of(any, listed)) {
                List<int[]> all = new ArrayList<>(known);
                for (List<Integer> cell : suggestion.cells()) {
                    assertThat(isUnique(ones(random, all))).as("seed %d", seed).isFalse();
                    all.add(cell.stream().mapToInt(Integer::intValue).toArray());
                }
                assertThat(isUnique(ones(random, all))).as("seed %d", seed).isTrue();
                assertThat(suggestion.remaining()).isZero();
            }
        }
    }

    @Test
    void aLabelKnownToBeZeroNeedsNoCellAndTooFewCandidatesAreCounted() {
        PartialTensor tensor = PartialTensor.builder(4, 2)
                .add(1, 0, 0)
                .add(2, 0, 1)
                .add(0, 1, 0)
                .build();
        assertThat(RankOne.suggest(tensor).cells())
                .extracting(cell -> cell.get(0))
                .containsExactly(2, 3);
        List<int[]> candidates = List.of(new int[] {1, 1}, new int[] {2, 0}, new int[] {2, 1});
        assertThat(RankOne.suggest(tensor, candidates, Settings.defaults()))
                .isEqualTo(new Suggestion(List.of(List.of(2, 0)), 1));
    }

    @Test
    void aGivenZeroIsNeverSuggested() {
        assertThat(RankOne.suggest(PartialTensor.builder(2, 2).add(0, 0, 0).build())
                        .cells())
                .hasSize(2)
                .doesNotContain(List.of(0, 0));
    }

    @Test
    void aLargeThinPatternNeedsOneCellForEachMissingRank() {
        Entries entries = Recompute.planted(Instances.Pattern.UNIFORM, 20_000, 3, 30_000, 0, 1)
                .entries();
        assertThat(RankOne.suggest(entries).cells()).hasSize(3 * 20_000 - 2 - 30_000);
    }

    private static boolean isUnique(PartialTensor tensor) {
        return ((Completed) RankOne.complete(tensor)).uniqueness().unique();
    }

    private static PartialTensor ones(Oracle like, List<int[]> cells) {
        return new Oracle(
                        like.shape,
                        like.symmetric,
                        cells.stream()
                                .map(cell -> new Oracle.Given(cell, false, 0, 0))
                                .toList())
                .tensor();
    }
}
