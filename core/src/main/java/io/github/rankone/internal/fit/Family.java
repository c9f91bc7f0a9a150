package io.github.rankone.internal.fit;

import io.github.rankone.Loss;

/** The statistics of each loss, for a value y with mean μ. */
public final class Family {
    private Family() {}

    /** The variance of y, per unit of dispersion. */
    public static double variance(Loss loss, double mean) {
        return switch (loss) {
            case POISSON -> mean;
            case SQUARES -> 1;
            default -> mean * mean;
        };
    }

    /** μ² / variance: what one entry tells about log μ. */
    public static double information(Loss loss, double mean) {
        return switch (loss) {
            case POISSON -> mean;
            case SQUARES -> mean * mean;
            default -> 1;
        };
    }

    /** One entry's share of the deviance; NaN for a negative value under Poisson. */
    static double deviance(Loss loss, double value, double mean) {
        return switch (loss) {
            case POISSON -> 2 * (value == 0 ? mean : value * Math.log(value / mean) - (value - mean));
            case GAMMA -> 2 * ((value - mean) / mean - Math.log(value / mean));
            default -> Math.pow(pearson(loss, value, mean), 2);
        };
    }

    static double pearson(Loss loss, double value, double mean) {
        return switch (loss) {
            case LOG -> Math.log(Math.abs(value / mean));
            case POISSON -> (value - mean) / Math.sqrt(mean);
            case GAMMA -> value / mean - 1;
            default -> value - mean;
        };
    }

    /** A residual that is near to normal under the loss, so that its size marks a gross error. */
    public static double residual(Loss loss, double value, double mean) {
        return switch (loss) {
            case POISSON -> 2 * (Math.copySign(Math.sqrt(Math.abs(value)), value) - Math.sqrt(mean));
            case GAMMA -> 3 * (Math.cbrt(value / mean) - 1);
            // A wrong sign is half a turn of the complex logarithm.
            case LOG ->
                value < 0 == mean < 0 ? pearson(loss, value, mean) : Math.hypot(pearson(loss, value, mean), Math.PI);
            default -> value - mean;
        };
    }
}
