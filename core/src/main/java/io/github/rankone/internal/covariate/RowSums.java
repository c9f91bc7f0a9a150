package io.github.rankone.internal.covariate;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.function.IntPredicate;

/** Sums over a fit's rows, which are here or in parts elsewhere. */
public interface RowSums {
    /** What is made of some rows. It may be sent to where they are. */
    interface Pass<T> extends Serializable {
        T apply(Observations rows, Design design, Job job);
    }

    double[] sum(Pass<double[]> pass);

    /** The sums over those of the rows that pass a test. */
    RowSums where(Pass<IntPredicate> test);

    /**
     * Σ s·sᵀ over the clusters, as {@link Symmetric#unpack} takes it, and then their number. Each s adds up the vectors of
     * the rows that agree in these ways of clustering. The pass gives one array for each of the {@code size} items of the vectors.
     */
    double[] squaresByCluster(int[] ways, int size, Pass<double[][]> vectors);
}
