package io.github.rankone.reserve;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The chain ladder's figures for one triangle. One that does not exist is NaN, and {@link #reasons} says why. Immutable.
 * Later releases may add methods, so it is not for others to implement.
 */
public interface Reserve {
    /** What one origin period, or all together, has cost and will cost. */
    interface Amounts {
        /** The origin period, or "total". */
        String origin();

        /** The cumulative amount at the latest valuation. */
        double latest();

        /** The amount once development has ended, with any tail. */
        double ultimate();

        /** What falls after the latest valuation. */
        double reserve();

        /** The reserve's standard error of prediction, after Mack (1993, 1999). */
        double mackError();
    }

    /** The total reserve over the draws of the bootstrap. */
    interface Distribution {
        /** The mean of the draws. */
        double mean();

        /** Their standard deviation. */
        double standardDeviation();

        /** The quantile at a probability from 0 to 1. One that was loaded has those at 0.5, 0.75, 0.95 and 0.995, and else NaN. */
        double quantile(double probability);
    }

    /** The group's label in each column that the triangles are split by. */
    List<String> labels();

    /** The name of each age. */
    List<String> ages();

    /** The volume-weighted factor from each age to the next, without the tail. */
    List<Double> developmentFactors();

    /** Mack's σ for each of those factors. */
    List<Double> sigmas();

    /** The origin periods that have data, oldest first. */
    List<Amounts> origins();

    /** All origins together. */
    Amounts total();

    /** The standard error of next year's change in the total ultimate, after Merz and Wüthrich (2008). */
    double oneYearError();

    /** The total reserve's prediction error under the over-dispersed Poisson model. */
    double poissonError();

    /** The expected amount in each future calendar period, in their order, and last any that falls under "tail". */
    Map<String, Double> payments();

    /** Empty unless a bootstrap was asked for and the triangle allows one. */
    Optional<Distribution> bootstrap();

    /** Why figures are missing, for a person. */
    List<String> reasons();

    /** What was assumed to get the others, for a person. */
    List<String> warnings();
}
