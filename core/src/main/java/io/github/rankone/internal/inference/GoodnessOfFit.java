package io.github.rankone.internal.inference;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.commons.statistics.distribution.TDistribution;

/** How far the data lie from a fit. The deviance or the dispersion is NaN where it is undefined.
 *
 * @param intervalDegrees the degrees of freedom of the intervals, which with clusters are one fewer than those
 */
public record GoodnessOfFit(double deviance, long degreesOfFreedom, double dispersion, long intervalDegrees)
        implements Serializable {
    /** A quantile costs as much as a hundred intervals, and all of a fit's intervals share one. */
    private static final AtomicReference<Map.Entry<Long, Double>> LAST_QUANTILE =
            new AtomicReference<>(Map.entry(0L, Double.NaN));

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
    double quantile() {
        Map.Entry<Long, Double> known = Objects.requireNonNull(LAST_QUANTILE.get());
        if (known.getKey() != intervalDegrees) {
            known = Map.entry(
                    intervalDegrees,
                    intervalDegrees == 0
                            ? Double.NaN
                            : TDistribution.of((double) intervalDegrees).inverseSurvivalProbability(0.025));
            LAST_QUANTILE.set(known);
        }
        return known.getValue();
    }
}
