package io.github.rankone.internal.inference;

import io.github.rankone.FitSettings;
import java.io.Serializable;

/**
 * What the user asks of a fit's intervals.
 *
 * @param level the share of cases that an interval is to cover
 * @param dispersion a fixed one, or NaN to estimate it from the residuals
 */
public record IntervalSettings(double level, double dispersion) implements Serializable {

    public static final IntervalSettings USUAL = new IntervalSettings(0.95, Double.NaN);

    public IntervalSettings {
        checkLevel(level);
        if (dispersion <= 0 || Double.isInfinite(dispersion)) {
            throw new IllegalArgumentException("the dispersion must be a positive number, not " + dispersion);
        }
    }

    /** Returns the level, or throws IllegalArgumentException. */
    public static double checkLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("the level must be above 0 and below 1, as 0.9 is, not " + level);
        }
        return level;
    }

    public static IntervalSettings of(FitSettings settings) {
        return new IntervalSettings(settings.level(), settings.dispersion().orElse(Double.NaN));
    }

    public boolean fixesDispersion() {
        return !Double.isNaN(dispersion);
    }
}
