package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.pattern.RowSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a fit's errors allow for.
 *
 * @param clusters for each way of clustering, the clusters that have a fitted row
 * @param nested the modes whose every label lies within one cluster
 * @param correction what multiplies a sandwich in a finite sample
 */
public record ErrorModel(Kind kind, long[] clusters, int[] nested, double correction) {
    public static final ErrorModel OF_LOSS = new ErrorModel(Kind.MODEL, new long[0], new int[0], 1);

    public enum Kind {
        /** The variance of the loss, times Pearson's dispersion. */
        MODEL,
        /** Any variance for each row. */
        SANDWICH,
        /** Any dependence within a cluster too. */
        CLUSTERED
    }

    /** One of the sums of squares that make up the middle of a sandwich, by the ways in which its rows agree. */
    record Part(int[] ways, int sign) {}

    /** Clustered if there are ways of clustering, and otherwise as asked. A plain sandwich is multiplied by n/(n − K). */
    public static ErrorModel of(
            boolean sandwich,
            RowSums rows,
            int ways,
            long count,
            Design spanning,
            int rank,
            int covariateRank,
            Job job) {
        if (ways > 0) {
            return clustered(rows, ways, count, spanning, rank, covariateRank, job);
        }
        return sandwich
                ? new ErrorModel(Kind.SANDWICH, new long[0], new int[0], (double) count / (double) (count - rank))
                : OF_LOSS;
    }

    /**
     * Times G/(G − 1)·(n − 1)/(n − K), with the least G, where K leaves out the nested modes. Rows that span M are enough for that rank.
     */
    private static ErrorModel clustered(
            RowSums rows, int ways, long count, Design spanning, int rank, int covariateRank, Job job) {
        long[] clusters = new long[ways];
        Arrays.setAll(clusters, way ->
                (long) rows.squaresByCluster(new int[] {way}, 0, (part, design, work) -> new double[0][])[0]);
        int[] nested = nestedSlots(rows, ways, spanning);
        int[] others = IntStream.range(0, spanning.width())
                .filter(slot -> Arrays.binarySearch(nested, slot) < 0)
                .toArray();
        int counted = nested.length == 0
                ? rank
                : covariateRank + (others.length == 0 ? 1 : rank(spanning.ofSlots(others), job));
        double least = (double) Arrays.stream(clusters).min().orElseThrow();
        return new ErrorModel(
                Kind.CLUSTERED,
                clusters,
                nested,
                least / (least - 1) * (double) (count - 1) / (double) (count - counted));
    }

    private static int rank(Design design, Job job) {
        return design.width() == 1
                ? design.usedColumns().cardinality()
                : RowSpace.of(design, design.rescalings(), job).rank(design.rescalings());
    }

    /** A label is within one cluster if the mean of its rows' cluster numbers is the number of each. */
    private static int[] nestedSlots(RowSums rows, int ways, Design spanning) {
        int columns = spanning.columns();
        double[] sums = rows.sum((part, design, job) -> {
            double[] own = new double[(ways + 1) * columns];
            for (int slot = 0; slot < design.width(); slot++) {
                for (int way = 0; way <= ways; way++) {
                    Term term = design.term(slot);
                    for (int row = 0, base = way * columns; row < part.count(); row++) {
                        own[base + term.column(row)] += way == ways ? 1 : part.clusters()[way][row];
                    }
                }
            }
            return own;
        });
        int[] means = new int[ways * columns];
        Arrays.setAll(means, at -> (int) Math.round(sums[at] / sums[ways * columns + at % columns]));
        double[] strays = rows.sum((part, design, job) -> IntStream.range(0, design.width() * ways)
                .mapToDouble(at -> strays(
                                part.clusters()[at % ways],
                                design.term(at / ways),
                                part.count(),
                                means,
                                at % ways * columns)
                        ? 1
                        : 0)
                .toArray());
        return IntStream.range(0, spanning.width())
                .filter(slot -> IntStream.range(0, ways)
                        .anyMatch(way -> IntStream.range(0, spanning.width())
                                .filter(other -> spanning.term(other).offset()
                                        == spanning.term(slot).offset())
                                .allMatch(other -> strays[other * ways + way] == 0)))
                .toArray();
    }

    private static boolean strays(int[] clusters, Term term, int rows, int[] means, int base) {
        for (int row = 0; row < rows; row++) {
            if (clusters[row] != means[base + term.column(row)]) {
                return true;
            }
        }
        return false;
    }

    /** The fewest clusters of any way; 0 without any. */
    public long leastClusters() {
        return Arrays.stream(clusters).min().orElse(0);
    }

    /** Rows that share both clusters are in both ways' sums, so they are taken off once (Cameron, Gelbach and Miller, 2011). */
    List<Part> parts() {
        return clusters.length < 2
                ? List.of(new Part(IntStream.range(0, clusters.length).toArray(), 1))
                : List.of(new Part(new int[] {0}, 1), new Part(new int[] {1}, 1), new Part(new int[] {0, 1}, -1));
    }
}
