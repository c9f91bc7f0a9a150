package io.github.rankone.impute.internal.model;

import io.github.rankone.FitSettings;
import io.github.rankone.Fitted;
import io.github.rankone.Loss;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ways to reach a posterior from nothing. The values are expected to have a mean square of 1. */
public final class Starts {

    private static final double SPREAD = 0.3;

    /** Terms below the starting noise fade before they have formed, so it is set low. */
    private static final double FIRST_NOISE = 0.001;

    private static final int HELD_SWEEPS = 10;

    /** The sweeps after each term that is added. */
    private static final int STEP_SWEEPS = 25;

    /** A term that leaves more than this share of the noise has not helped. */
    private static final double NO_GAIN = 0.95;

    private Starts() {}

    /** From random rows around a constant table, which suits values that mostly have one sign. */
    public static Posterior random(Sample sample, int rank, int sweeps, SplittableRandom random, Job job) {
        double[][][] rows = draw(sample, rank, random);
        Arrays.stream(rows).flatMap(Arrays::stream).forEach(row -> row[0] += 1);
        return new Posterior(Arrays.stream(rows).map(Rows::at).toArray(Rows[]::new), FIRST_NOISE)
                .refined(sample, HELD_SWEEPS, sweeps, job);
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
     * factors of mixed signs, which random rows seldom do. Null if not even the first term is found.
     */
    public static @Nullable Posterior stepwise(Sample sample, int mostTerms, Job job) {
        Entries given = sample.entries.withValues(sample.values).select(sample.positions[0]);
        Posterior best = null;
        Posterior latest = null;
        for (int terms = 1, idle = 0; terms <= mostTerms && idle < 3; terms++) {
            double[] left = given.values().clone();
            for (int position = 0; latest != null && position < left.length; position++) {
                left[position] -= latest.mean(given.index(position));
            }
            double[][][] term = rankOne(given.withValues(left), job);
            if (term == null) {
                break;
            }
            double noise = FIRST_NOISE * Packed.dot(left, left) / left.length;
            latest = (latest == null
                            ? new Posterior(Arrays.stream(term).map(Rows::at).toArray(Rows[]::new), noise)
                            : latest.join(term, noise))
                    .refined(sample, STEP_SWEEPS, STEP_SWEEPS, job);
            Posterior settled = latest.refined(sample, 0, STEP_SWEEPS, job);
            boolean gains = best == null || settled.noise() < NO_GAIN * best.noise();
            best = gains ? settled : best;
            idle = gains ? 0 : idle + 1;
        }
        return best;
    }

    /** As a component whose modes are equally large; null if the fit fails. */
    private static double @Nullable [][][] rankOne(Entries residuals, Job job) {
        job.checkpoint();
        if (!(RankOne.fit(
                        residuals,
                        FitSettings.of(Settings.defaults().withThreads(1)).withLoss(Loss.SQUARES))
                instanceof Fitted fit)) {
            return null;
        }
        double[][] factors =
                IntStream.range(0, residuals.order()).mapToObj(fit::factor).toArray(double[][]::new);
        double[] sizes = Arrays.stream(factors)
                .mapToDouble(factor -> Math.sqrt(Packed.dot(factor, factor) / factor.length))
                .toArray();
        double size =
                Math.pow(Arrays.stream(sizes).reduce(Math.abs(fit.scale()), (a, b) -> a * b), 1.0 / factors.length);
        return !(size > 0 && Double.isFinite(size))
                ? null
                : IntStream.range(0, factors.length)
                        .mapToObj(mode -> Arrays.stream(factors[mode])
                                .mapToObj(value -> new double[] {
                                    value * size / sizes[mode] * (mode == 0 ? Math.signum(fit.scale()) : 1)
                                })
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new);
    }
}
