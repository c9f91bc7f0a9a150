package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.RowSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a fit's robust errors are put together: the sums of squared scores in the middle of the sandwich H⁻·B·H⁻, and the
 * correction for a finite sample. That is n/(n − K), or with clusters G/(G − 1)·(n − 1)/(n − K), for n rows, K parameters
 * and the least number G of clusters. As in fixest, singletons count in none of the three, and K leaves out the modes
 * that are nested in the clusters.
 */
public final class Sandwich {
    /** One of the sums of squares that make up B, by the ways in which its rows agree. Without a way, each row stands alone. */
    record Part(int[] ways, int sign) {}

    /**
     * The counts of a fit.
     *
     * @param degreesOfFreedom n − K, before any mode is left out of K
     * @param rank that of the labels and the covariates together
     */
    public record Counts(long degreesOfFreedom, int rank, int covariateRank) {}

    private final ErrorModel errors;
    private final Singletons singletons;
    private final Counts counts;
    private final Definitions definitions;
    private final Design spanning;

    /** For each way, the columns whose rows lie in more than one cluster. */
    private final List<BitSet> crossing;

    private final double correction;

    /**
     * The errors are clustered if there are ways of clustering, and otherwise a plain sandwich if that is asked for.
     *
     * @param spanning rows that span M
     */
    public Sandwich(
            boolean asked,
            RowSums all,
            int ways,
            Design spanning,
            Singletons found,
            Counts counts,
            Definitions definitions,
            Job job) {
        this.counts = counts;
        this.definitions = definitions;
        singletons = definitions == Definitions.CURRENT ? found : Singletons.NONE;
        this.spanning = ways == 0 || singletons.count() == 0
                ? spanning
                : spanning.select(IntStream.range(0, spanning.rows())
                        .filter(row -> !found.contains(spanning, row))
                        .toArray());
        RowSums rows = ways == 0 ? all : singletons.without(all);
        long[] clusters = new long[ways];
        Arrays.setAll(clusters, way ->
                (long) rows.squaresByCluster(new int[] {way}, 0, (part, design, work) -> new double[0][])[0]);
        crossing = ways == 0 ? List.of() : crossingColumns(rows, ways, spanning.columns());
        int[] allWays = IntStream.range(0, ways).toArray();
        BitSet unseen = ways == 0 || definitions == Definitions.FIRST ? new BitSet() : spanning.usedColumns();
        crossing.forEach(unseen::andNot);
        errors = new ErrorModel(
                ways > 0 ? ErrorModel.Kind.CLUSTERED : asked ? ErrorModel.Kind.SANDWICH : ErrorModel.Kind.MODEL,
                clusters,
                nestedSlots(allWays),
                singletons.count(),
                unseen.cardinality(),
                new int[0]);
        correction = ways == 0 ? rows() / (double) counts.degreesOfFreedom : correction(allWays, job);
    }

    public ErrorModel errors() {
        return errors;
    }

    Singletons singletons() {
        return singletons;
    }

    Definitions definitions() {
        return definitions;
    }

    /** What multiplies B. */
    double correction() {
        return correction;
    }

    /** What would multiply B if the errors were clustered in this way alone. */
    double oneWayCorrection(int way, Job job) {
        return definitions == Definitions.FIRST ? correction : correction(new int[] {way}, job);
    }

    /** Whether a label has rows in more than one cluster of a way. */
    boolean crosses(int way, int column) {
        return crossing.get(way).get(column);
    }

    private double rows() {
        return (double) (counts.degreesOfFreedom + counts.rank - singletons.count());
    }

    private double correction(int[] ways, Job job) {
        int[] nested = nestedSlots(ways);
        int[] others = IntStream.range(0, spanning.width())
                .filter(slot -> Arrays.binarySearch(nested, slot) < 0)
                .toArray();
        int parameters = nested.length == 0
                ? counts.rank - singletons.count()
                : counts.covariateRank + (others.length == 0 ? 1 : rank(spanning.ofSlots(others), job));
        double least = (double) Arrays.stream(ways)
                .mapToLong(way -> errors.clusters()[way])
                .min()
                .orElseThrow();
        return least / (least - 1) * (rows() - 1) / (rows() - parameters);
    }

    private static int rank(Design design, Job job) {
        return design.width() == 1
                ? design.usedColumns().cardinality()
                : RowSpace.of(design, design.rescalings(), job).rank(design.rescalings());
    }

    /** The terms of which no label crosses the clusters of one of these ways. */
    private int[] nestedSlots(int[] ways) {
        return IntStream.range(0, spanning.width())
                .filter(slot -> isNested(slot, ways))
                .toArray();
    }

    private boolean isNested(int slot, int[] ways) {
        int first = spanning.term(slot).offset();
        int end = IntStream.range(slot, spanning.width())
                .map(later -> spanning.term(later).offset())
                .filter(offset -> offset > first)
                .findFirst()
                .orElse(spanning.columns());
        return Arrays.stream(ways)
                .anyMatch(way -> crossing.get(way).get(first, end).isEmpty());
    }

    /** A label is within one cluster if the mean of its rows' cluster numbers is the number of each. That takes two passes. */
    private static List<BitSet> crossingColumns(RowSums rows, int ways, int columns) {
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
        double[] strays = rows.sum((part, design, job) -> {
            double[] own = new double[ways * columns];
            for (int slot = 0; slot < design.width(); slot++) {
                for (int way = 0; way < ways; way++) {
                    Term term = design.term(slot);
                    int[] clusters = part.clusters()[way];
                    for (int row = 0, base = way * columns; row < part.count(); row++) {
                        own[base + term.column(row)] += clusters[row] == means[base + term.column(row)] ? 0 : 1;
                    }
                }
            }
            return own;
        });
        return IntStream.range(0, ways)
                .mapToObj(way -> {
                    BitSet crossing = new BitSet(columns);
                    IntStream.range(0, columns)
                            .filter(column -> strays[way * columns + column] > 0)
                            .forEach(crossing::set);
                    return crossing;
                })
                .toList();
    }

    /**
     * Rows that share both clusters are in both ways' sums, so they are taken off once (Cameron, Gelbach and Miller, 2011).
     *
     * @param mirrored whether the rows have the further way of {@link #withMirrors}, whose sum then replaces that of its rows alone
     */
    List<Part> parts(boolean mirrored) {
        int ways = errors.clusters().length;
        List<Part> parts = new ArrayList<>(
                ways < 2
                        ? List.of(new Part(IntStream.range(0, ways).toArray(), 1))
                        : List.of(
                                new Part(new int[] {0}, 1),
                                new Part(new int[] {1}, 1),
                                new Part(new int[] {0, 1}, -1)));
        if (mirrored) {
            parts.addAll(List.of(new Part(new int[] {ways}, 1), new Part(new int[0], -1)));
        }
        return parts;
    }

    /** An entry and its mirror have the same noise. A further way of clustering joins them, unless one of the others does. */
    static Observations withMirrors(Observations rows, int[] originals) {
        int[] pairs = new int[rows.count()];
        Arrays.setAll(
                pairs,
                row -> Arrays.stream(rows.clusters()).anyMatch(way -> way[row] == way[originals[row]])
                        ? row
                        : originals[row]);
        int[][] clusters = Arrays.copyOf(rows.clusters(), rows.clusters().length + 1);
        clusters[clusters.length - 1] = pairs;
        return new Observations(rows.batch(), rows.weights(), rows.exposure(), rows.covariates(), clusters);
    }
}
