package io.github.rankone.impute;

/** The scale on which the model of an imputation holds. Estimates and intervals are always on the scale of the data. */
public enum Transform {
    /** Whichever of the others predicts held-out entries best. */
    AUTO,

    /** The values as they are. */
    NONE,

    /** Their square roots, which suit counts. No value may be negative. */
    SQRT,

    /** Their logarithms, which suit amounts of very different sizes. Every value must be positive. */
    LOG
}
