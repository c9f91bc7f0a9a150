package io.github.rankone.spark;

import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Observations;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import scala.Tuple2;

/** The two ends of a sum over clusters: the totals within one block, and the outer products of the totals over all blocks. */
final class ClusterSquares {
    private ClusterSquares() {}

    /** The rows' vectors, added up by their clusters in these ways. */
    static Map<Long, double[]> totals(Observations rows, int[] ways, double[][] vectors) {
        Map<Long, double[]> totals = new HashMap<>();
        for (int row = 0; row < rows.count(); row++) {
            long key = 0;
            for (int way : ways) {
                key = key << 32 | rows.clusters()[way][row];
            }
            double[] total = totals.computeIfAbsent(key, unseen -> new double[vectors.length]);
            for (int j = 0; j < total.length; j++) {
                total[j] += vectors[j][row];
            }
        }
        return totals;
    }

    /** From the totals of blocks, each with the block's place, sorted by their keys. The last number counts the keys. */
    static double[] of(Iterator<Tuple2<Long, Tuple2<Long, double[]>>> sorted, int size) {
        double[] squares = new double[size * (size + 1) / 2 + 1];
        SortedMap<Long, double[]> byBlock = new TreeMap<>();
        long key = 0;
        while (sorted.hasNext()) {
            Tuple2<Long, Tuple2<Long, double[]>> next = sorted.next();
            if (next._1() != key) {
                drain(byBlock, size, squares);
            }
            key = next._1();
            byBlock.put(next._2()._1(), next._2()._2());
        }
        drain(byBlock, size, squares);
        return squares;
    }

    private static void drain(SortedMap<Long, double[]> byBlock, int size, double[] squares) {
        double[] total = new double[size];
        byBlock.values().forEach(part -> Vectors.addMultiple(total, 1, part));
        for (int j = 0, at = 0; j < size; j++) {
            for (int k = 0; k <= j; k++) {
                squares[at++] += total[j] * total[k];
            }
        }
        squares[squares.length - 1] += byBlock.isEmpty() ? 0 : 1;
        byBlock.clear();
    }
}
