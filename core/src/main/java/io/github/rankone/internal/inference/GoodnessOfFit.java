package io.github.rankone.internal.inference;

import java.io.Serializable;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.statistics.distribution.TDistribution;

/** How far the data lie from a fit. The deviance or the dispersion is NaN where it is undefined.
 *
 * @param intervalDegrees the degrees of freedom of the intervals, which with clusters are one fewer than those
 */
public record GoodnessOfFit(double deviance, long degreesOfFreedom, double dispersion, long intervalDegrees)
        implements Serializable {
    /** A quantile costs as much as a hundred intervals, and a fit's intervals share a few. */
    private static final Map<Long, Double> QUANTILES = new ConcurrentHashMap<>();

    private static final int REMEMBERED_QUANTILES = 1000;

    /** From the deviance and Pearson's statistic. */
    public static GoodnessOfFit of(double deviance, double pearson, long degreesOfFreedom) {
        return new GoodnessOfFit(
                Math.max(0, deviance),
                degreesOfFreedom,
                degreesOfFreedom > 0 ? pearson / (double) degreesOfFreedom : Double.NaN,
                degreesOfFreedom);
    }

    /** With errors from this many clusters; 0 for none. */
    public GoodnessOfFit clustered(long clusters) {
        return clusters == 0 || degreesOfFreedom == 0
                ? this
                : new GoodnessOfFit(deviance, degreesOfFreedom, dispersion, clusters - 1);
    }

    /** The standard errors that a 95% interval reaches to either side, by Student's t; NaN without a degree of freedom. */
    public double quantile() {
        return quantile(Double.POSITIVE_INFINITY);
    }

    /** The quantile for an error that is known with at most this many degrees of freedom. NaN sets no such limit. */
    public double quantile(double most) {
        // The margin keeps rounding from deciding where the limit is a whole number.
        long degrees = most < intervalDegrees ? Math.max(1, (long) (most + 1e-6)) : intervalDegrees;
        if (QUANTILES.size() > REMEMBERED_QUANTILES) {
            QUANTILES.clear();
        }
        return degrees == 0
                ? Double.NaN
                : QUANTILES.computeIfAbsent(
                        degrees, key -> TDistribution.of((double) key).inverseSurvivalProbability(0.025));
    }
}
