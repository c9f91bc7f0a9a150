package io.github.rankone.internal.covariate;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sums over rows in memory. */
public record LocalSums(Observations rows, Design design, Job job) implements RowSums {
    @Override
    public double[] sum(Pass<double[]> pass) {
        return pass.apply(rows, design, job);
    }

    @Override
    public LocalSums where(Pass<IntPredicate> test) {
        int[] kept = IntStream.range(0, rows.count())
                .filter(test.apply(rows, design, job))
                .toArray();
        return new LocalSums(rows.select(kept, job), design.select(kept), job);
    }

    @Override
    public double[] squaresByCluster(int[] ways, int size, Pass<double[][]> vectors) {
        int[] clusters = clusters(rows, ways);
        int[] sizes = sizes(clusters, rows.count());
        double[][] totals = totals(vectors.apply(rows, design, job), clusters, sizes.length);
        double[] squares = Arrays.copyOf(squares(totals), size * (size + 1) / 2 + 1);
        squares[squares.length - 1] =
                (double) Arrays.stream(sizes).filter(count -> count > 0).count();
        return squares;
    }

    /** Each row's cluster in one way, or in the crossing of two. */
    public static int[] clusters(Observations rows, int[] ways) {
        return ways.length == 1
                ? rows.clusters()[ways[0]]
                : LongIds.ofRows(List.of(rows.clusters()[ways[0]], rows.clusters()[ways[1]]), rows.count());
    }

    /** The rows of each cluster, of which some may have none. */
    public static int[] sizes(int[] clusters, int rows) {
        int last = -1;
        for (int row = 0; row < rows; row++) {
            last = Math.max(last, clusters[row]);
        }
        int[] sizes = new int[last + 1];
        for (int row = 0; row < rows; row++) {
            sizes[clusters[row]]++;
        }
        return sizes;
    }

    /** For each item of the rows' vectors, its total in each cluster. */
    public static double[][] totals(double[][] vectors, int[] clusters, int count) {
        double[][] totals = new double[vectors.length][count];
        for (int j = 0; j < vectors.length; j++) {
            double[] items = vectors[j];
            double[] total = totals[j];
            for (int row = 0; row < items.length; row++) {
                total[clusters[row]] += items[row];
            }
        }
        return totals;
    }

    /** The inner products of these columns, as {@link Symmetric#unpack} takes them. */
    public static double[] squares(double[][] columns) {
        double[] squares = new double[columns.length * (columns.length + 1) / 2];
        for (int j = 0, at = 0; j < columns.length; j++) {
            for (int k = 0; k <= j; k++) {
                squares[at++] = Vectors.dot(columns[j], columns[k]);
            }
        }
        return squares;
    }
}
