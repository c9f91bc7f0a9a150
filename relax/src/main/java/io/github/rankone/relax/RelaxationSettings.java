package io.github.rankone.relax;

import io.github.rankone.Settings;
import io.github.rankone.internal.model.Precision;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** How to run the paper's methods. Immutable: each {@code with} method returns a changed copy. */
public final class RelaxationSettings {
    private final Settings settings;
    private final List<Integer> pivot;
    private final int maxOrder;
    private final long seed;

    private RelaxationSettings(Settings settings, List<Integer> pivot, int maxOrder, long seed) {
        this.settings = settings;
        this.pivot = pivot;
        this.maxOrder = maxOrder;
        this.seed = seed;
    }

    /** The default {@link Settings}, the pivot at the largest entry, moment orders up to 4 and seed 1. */
    public static RelaxationSettings defaults() {
        return of(Settings.defaults());
    }

    /**
     * The defaults, with this tolerance, time limit, number of threads and listener.
     *
     * @throws IllegalArgumentException if the settings say that the values are rounded
     */
    public static RelaxationSettings of(Settings settings) {
        if (Precision.of(settings).isRounded()) {
            throw new IllegalArgumentException("only the algebraic method takes rounded values");
        }
        return new RelaxationSettings(Objects.requireNonNull(settings), List.of(), 4, 1);
    }

    /**
     * Sets the pair of indices in the first two modes, counted from 0, at which X is 1. A non-zero entry must have it.
     *
     * @throws IllegalArgumentException if an index is negative
     */
    public RelaxationSettings withPivot(int row, int column) {
        if (row < 0 || column < 0) {
            throw new IllegalArgumentException("the pivot's indices cannot be negative");
        }
        return new RelaxationSettings(settings, List.of(row, column), maxOrder, seed);
    }

    /**
     * Sets the highest order of the moment hierarchy to try.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public RelaxationSettings withMaxOrder(int maxOrder) {
        if (maxOrder < 1) {
            throw new IllegalArgumentException("the highest order must be at least 1, not " + maxOrder);
        }
        return new RelaxationSettings(settings, pivot, maxOrder, seed);
    }

    /** Sets the seed of the moment method's random objective. */
    public RelaxationSettings withSeed(long seed) {
        return new RelaxationSettings(settings, pivot, maxOrder, seed);
    }

    /** The settings that all methods share. */
    public Settings settings() {
        return settings;
    }

    /** The pivot's two indices; empty for those of the largest entry, the lexicographically least among equals. */
    public Optional<List<Integer>> pivot() {
        return pivot.isEmpty() ? Optional.empty() : Optional.of(pivot);
    }

    /** The highest order of the moment hierarchy to try. */
    public int maxOrder() {
        return maxOrder;
    }

    /** The seed of the moment method's random objective. */
    public long seed() {
        return seed;
    }
}
