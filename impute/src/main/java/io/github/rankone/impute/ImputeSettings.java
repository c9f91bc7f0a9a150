package io.github.rankone.impute;

import io.github.rankone.Settings;
import io.github.rankone.internal.inference.IntervalSettings;
import java.util.Objects;
import java.util.OptionalInt;

/** How to impute. The defaults let the data choose everything. Immutable: each {@code with} method returns a changed copy. */
public final class ImputeSettings {

    /** The time of a sweep grows with the square of the rank, and that of a label with its cube. */
    private static final int MAX_RANK = 100;

    private final Settings settings;
    private final OptionalInt rank;
    private final Transform transform;
    private final long seed;
    private final double level;

    private ImputeSettings(Settings settings, OptionalInt rank, Transform transform, long seed, double level) {
        this.level = level;
        this.settings = settings;
        this.rank = rank;
        this.transform = transform;
        this.seed = seed;
    }

    /**
     * Returns the settings with every processor, no time limit and the seed 1.
     *
     * @return the default settings
     */
    public static ImputeSettings defaults() {
        return of(Settings.defaults());
    }

    /**
     * Returns the default settings of an imputation, with another way of working.
     *
     * @param settings the threads, the time limit, the progress listener, and the tolerance within which data count as exactly rank 1
     * @return the settings of an imputation
     */
    public static ImputeSettings of(Settings settings) {
        return new ImputeSettings(
                Objects.requireNonNull(settings),
                OptionalInt.empty(),
                Transform.AUTO,
                1,
                IntervalSettings.USUAL.level());
    }

    /**
     * Asks for one model with a fixed number of terms, whose factors can be written. Otherwise the answer is an average of models.
     *
     * @param rank the number of rank-1 terms
     * @return a copy with that rank
     * @throws IllegalArgumentException unless the rank is between 1 and 100
     */
    public ImputeSettings withRank(int rank) {
        if (rank < 1 || rank > MAX_RANK) {
            throw new IllegalArgumentException("the rank must be between 1 and " + MAX_RANK + ", not " + rank);
        }
        return new ImputeSettings(settings, OptionalInt.of(rank), transform, seed, level);
    }

    /**
     * Sets the scale on which the model holds.
     *
     * @param transform the scale, or {@link Transform#AUTO} to let held-out entries choose it
     * @return a copy with that transform
     */
    public ImputeSettings withTransform(Transform transform) {
        return new ImputeSettings(settings, rank, Objects.requireNonNull(transform), seed, level);
    }

    /**
     * Sets the seed of the held-out entries and of the random starts. One seed gives one result on any number of threads.
     *
     * @param seed any number
     * @return a copy with that seed
     */
    public ImputeSettings withSeed(long seed) {
        return new ImputeSettings(settings, rank, transform, seed, level);
    }

    /**
     * Sets the level of the intervals, which is 0.95 by default. A level that too few held-out entries can vouch for gives infinite ends.
     *
     * @param level the share of new measurements that an interval is to cover
     * @return a copy with that level
     * @throws IllegalArgumentException unless the level is above 0 and below 1
     */
    public ImputeSettings withLevel(double level) {
        return new ImputeSettings(settings, rank, transform, seed, IntervalSettings.checkLevel(level));
    }

    /** {@return the level of the intervals} */
    public double level() {
        return level;
    }

    /** {@return the threads, the time limit, the progress listener and the tolerance} */
    public Settings settings() {
        return settings;
    }

    /** {@return the fixed number of terms, or empty if the data choose it} */
    public OptionalInt rank() {
        return rank;
    }

    /** {@return the scale that was asked for} */
    public Transform transform() {
        return transform;
    }

    /** {@return the seed of the held-out entries and of the random starts} */
    public long seed() {
        return seed;
    }
}
