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
    static final double LEAST_NOISE = 1e-10;

    /**
     * Alternating updates creep along valleys, so each goes this share beyond its goal, as in successive over-relaxation. That
     * halves the sweeps. Few entries can afford more sweeps, and a long step there costs terms that are still forming.
     */
    private static final double OVERSHOOT = 0.6;

    private static final double SMALL_OVERSHOOT = 0.3;

    /** A round of sweeps that keeps this share of the noise and of the terms is the last. */
    private static final double SETTLED = 0.85;

    private static final int MOST_ROUNDS = 12;

    private final ModeRows[] modes;
    private final double noise;

    Posterior(ModeRows[] modes, double noise) {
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

    /** After so many sweeps over the modes, in which the noise is held so that weak terms get their chance. */
    Posterior formed(Sample sample, int sweeps, Job job) {
        Posterior posterior = this;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            posterior = new Posterior(posterior.swept(sample, 0, job).modes, noise);
        }
        return posterior;
    }

    /** After so many sweeps over the modes, each of which estimates the noise and drops the terms that have faded. */
    public Posterior refined(Sample sample, int sweeps, Job job) {
        Posterior posterior = this;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            // The last sweeps do not overshoot, so that each mode ends at its best rows given the others.
            double overshoot = sweep >= sweeps - 2 ? 0 : sample.isSmall() ? SMALL_OVERSHOOT : OVERSHOOT;
            posterior = posterior.swept(sample, overshoot, job).pruned();
        }
        return posterior;
    }

    /** After rounds of so many sweeps, until a round neither lowers the noise much nor drops several terms. */
    public Posterior settled(Sample sample, int sweeps, Job job) {
        Posterior before = this;
        Posterior after = refined(sample, sweeps, job);
        for (int round = 1;
                round < MOST_ROUNDS && (after.noise < SETTLED * before.noise || after.rank() < SETTLED * before.rank());
                round++) {
            before = after;
            after = before.refined(sample, sweeps, job);
        }
        return after;
    }

    private Posterior swept(Sample sample, double overshoot, Job job) {
        ModeRows[] next = modes.clone();
        double misfit = 0;
        for (int mode = 0; mode < next.length; mode++) {
            job.checkpoint();
            LabelSums sums = LabelSums.of(sample, mode, next, job);
            ModeRows best = RowUpdate.of(modes[mode].priors(), sums, 1 / noise, job);
            misfit = mode == next.length - 1 ? misfit(sample, sums, best) : 0;
            next[mode] = overshoot == 0 ? best : best.overshot(modes[mode], overshoot);
        }
        return new Posterior(next, Math.max(LEAST_NOISE, misfit / sample.count));
    }

    /** The expectation of Σ w·(y − f)² is Σ w·y² − 2·Σ w·y·E f + Σ w·E f², and both sums over f follow from those of any one mode. */
    private static double misfit(Sample sample, LabelSums sums, ModeRows rows) {
        double misfit = sample.squares;
        double[] products = new double[Packed.size(rows.rank())];
        for (int label = 0; label < rows.means().length; label++) {
            for (int k = 0; k < products.length; k++) {
                products[k] = sums.grams()[label][k] * rows.moments()[label][k];
            }
            misfit += Packed.total(products, rows.rank()) - 2 * Kernels.dot(sums.sides()[label], rows.means()[label]);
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
                        Arrays.stream(modes).map(rows -> rows.select(kept)).toArray(ModeRows[]::new), noise);
    }

    /** With further components, given for each mode and label, and another noise to start from. */
    Posterior join(double[][][] more, double startingNoise) {
        return new Posterior(
                IntStream.range(0, modes.length)
                        .mapToObj(mode -> modes[mode].join(more[mode]))
                        .toArray(ModeRows[]::new),
                startingNoise);
    }

    /** The correlation between neighbouring labels of a mode, averaged over the components by how much of the table's variation along it they carry. */
    public double smoothness(int mode) {
        double[] sizes = IntStream.range(0, rank())
                .mapToDouble(component -> power(component) * modes[mode].varyingShare(component))
                .toArray();
        return IntStream.range(0, rank())
                        .mapToDouble(component -> sizes[component] * modes[mode].priors()[component].correlation())
                        .sum()
                / Arrays.stream(sizes).sum();
    }

    /** The means, and for each label the variance that its row gives a cell, averaged over the other modes' labels. */
    public TermSum terms() {
        double[][] averages = Arrays.stream(modes).map(ModeRows::averageMoment).toArray(double[][]::new);
        double[][] variances = new double[modes.length][];

        for (int mode = 0; mode < modes.length; mode++) {
            double[] others = new double[Packed.size(rank())];
            Arrays.fill(others, 1);
            for (int other = 0; other < modes.length; other++) {
                if (other != mode) {
                    Kernels.multiply(others, others, averages[other]);
                }
            }
            variances[mode] = modes[mode].variances(others);
        }
        return new TermSum(Arrays.stream(modes).map(ModeRows::means).toArray(double[][][]::new), variances, noise);
    }
}
