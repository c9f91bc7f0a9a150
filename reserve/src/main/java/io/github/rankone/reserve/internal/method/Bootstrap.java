package io.github.rankone.reserve.internal.method;

import io.github.rankone.internal.job.Job;
import io.github.rankone.reserve.internal.read.Request;
import io.github.rankone.reserve.internal.read.Triangle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.jspecify.annotations.Nullable;

/**
 * England and Verrall's bootstrap of the over-dispersed Poisson model. Each draw resamples the Pearson residuals into a
 * new past, runs the chain ladder on that, and adds gamma noise to its future.
 */
final class Bootstrap {
    /** The draws of one generator. It depends on the seed and its place alone, so the threads do not matter. */
    private static final int BLOCK = 1024;

    private final double[][] fitted;
    private final double[][] spreads;
    private final double[] residuals;
    private final double dispersion;
    private final int ages;
    private final double tail;

    private Bootstrap(double[][] fitted, double[] residuals, double dispersion, int ages, double tail) {
        this.fitted = fitted;
        this.residuals = residuals;
        this.dispersion = dispersion;
        this.ages = ages;
        this.tail = tail;
        spreads = Arrays.stream(fitted)
                .map(row -> Arrays.stream(row)
                        .map(mean -> Math.sqrt(Math.abs(mean)))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The total reserves in increasing order; null, with a reason added, if the triangle allows none. */
    static double @Nullable [] draw(ChainLadder ladder, Request request, List<String> reasons, Job job) {
        Triangle triangle = ladder.triangle;
        double[][] fitted = IntStream.range(0, triangle.origins().size())
                .mapToObj(ladder::fittedIncrements)
                .toArray(double[][]::new);
        DoubleStream.Builder pool = DoubleStream.builder();
        BitSet liveOrigins = new BitSet();
        BitSet liveAges = new BitSet();
        for (int origin = 0; origin < fitted.length; origin++) {
            for (int age = 0; age < fitted[origin].length; age++) {
                double mean = fitted[origin][age];
                // A cell that is fitted as 0 has no variance, and so no residual.
                if (mean != 0) {
                    pool.add((triangle.increment(origin, age) - mean) / Math.sqrt(Math.abs(mean)));
                    liveOrigins.set(origin);
                    liveAges.set(age);
                }
            }
        }
        double[] residuals = pool.build().toArray();
        int freedom = residuals.length - (liveOrigins.cardinality() + liveAges.cardinality() - 1);
        double dispersion =
                Arrays.stream(residuals).map(residual -> residual * residual).sum() / freedom;
        if (!triangle.isWhole() || residuals.length == 0 || freedom < 1 || !Double.isFinite(dispersion)) {
            reasons.add("no bootstrap: "
                    + (triangle.isWhole()
                            ? "the increments leave no residuals to draw"
                            : "it needs every cell of the past"));
            return null;
        }
        double scale = Math.sqrt((double) residuals.length / freedom);
        Bootstrap bootstrap = new Bootstrap(
                fitted,
                Arrays.stream(residuals).map(residual -> scale * residual).toArray(),
                dispersion,
                triangle.ages().size(),
                request.tail().factor());
        double[] totals = new double[request.draws()];
        SplittableRandom seeds = new SplittableRandom(request.seed());
        List<SplittableRandom> generators = Stream.generate(seeds::split)
                .limit((totals.length + BLOCK - 1) / BLOCK)
                .toList();
        job.parallel(
                generators.size(),
                block -> bootstrap.fill(
                        totals, block * BLOCK, Math.min(totals.length, (block + 1) * BLOCK), generators.get(block)));
        Arrays.sort(totals);
        if (!Double.isFinite(totals[0] + totals[totals.length - 1])) {
            reasons.add("no bootstrap: in some draws a factor divides by 0");
            return null;
        }
        return totals;
    }

    private void fill(double[] totals, int from, int to, SplittableRandom random) {
        UniformRandomProvider uniform = random::nextLong;
        double[] volumes = new double[ages];
        double[] gains = new double[ages];
        double[] latest = new double[fitted.length];
        for (int draw = from; draw < to; draw++) {
            Arrays.fill(volumes, 0);
            Arrays.fill(gains, 0);
            for (int origin = 0; origin < fitted.length; origin++) {
                double total = 0;
                for (int age = 0; age < fitted[origin].length; age++) {
                    double increment = fitted[origin][age]
                            + spreads[origin][age]
                                    * residuals[(int) (((random.nextLong() >>> 32) * residuals.length) >>> 32)];
                    volumes[age] += total;
                    gains[age] += increment;
                    total += increment;
                }
                latest[origin] = total;
            }
            for (int age = 1; age < ages; age++) {
                gains[age] = gains[age] == 0 ? 0 : gains[age] / volumes[age];
            }
            // Gamma variables of one scale add up to another, so all payments need one draw, and all recoveries one.
            double payments = 0;
            double recoveries = 0;
            for (int origin = 0; origin < fitted.length; origin++) {
                double total = latest[origin];
                for (int age = fitted[origin].length; age <= ages; age++) {
                    double mean = total * (age < ages ? gains[age] : tail - 1);
                    payments += Math.max(mean, 0);
                    recoveries += Math.max(-mean, 0);
                    total += mean;
                }
            }
            totals[draw] = gamma(payments, uniform) - gamma(recoveries, uniform);
        }
    }

    /** With this mean, and the variance dispersion × mean. */
    private double gamma(double mean, UniformRandomProvider uniform) {
        double shape = mean / dispersion;
        return shape > 0 && Double.isFinite(shape)
                ? AhrensDieterMarsagliaTsangGammaSampler.of(uniform, shape, dispersion)
                        .sample()
                : mean;
    }
}
