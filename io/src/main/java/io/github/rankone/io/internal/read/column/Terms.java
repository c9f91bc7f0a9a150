package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.internal.table.Covariate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What is made of a table's columns of labels, by their places among those.
 *
 * @param columns the first so many make up the modes
 * @param modes the columns of each mode
 * @param clusters the columns of each way of clustering
 * @param covariates the numbers of those that are not categorical are the last columns of numbers
 * @param categories by its place among the covariates, the column of labels of each categorical one
 */
public record Terms(
        int columns,
        List<int[]> modes,
        int[] by,
        List<int[]> clusters,
        List<Covariate> covariates,
        Map<Integer, Integer> categories) {

    public int numericCovariates() {
        return covariates.size() - categories.size();
    }
    /** Each column is a mode. */
    static Terms plain(int columns) {
        return new Terms(
                columns,
                IntStream.range(0, columns)
                        .mapToObj(column -> new int[] {column})
                        .toList(),
                new int[0],
                List.of(),
                List.of(),
                Map.of());
    }
}
