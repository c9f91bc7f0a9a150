package io.github.rankone;

import io.github.rankone.internal.inference.IntervalSettings;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to fit. Immutable: each {@code with} method returns a changed copy. */
public final class FitSettings {
    /** The values are changed only in a fresh copy, before a final field holds it. */
    private static final class Values {
        Loss loss = Loss.AUTO;
        double @Nullable [] weights;
        double @Nullable [] exposure;
        boolean robust;
        double holdout;
        long seed = 1;
        double power = 1.5;
        boolean sandwich;
        Field field = Field.REAL;
        IntervalSettings intervals = IntervalSettings.USUAL;
    }

    private final Settings settings;
    private final Values values;

    private FitSettings(Settings settings, Values values) {
        this.settings = settings;
        this.values = values;
    }

    private FitSettings with(Consumer<Values> change) {
        Values copy = new Values();
        copy.loss = values.loss;
        copy.weights = values.weights;
        copy.exposure = values.exposure;
        copy.robust = values.robust;
        copy.holdout = values.holdout;
        copy.seed = values.seed;
        copy.power = values.power;
        copy.sandwich = values.sandwich;
        copy.field = values.field;
        copy.intervals = values.intervals;
        change.accept(copy);
        return new FitSettings(settings, copy);
    }

    /** The automatic loss, equal weights, no exposure, not robust and no holdout. */
    public static FitSettings defaults() {
        return of(Settings.defaults());
    }

    /** The defaults, with the threads, time limit and progress of these settings. A fit has no tolerance. */
    public static FitSettings of(Settings settings) {
        return new FitSettings(Objects.requireNonNull(settings), new Values());
    }

    /** Sets the numbers that the factors may hold; real by default, whatever the {@link #settings()} say. A complex fit is by {@link Loss#SQUARES}, and has no intervals. */
    public FitSettings withField(Field field) {
        return with(copy -> copy.field = Objects.requireNonNull(field));
    }

    /** Sets what is minimised. */
    public FitSettings withLoss(Loss loss) {
        return with(copy -> copy.loss = Objects.requireNonNull(loss));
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
        return with(copy -> copy.power = power);
    }

    /** Sets whether the errors allow any variance for each entry, in place of the loss's own. It changes no fitted value. */
    public FitSettings withSandwich(boolean sandwich) {
        return with(copy -> copy.sandwich = sandwich);
    }

    /**
     * Sets a weight for each entry, in the order of adding. An entry of weight 0 counts as missing.
     *
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public FitSettings withWeight(double... weights) {
        return with(copy -> copy.weights = checked(weights, "weight"));
    }

    /**
     * Sets an exposure for each entry, in the order of adding. The cells are then rates per unit of exposure.
     *
     * @throws IllegalArgumentException if one is negative or not finite
     */
    public FitSettings withExposure(double... exposure) {
        return with(copy -> copy.exposure = checked(exposure, "exposure"));
    }

    /** Sets whether gross errors are found and left out; {@link Fitted#suspects()} lists them. */
    public FitSettings withRobust(boolean robust) {
        return with(copy -> copy.robust = robust);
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
        return with(copy -> copy.holdout = holdout);
    }

    /** Sets the seed that draws the holdout; 1 by default. */
    public FitSettings withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Sets the level of every interval, which is 0.95 by default.
     *
     * @param level the share of cases that an interval is to cover
     * @return a copy with that level
     * @throws IllegalArgumentException unless the level is above 0 and below 1
     */
    public FitSettings withLevel(double level) {
        return with(copy -> copy.intervals = new IntervalSettings(level, values.intervals.dispersion()));
    }

    /**
     * Fixes the dispersion that the errors assume, as R's {@code glm} fixes it at 1 for counts. Intervals are then normal ones.
     * {@link Fitted#dispersion()} remains the estimate. It does not go with a sandwich.
     *
     * @param dispersion the variance of an entry of weight 1, as a multiple of the loss's variance function
     * @return a copy with that dispersion
     * @throws IllegalArgumentException unless the dispersion is positive and finite
     */
    public FitSettings withDispersion(double dispersion) {
        if (Double.isNaN(dispersion)) {
            throw new IllegalArgumentException("the dispersion must be a positive number, not NaN");
        }
        return with(copy -> copy.intervals = new IntervalSettings(level(), dispersion));
    }

    /** {@return the level of the intervals} */
    public double level() {
        return values.intervals.level();
    }

    /** {@return the fixed dispersion, or empty if it is estimated} */
    public OptionalDouble dispersion() {
        return values.intervals.fixesDispersion()
                ? OptionalDouble.of(values.intervals.dispersion())
                : OptionalDouble.empty();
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
        return values.field;
    }

    /** What is minimised. */
    public Loss loss() {
        return values.loss;
    }

    /** The power of the Tweedie loss. */
    public double power() {
        return values.power;
    }

    /** Whether the errors allow any variance for each entry. */
    public boolean sandwich() {
        return values.sandwich;
    }

    /** A copy of the weights. */
    public Optional<double[]> weight() {
        return Optional.ofNullable(values.weights).map(double[]::clone);
    }

    /** A copy of the exposures. */
    public Optional<double[]> exposure() {
        return Optional.ofNullable(values.exposure).map(double[]::clone);
    }

    /** Whether gross errors are left out. */
    public boolean robust() {
        return values.robust;
    }

    /** The share of the entries that is held out. */
    public double holdout() {
        return values.holdout;
    }

    /** The seed that draws the holdout. */
    public long seed() {
        return values.seed;
    }
}
