package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.Transform;
import java.util.Arrays;

/**
 * Takes values y to the model's scale, (t(y) − centre) / unit, where they have a mean square of 1, and back.
 *
 * @param transform t, which is never {@link Transform#AUTO}
 * @param centre moves the mean of logarithms to {@link #LOG_LEVEL} whatever the data's unit. Other values are moved only if they lie far from 0 for their spread
 */
public record Scale(Transform transform, double centre, double unit) {

    /** Above 0, a constant term can carry the sums of effects that products become under the logarithm. */
    private static final double LOG_LEVEL = 3;

    /** Values that spread by less than this share of their mean would drown in the noise with which a model starts. */
    private static final double NARROW = 0.05;

    /** Beyond this variance of a logarithm, its normal tail would say more about the mean than the data do. */
    private static final double WIDEST = 1;

    /** Whether a transform can take a value. */
    public static boolean takes(Transform transform, double value) {
        return transform == Transform.LOG ? value > 0 : transform != Transform.SQRT || value >= 0;
    }

    /** Where the offset may not be moved, the terms of a fixed rank must sum to the values themselves. */
    static Scale of(Transform transform, double[] values, boolean mayMove) {
        Scale plain = new Scale(transform, 0, 1);
        double mean = Arrays.stream(values)
                .map(value -> plain.toModel(value) / values.length)
                .sum();
        double spread = Math.sqrt(Arrays.stream(values)
                .map(value -> Math.pow(plain.toModel(value) / mean - 1, 2))
                .average()
                .orElseThrow());
        double centre = transform == Transform.LOG
                ? mean - LOG_LEVEL * Math.min(1, Math.abs(mean) * spread / NARROW)
                : mayMove && spread < NARROW ? mean * (1 - LOG_LEVEL * spread) : 0;
        centre = Double.isNaN(centre) ? -LOG_LEVEL : centre;
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(plain.toModel(value) - centre));
        }
        double squares = 0;
        for (double value : values) {
            double share = (plain.toModel(value) - centre) / largest;
            squares += share * share;
        }
        return new Scale(transform, centre, largest > 0 ? largest * Math.sqrt(squares / values.length) : 1);
    }

    double toModel(double value) {
        double transformed = switch (transform) {
            case AUTO, NONE -> value;
            case SQRT -> Math.sqrt(value);
            case LOG -> StrictMath.log(value);
        };
        return (transformed - centre) / unit;
    }

    /** The expectation of a value that is normal on the model's scale. With no variance it is the inverse of {@link #toModel}. */
    double toData(double mean, double variance) {
        double transformed = centre + unit * mean;
        return switch (transform) {
            case AUTO, NONE -> transformed;
            case SQRT -> Math.pow(Math.max(0, transformed), 2) + unit * unit * variance;
            case LOG -> Math.exp(transformed + Math.min(WIDEST, unit * unit * variance) / 2);
        };
    }
}
