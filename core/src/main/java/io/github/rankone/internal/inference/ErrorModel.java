package io.github.rankone.internal.inference;

import java.util.Arrays;

/**
 * What a fit's errors allow for, as its result file says it.
 *
 * @param clusters for each way of clustering, the clusters that have a fitted row other than a singleton
 * @param nested the modes whose every label lies within one cluster
 * @param singletons the number of {@link Singletons}
 * @param labelsWithoutError the labels that lie within one cluster in every way, so that nothing shows their noise
 * @param oneWay the covariates whose two-way variance is not positive, and which have the larger one-way error
 */
public record ErrorModel(
        Kind kind, long[] clusters, int[] nested, int singletons, int labelsWithoutError, int[] oneWay) {
    public static final ErrorModel OF_LOSS = new ErrorModel(Kind.MODEL, new long[0], new int[0], 0, 0, new int[0]);

    public enum Kind {
        /** The variance of the loss, times Pearson's dispersion. */
        MODEL,
        /** Any variance for each row. */
        SANDWICH,
        /** Any dependence within a cluster too. */
        CLUSTERED
    }

    /** The fewest clusters of any way; 0 without any. */
    public long leastClusters() {
        return Arrays.stream(clusters).min().orElse(0);
    }

    ErrorModel withOneWay(int[] covariates) {
        return new ErrorModel(kind, clusters, nested, singletons, labelsWithoutError, covariates);
    }
}
