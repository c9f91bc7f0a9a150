package io.github.rankone.impute.internal.choice;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.UnionFind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which labels the entries link. Two labels of two modes are linked if a chain of entries leads from one to the other within
 * those two modes. If they are not, as with a city and another country, nothing in the data speaks of their cells.
 *
 * @param pairs the pairs of modes whose labels are not all linked
 */
public record Links(List<Pair> pairs) {

    /** For each label of two modes, the number of its connected component. A label without entries has one of its own. */
    public record Pair(int first, int second, int[] firstComponents, int[] secondComponents) {}

    public static Links of(Entries entries, Job job) {
        List<Pair> pairs = new ArrayList<>();
        for (int first = 0; first < entries.order(); first++) {
            for (int second = first + 1; second < entries.order(); second++) {
                job.checkpoint();
                int offset = entries.size(first);
                int labels = offset + entries.size(second);
                UnionFind sets = new UnionFind(labels);
                for (int at = 0; at < entries.count() && sets.size(0) < labels; at++) {
                    sets.union(entries.indices(first)[at], offset + entries.indices(second)[at]);
                }
                if (sets.size(0) < labels) {
                    // Numbering the components by their first labels makes the result independent of the entries'
                    // order.
                    Map<Integer, Integer> numbers = new HashMap<>();
                    int[] components = IntStream.range(0, labels)
                            .map(label -> numbers.computeIfAbsent(sets.find(label), root -> numbers.size()))
                            .toArray();
                    pairs.add(new Pair(
                            first,
                            second,
                            Arrays.copyOf(components, offset),
                            Arrays.copyOfRange(components, offset, labels)));
                }
            }
        }
        return new Links(List.copyOf(pairs));
    }

    /** Whether every two labels of a cell are linked. */
    public boolean reach(int[] index) {
        for (Pair pair : pairs) {
            if (pair.firstComponents[index[pair.first]] != pair.secondComponents[index[pair.second]]) {
                return false;
            }
        }
        return true;
    }

    public boolean isSameAs(Links other) {
        return Arrays.deepEquals(flattened(), other.flattened());
    }

    private int[][] flattened() {
        return pairs.stream()
                .flatMap(pair ->
                        Stream.of(new int[] {pair.first, pair.second}, pair.firstComponents, pair.secondComponents))
                .toArray(int[][]::new);
    }
}
