package io.github.rankone.internal.partitioned;

import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import java.util.function.IntPredicate;

/** Sums over partitions, whose rows get the weights of a family. */
record PartitionedSums(Partitions rows, Family family) implements RowSums {
    @Override
    public double[] sum(Pass<double[]> pass) {
        return rows.sum(weighted(pass, family));
    }

    @Override
    public RowSums where(Pass<IntPredicate> test) {
        return new PartitionedSums(rows.where(weighted(test, family)), family);
    }

    @Override
    public double[] squaresByCluster(int[] ways, int size, Pass<double[][]> vectors) {
        return rows.squaresByCluster(ways, size, weighted(vectors, family));
    }

    private static <T> Partitions.Pass<T> weighted(Pass<T> pass, Family family) {
        return (part, design) -> pass.apply(family.weighted(part), design, Job.unlimited(1));
    }
}
