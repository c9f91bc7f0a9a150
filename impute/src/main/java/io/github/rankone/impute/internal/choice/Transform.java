package io.github.rankone.impute.internal.choice;

/** The scale on which the model holds. */
public enum Transform {
    NONE,
    SQRT,
    LOG;

    /** Beyond this variance of a logarithm, its normal tail would say more about the mean than the data do. */
    private static final double WIDEST = 1;

    boolean suits(double least) {
        return this == NONE || least > 0 || (this == SQRT && least == 0);
    }

    double apply(double value) {
        return switch (this) {
            case NONE -> value;
            case SQRT -> Math.sqrt(value);
            case LOG -> Math.log(value);
        };
    }

    /** The expectation on the data's scale of what is normal on this one. Without variance it is the inverse. */
    double expectation(double mean, double variance) {
        return switch (this) {
            case NONE -> mean;
            case SQRT -> Math.pow(Math.max(0, mean), 2) + variance;
            case LOG -> Math.exp(mean + Math.min(WIDEST, variance) / 2);
        };
    }
}
