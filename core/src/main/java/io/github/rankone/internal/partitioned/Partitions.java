package io.github.rankone.internal.partitioned;

import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/** The rows of a tensor that is not symmetric, in parts that are elsewhere. The last four methods each take a pass. */
public interface Partitions {
    /** What a pass makes of one part's rows. It is sent to where they are, and runs on many threads at once. */
    interface Pass<T> extends Serializable {
        T apply(Observations rows, Design design);
    }

    Columns columns();

    long count();

    long nonZeros();

    /** The number of ways in which the rows are clustered. */
    int ways();

    /** The largest entry, and the first zero and the first negative one if there are any. */
    Observations extremes();

    /** The same partitions, of which {@link #sum} sees only the rows that pass a test. */
    Partitions where(Pass<IntPredicate> kept);

    /** Adds up vectors of equal length, in the order of the parts. */
    double[] sum(Pass<double[]> pass);

    /** As {@link RowSums#squaresByCluster}, over the rows that {@link #sum} sees. */
    double[] squaresByCluster(int[] ways, int size, Pass<double[][]> vectors);

    /** About this many non-zero rows, spread evenly, and the largest entry. */
    Observations sample(long size);

    /** The first row of each kind, for at most this many kinds. A row of kind 0 is not wanted. */
    Observations firstOfEachKind(Pass<IntToLongFunction> kinds, int limit);
}
