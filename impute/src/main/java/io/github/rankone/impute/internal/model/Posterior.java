package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A sum of rank-1 terms with normal noise, as variational Bayes believes it: each mode's rows have a normal distribution of
 * their own, and the data choose the priors and the noise. Immutable.
 */
public final class Posterior {

    /** A component has faded when its mean square is below this share of the noise's variance. */
    private static final double FADED = 1e-5;

    /** The values have a mean square of 1, and noise below this variance is rounding. */
    private static final double LEAST_NOISE = 1e-10;

    private final Rows[] modes;
    private final double noise;

    Posterior(Rows[] modes, double noise) {
        this.modes = modes;
        this.noise = noise;
    }

    public int rank() {
        return modes[0].rank();
    }

    /** The variance of the noise. */
    public double noise() {
        return noise;
    }

    /** After so many sweeps over the modes. In the first ones the noise is held, so that weak terms get their chance. */
    public Posterior refined(Sample sample, int held, int sweeps, Job job) {
        Posterior posterior = this;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            posterior = posterior.swept(sample, sweep < held, job);
            posterior = sweep < held ? posterior : posterior.pruned();
        }
        return posterior;
    }

    private Posterior swept(Sample sample, boolean held, Job job) {
        Rows[] next = modes.clone();
        double misfit = 0;
        for (int mode = 0; mode < next.length; mode++) {
            job.checkpoint();
            LabelSums sums = LabelSums.of(sample, mode, next, job);
            next[mode] = next[mode].updated(sums, 1 / noise);
            misfit = mode == next.length - 1 ? misfit(sample, sums, next[mode]) : 0;
        }
        return new Posterior(next, held ? noise : Math.max(LEAST_NOISE, misfit / sample.count()));
    }

    /** The expectation of Σ (y − f)² is Σ y² − 2·Σ y·E f + Σ E f², and both sums over f follow from those of any one mode. */
    private static double misfit(Sample sample, LabelSums sums, Rows rows) {
        double misfit = sample.squares;
        double[] products = new double[Packed.size(rows.rank())];
        for (int label = 0; label < rows.means().length; label++) {
            for (int k = 0; k < products.length; k++) {
                products[k] = sums.grams()[label][k] * rows.moments()[label][k];
            }
            misfit += Packed.total(products, rows.rank()) - 2 * Packed.dot(sums.sides()[label], rows.means()[label]);
        }
        return misfit;
    }

    private double power(int component) {
        return Arrays.stream(modes).mapToDouble(rows -> rows.power(component)).reduce(1, (a, b) -> a * b);
    }

    private Posterior pruned() {
        int[] kept = IntStream.range(0, rank())
                .filter(component -> power(component) > FADED * noise)
                .toArray();
        return kept.length == rank() || kept.length == 0
                ? this
                : new Posterior(
                        Arrays.stream(modes).map(rows -> rows.select(kept)).toArray(Rows[]::new), noise);
    }

    /** With further components, given for each mode and label, and another noise to start from. */
    Posterior join(double[][][] more, double startingNoise) {
        return new Posterior(
                IntStream.range(0, modes.length)
                        .mapToObj(mode -> modes[mode].join(more[mode]))
                        .toArray(Rows[]::new),
                startingNoise);
    }

    /** The expectation of a cell. */
    public double mean(int[] index) {
        double sum = 0;
        for (int component = 0; component < rank(); component++) {
            double product = 1;
            for (int mode = 0; mode < modes.length; mode++) {
                product *= modes[mode].means()[index[mode]][component];
            }
            sum += product;
        }
        return sum;
    }

    /** The variance of a new measurement of a cell: that of the cell, and the noise. */
    public double variance(int[] index) {
        double[] product = modes[0].moments()[index[0]].clone();
        for (int mode = 1; mode < modes.length; mode++) {
            double[] moment = modes[mode].moments()[index[mode]];
            for (int k = 0; k < product.length; k++) {
                product[k] *= moment[k];
            }
        }
        return Math.max(0, Packed.total(product, rank()) - Math.pow(mean(index), 2)) + noise;
    }

    /** The correlation between neighbouring labels of a mode, averaged over the components by their sizes. */
    public double smoothness(int mode) {
        return IntStream.range(0, rank())
                        .mapToDouble(component -> power(component) * modes[mode].priors()[component].correlation())
                        .sum()
                / IntStream.range(0, rank()).mapToDouble(this::power).sum();
    }
}
