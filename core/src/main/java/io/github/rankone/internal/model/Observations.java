package io.github.rankone.internal.model;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Entries with their weights and exposures, which are 1 where absent.
 *
 * @param covariates for each covariate, every row's number
 * @param clusters for each of up to two ways of clustering, every row's cluster
 */
public record Observations(
        Batch batch,
        double @Nullable [] weights,
        double @Nullable [] exposure,
        double[][] covariates,
        int[][] clusters) {
    public Observations(Batch batch, double @Nullable [] weights, double @Nullable [] exposure) {
        this(batch, weights, exposure, new double[0][], new int[0][]);
    }

    /** One row's covariates, as a new array. */
    public double[] covariates(int row) {
        double[] own = new double[covariates.length];
        for (int j = 0; j < own.length; j++) {
            own[j] = covariates[j][row];
        }
        return own;
    }

    /** The same numbers beside other entries, one for each row. */
    public Observations on(Batch others) {
        return new Observations(others, weights, exposure, covariates, clusters);
    }

    public Observations withAmounts(double @Nullable [] newWeights, double @Nullable [] newExposure) {
        return new Observations(batch, newWeights, newExposure, covariates, clusters);
    }

    public Entries entries() {
        return batch.entries();
    }

    public int count() {
        return batch.count();
    }

    public double value(int row) {
        return batch.entries().values()[row];
    }

    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    public double exposure(int row) {
        return exposure == null ? 1 : exposure[row];
    }

    /** Σ w·|y|². */
    public double sumOfSquares() {
        return IntStream.range(0, count())
                .mapToDouble(row -> weight(row)
                        * (value(row) * value(row)
                                + entries().imaginary(row) * entries().imaginary(row)))
                .sum();
    }

    public boolean isComplex() {
        return entries().imaginary() != null;
    }

    /** The same rows with the sizes of their values. */
    public Observations sizes() {
        double[] sizes = new double[count()];
        Arrays.setAll(sizes, entries()::magnitude);
        return with(sizes, weights);
    }

    /** The same rows as complex numbers. */
    public Observations asComplex() {
        return isComplex()
                ? this
                : on(new Batch(entries().withValues(entries().values(), new double[count()]), batch.positions()));
    }

    public Observations select(int[] rows) {
        return select(rows, Job.unlimited(1));
    }

    public Observations select(int[] rows, Job job) {
        return new Observations(
                batch.select(rows, job),
                weights == null ? null : Gather.of(weights, rows),
                exposure == null ? null : Gather.of(exposure, rows),
                Arrays.stream(covariates).map(column -> Gather.of(column, rows)).toArray(double[][]::new),
                Arrays.stream(clusters).map(way -> Gather.of(way, rows)).toArray(int[][]::new));
    }

    /** The rows that pass; itself if all do. */
    public Observations where(IntPredicate keep) {
        int first = 0;
        while (first < count() && keep.test(first)) {
            first++;
        }
        return first == count()
                ? this
                : select(IntStream.range(0, count()).filter(keep).toArray());
    }

    /** The rows that say something: all but those without weight or without exposure. */
    public Observations informative() {
        return weights == null && exposure == null ? this : where(row -> weight(row) > 0 && exposure(row) > 0);
    }

    /** The same cells and exposures with other values and weights. */
    public Observations with(double[] values, double @Nullable [] newWeights) {
        return on(new Batch(entries().withValues(values), batch.positions())).withAmounts(newWeights, exposure);
    }

    /** These rows, then the others, without their clusters. */
    public Observations join(Observations other) {
        return new Observations(
                batch.join(other.batch),
                join(weights, other.weights),
                join(exposure, other.exposure),
                IntStream.range(0, covariates.length)
                        .mapToObj(j -> join(covariates[j], other.covariates[j]))
                        .toArray(double[][]::new),
                new int[0][]);
    }

    private static double @Nullable [] join(double @Nullable [] first, double @Nullable [] second) {
        return first == null || second == null
                ? null
                : DoubleStream.concat(Arrays.stream(first), Arrays.stream(second))
                        .toArray();
    }
}
