package io.github.rankone.impute.internal.choice;

import io.github.rankone.impute.Transform;
import java.util.Arrays;

/**
 * Takes values y to the model's scale, (t(y) − centre) / unit, where they have a mean square of 1, and back.
 *
 * @param transform t, which is never {@link Transform#AUTO}
 * @param centre 0 but for logarithms, whose mean it moves to {@link #LOG_LEVEL} whatever the data's unit
 */
public record Scale(Transform transform, double centre, double unit) {

    /** Above 0, a constant term can carry the sums of effects that products become under the logarithm. */
    private static final double LOG_LEVEL = 3;

    /** Beyond this variance of a logarithm, its normal tail would say more about the mean than the data do. */
    private static final double WIDEST = 1;

    /** Whether a transform can take a value. */
    public static boolean takes(Transform transform, double value) {
        return transform == Transform.LOG ? value > 0 : transform != Transform.SQRT || value >= 0;
    }

    static Scale of(Transform transform, double[] values) {
        Scale plain = new Scale(transform, 0, 1);
        double centre = transform == Transform.LOG
                ? Arrays.stream(values).map(plain::toModel).average().orElseThrow() - LOG_LEVEL
                : 0;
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
