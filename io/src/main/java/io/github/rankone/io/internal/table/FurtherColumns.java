package io.github.rankone.io.internal.table;

import java.util.List;

/**
 * What a table's rows have beside their labels and amounts.
 *
 * @param covariates for each that the options name, every row's value
 * @param clusters for each way of clustering, every row's cluster
 * @param by the columns that tell groups apart
 * @param groups for each of those, every row's index
 */
public record FurtherColumns(double[][] covariates, int[][] clusters, List<Mode> by, int[][] groups) {
    public static final FurtherColumns NONE =
            new FurtherColumns(new double[0][], new int[0][], List.of(), new int[0][]);
}
