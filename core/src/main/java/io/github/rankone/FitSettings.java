package io.github.rankone;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How to fit. Immutable: each {@code with} method returns a changed copy. */
public final class FitSettings {
    private final Settings settings;
    private final Loss loss;
    private final double @Nullable [] weights;
    private final double @Nullable [] exposure;
    private final boolean robust;
    private final double holdout;
    private final long seed;
    private final double power;
    private final boolean sandwich;
    private final Field field;

    private FitSettings(
            Settings settings,
            Loss loss,
            double @Nullable [] weights,
            double @Nullable [] exposure,
            boolean robust,
            double holdout,
            long seed,
            double power,
            boolean sandwich,
            Field field) {
        this.field = field;
        this.settings = settings;
        this.loss = loss;
        this.weights = weights;
        this.exposure = exposure;
        this.robust = robust;
        this.holdout = holdout;
        this.seed = seed;
        this.power = power;
        this.sandwich = sandwich;
    }

    /** The automatic loss, equal weights, no exposure, not robust and no holdout. */
    public static FitSettings defaults() {
        return of(Settings.defaults());
    }

    /** The defaults, with the threads, time limit and progress of these settings. A fit has no tolerance. */
    public static FitSettings of(Settings settings) {
        return new FitSettings(
                Objects.requireNonNull(settings), Loss.AUTO, null, null, false, 0, 1, 1.5, false, Field.REAL);
    }

    /** Sets the numbers that the factors may hold; real by default, whatever the {@link #settings()} say. A complex fit is by {@link Loss#SQUARES}, and has no intervals. */
    public FitSettings withField(Field field) {
        return new FitSettings(
                settings,
                loss,
                weights,
                exposure,
                robust,
                holdout,
                seed,
                power,
                sandwich,
                Objects.requireNonNull(field));
    }

    /** Sets what is minimised. */
    public FitSettings withLoss(Loss loss) {
        return new FitSettings(
                settings,
                Objects.requireNonNull(loss),
                weights,
                exposure,
                robust,
                holdout,
                seed,
                power,
                sandwich,
                field);
    }

    /**
     * Sets the power of {@link Loss#TWEEDIE}, whose variance is the mean to that power; 1.5 by default.
     *
     * @throws IllegalArgumentException unless it is above 1 and below 2
     */
    public FitSettings withPower(double power) {
        if (!(power > 1 && power < 2)) {
            throw new IllegalArgumentException("the power must be above 1 and below 2, not " + power);
        }
        return new FitSettings(settings, loss, weights, exposure, robust, holdout, seed, power, sandwich, field);
    }

    /** Sets whether the errors allow any variance for each entry, in place of the loss's own. It changes no fitted value. */
    public FitSettings withSandwich(boolean sandwich) {
        return new FitSettings(settings, loss, weights, exposure, robust, holdout, seed, power, sandwich, field);
    }

    /**
     * Sets a weight for each entry, in the order of adding. An entry of weight 0 counts as missing.
     *
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public FitSettings withWeight(double... weights) {
        return new FitSettings(
                settings, loss, checked(weights, "weight"), exposure, robust, holdout, seed, power, sandwich, field);
    }

    /**
     * Sets an exposure for each entry, in the order of adding. The cells are then rates per unit of exposure.
     *
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public FitSettings withExposure(double... exposure) {
        return new FitSettings(
                settings, loss, weights, checked(exposure, "exposure"), robust, holdout, seed, power, sandwich, field);
    }

    /** Sets whether gross errors are found and left out; {@link Fitted#suspects()} lists them. */
    public FitSettings withRobust(boolean robust) {
        return new FitSettings(settings, loss, weights, exposure, robust, holdout, seed, power, sandwich, field);
    }

    /**
     * Sets the share of the entries that a second fit leaves out and then predicts; 0 for none.
     *
     * @throws IllegalArgumentException unless it is at least 0 and below 1
     */
    public FitSettings withHoldout(double holdout) {
        if (!(holdout >= 0 && holdout < 1)) {
            throw new IllegalArgumentException("the holdout must be at least 0 and below 1, not " + holdout);
        }
        return new FitSettings(settings, loss, weights, exposure, robust, holdout, seed, power, sandwich, field);
    }

    /** Sets the seed that draws the holdout; 1 by default. */
    public FitSettings withSeed(long seed) {
        return new FitSettings(settings, loss, weights, exposure, robust, holdout, seed, power, sandwich, field);
    }

    private static double[] checked(double[] numbers, String name) {
        double[] copy = numbers.clone();
        for (int i = 0; i < copy.length; i++) {
            if (!(copy[i] >= 0 && copy[i] < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("the " + name + " of entry " + i + " is " + copy[i]);
            }
        }
        return copy;
    }

    /** The threads, time limit and progress. */
    public Settings settings() {
        return settings;
    }

    /** The numbers that the factors may hold, unless the tensor is Hermitian. */
    public Field field() {
        return field;
    }

    /** What is minimised. */
    public Loss loss() {
        return loss;
    }

    /** The power of the Tweedie loss. */
    public double power() {
        return power;
    }

    /** Whether the errors allow any variance for each entry. */
    public boolean sandwich() {
        return sandwich;
    }

    /** A copy of the weights. */
    public Optional<double[]> weight() {
        return Optional.ofNullable(weights).map(double[]::clone);
    }

    /** A copy of the exposures. */
    public Optional<double[]> exposure() {
        return Optional.ofNullable(exposure).map(double[]::clone);
    }

    /** Whether gross errors are left out. */
    public boolean robust() {
        return robust;
    }

    /** The share of the entries that is held out. */
    public double holdout() {
        return holdout;
    }

    /** The seed that draws the holdout. */
    public long seed() {
        return seed;
    }
}
