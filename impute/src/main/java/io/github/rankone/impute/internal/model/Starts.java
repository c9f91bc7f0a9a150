package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ways to reach a posterior from nothing. The values are expected to have a mean square of 1. */
public final class Starts {

    private static final double SPREAD = 0.3;

    /** TermSum below the starting noise fade before they have formed, so it is set low. */
    private static final double FIRST_NOISE = 0.001;

    /** After each added term, so many sweeps hold the noise, and as many more estimate it. */
    private static final int STEP_SWEEPS = 25;

    /** A term that leaves more than this share of the noise has not helped. */
    private static final double NO_GAIN = 0.95;

    /** The growth ends after so many terms in a row that have not helped. */
    private static final int IDLE_STEPS = 3;

    private Starts() {}

    /** From random rows around a constant table, which suits values that mostly have one sign. The noise is held for so many sweeps. */
    public static Posterior random(Sample sample, int rank, int held, SplittableRandom random, Job job) {
        double[][][] rows = draw(sample, rank, random);
        Arrays.stream(rows).flatMap(Arrays::stream).forEach(row -> row[0] += 1);
        return new Posterior(Arrays.stream(rows).map(ModeRows::at).toArray(ModeRows[]::new), FIRST_NOISE)
                .formed(sample, held, job);
    }

    private static double[][][] draw(Sample sample, int rank, SplittableRandom random) {
        return Arrays.stream(sample.entries.shape())
                .mapToObj(labels -> Stream.generate(() -> IntStream.range(0, rank)
                                .mapToDouble(component -> SPREAD * random.nextGaussian())
                                .toArray())
                        .limit(labels)
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    /**
     * Adds one term at a time, each the rank-1 fit of what is left, and refines all terms together after each. That finds
     * factors of mixed signs, which random rows seldom do.
     */
    public static Posterior stepwise(Sample sample, int mostTerms, SplittableRandom random, Job job) {
        Posterior latest = grown(null, sample, random, job);
        Posterior best = latest;
        for (int terms = 2, idle = 0; terms <= mostTerms && idle < IDLE_STEPS; terms++) {
            latest = grown(latest, sample, random, job);
            boolean gains = latest.noise() < NO_GAIN * best.noise();
            best = gains ? latest : best;
            idle = gains ? 0 : idle + 1;
        }
        return best;
    }

    private static Posterior grown(@Nullable Posterior before, Sample sample, SplittableRandom random, Job job) {
        double[] left = sample.values.clone();
        if (before != null) {
            TermSum terms = before.terms();
            Arrays.setAll(left, position -> left[position] - terms.mean(sample.entries.index(position)));
        }
        double[][][] term = Arrays.stream(OneTerm.fit(sample.entries.withValues(left), sample.weights, random, job))
                .map(factor -> Arrays.stream(factor)
                        .mapToObj(number -> new double[] {number})
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        double noise = FIRST_NOISE
                        * Kernels.dot(Kernels.multiply(new double[left.length], left, sample.weights), left)
                        / sample.count
                + Posterior.LEAST_NOISE;
        return (before == null
                        ? new Posterior(Arrays.stream(term).map(ModeRows::at).toArray(ModeRows[]::new), noise)
                        : before.join(term, noise))
                .formed(sample, STEP_SWEEPS, job)
                .refined(sample, STEP_SWEEPS, job);
    }
}
