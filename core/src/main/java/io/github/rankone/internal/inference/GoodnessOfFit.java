package io.github.rankone.internal.inference;

import io.github.rankone.Estimate;
import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * How far the data lie from a fit, and what that means for its intervals. The deviance or the dispersion is NaN where it is undefined.
 *
 * @param dispersion Pearson's estimate, even if the errors assume a fixed one
 * @param intervalDegrees the degrees of freedom of the intervals: with clusters one fewer than their number, and with a fixed dispersion {@link #NORMAL}
 */
public record GoodnessOfFit(
        double deviance, long degreesOfFreedom, double dispersion, long intervalDegrees, IntervalSettings intervals)
        implements Serializable {

    /** Stands for infinitely many degrees of freedom, with which Student's t is the normal distribution. */
    public static final long NORMAL = Long.MAX_VALUE;

    private record Tail(long degrees, double level) {}

    /** A quantile costs as much as a hundred intervals, and a fit's intervals share a few. */
    private static final Map<Tail, Double> QUANTILES = new ConcurrentHashMap<>();

    private static final int REMEMBERED_QUANTILES = 1000;

    /** From the deviance and Pearson's statistic. */
    public static GoodnessOfFit of(double deviance, double pearson, long degreesOfFreedom) {
        return new GoodnessOfFit(
                Math.max(0, deviance),
                degreesOfFreedom,
                degreesOfFreedom > 0 ? pearson / (double) degreesOfFreedom : Double.NaN,
                degreesOfFreedom,
                IntervalSettings.USUAL);
    }

    /** With errors from this many clusters; 0 for none. */
    public GoodnessOfFit clustered(long clusters) {
        return clusters == 0 || degreesOfFreedom == 0
                ? this
                : new GoodnessOfFit(deviance, degreesOfFreedom, dispersion, clusters - 1, intervals);
    }

    public GoodnessOfFit with(IntervalSettings asked) {
        return new GoodnessOfFit(
                deviance, degreesOfFreedom, dispersion, asked.fixesDispersion() ? NORMAL : intervalDegrees, asked);
    }

    public GoodnessOfFit atLevel(double level) {
        return with(new IntervalSettings(level, intervals.dispersion()));
    }

    /** The dispersion that the errors assume. */
    public double assumedDispersion() {
        return intervals.fixesDispersion() ? intervals.dispersion() : dispersion;
    }

    /** The standard errors that an interval reaches to either side, by Student's t; NaN without a degree of freedom. */
    public double quantile() {
        return quantile(Double.POSITIVE_INFINITY);
    }

    /** The quantile for an error that is known with at most this many degrees of freedom. NaN sets no such limit. */
    public double quantile(double most) {
        // The margin keeps rounding from deciding where the limit is a whole number.
        long degrees = most < (double) intervalDegrees ? Math.max(1, (long) (most + 1e-6)) : intervalDegrees;
        if (QUANTILES.size() > REMEMBERED_QUANTILES) {
            QUANTILES.clear();
        }
        // Rounding makes the tail of 0.95 exactly 0.025.
        return degrees == 0
                ? Double.NaN
                : QUANTILES.computeIfAbsent(
                        new Tail(degrees, intervals.level()),
                        key -> distribution(degrees)
                                .inverseSurvivalProbability(Math.max(1e-17, Math.rint((1 - key.level) * 1e15) / 2e15)));
    }

    /** A number with its symmetric interval. */
    public Estimate estimate(double value, double standardError) {
        return new Estimate(
                value, standardError, value - quantile() * standardError, value + quantile() * standardError);
    }

    /** The two-sided p-value for the hypothesis that an estimate's true value is 0; NaN if it has no error. */
    public double pValue(Estimate estimate) {
        double statistic = Math.abs(estimate.value() / estimate.standardError());
        return intervalDegrees == 0 || Double.isNaN(statistic)
                ? Double.NaN
                : 2 * distribution(intervalDegrees).survivalProbability(statistic);
    }

    private static ContinuousDistribution distribution(long degrees) {
        return degrees == NORMAL ? NormalDistribution.of(0, 1) : TDistribution.of((double) degrees);
    }
}
