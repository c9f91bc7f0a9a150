package io.github.rankone.impute.internal.choice;

import java.util.Arrays;

/**
 * Takes values to the model's scale, (t(y) − centre) / unit, where they have a mean square of 1, and back.
 *
 * @param centre 0 but for logarithms, whose mean it moves to {@link #LOG_LEVEL} whatever the data's unit
 * @param floor below which no value is given: 0 for data without negative values
 */
record Scale(Transform transform, double centre, double unit, double floor) {

    /** Above 0, a constant term can carry the sums of effects that products become under the logarithm. */
    private static final double LOG_LEVEL = 3;

    static Scale of(Transform transform, double[] values) {
        double least = Arrays.stream(values).min().orElseThrow();
        double centre = transform == Transform.LOG
                ? Arrays.stream(values).map(Math::log).average().orElseThrow() - LOG_LEVEL
                : 0;
        double largest = Arrays.stream(values)
                .map(value -> Math.abs(transform.apply(value) - centre))
                .max()
                .orElseThrow();
        double unit = largest
                * Math.sqrt(Arrays.stream(values)
                        .map(value -> Math.pow((transform.apply(value) - centre) / largest, 2))
                        .average()
                        .orElseThrow());
        return new Scale(transform, centre, unit > 0 ? unit : 1, least < 0 ? Double.NEGATIVE_INFINITY : 0);
    }

    double toModel(double value) {
        return (transform.apply(value) - centre) / unit;
    }

    /** The expectation of a value whose mean and variance on the model's scale are these. */
    double toData(double mean, double variance) {
        return Math.max(floor, transform.expectation(centre + unit * mean, unit * unit * variance));
    }
}
