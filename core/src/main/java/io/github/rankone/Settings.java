package io.github.rankone;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Settings {
    private static final Settings DEFAULTS =
            new Settings(1e-9, Field.REAL, Runtime.getRuntime().availableProcessors(), null, null);

    private final double tolerance;
    private final Field field;
    private final int threads;
    private final @Nullable Duration timeLimit;
    private final @Nullable Consumer<String> progress;

    private Settings(
            double tolerance,
            Field field,
            int threads,
            @Nullable Duration timeLimit,
            @Nullable Consumer<String> progress) {
        this.tolerance = tolerance;
        this.field = field;
        this.threads = threads;
        this.timeLimit = timeLimit;
        this.progress = progress;
    }

    /** A tolerance of 1e-9, real factors, every processor and no time limit. */
    public static Settings defaults() {
        return DEFAULTS;
    }

    /**
     * Sets the largest relative error that a completion may have at a given entry.
     *
     * @throws IllegalArgumentException unless it is above 0 and below 1
     */
    public Settings withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("the tolerance must be above 0 and below 1, not " + tolerance);
        }
        return new Settings(tolerance, field, threads, timeLimit, progress);
    }

    /** Sets the numbers that the factors may hold. */
    public Settings withField(Field field) {
        return new Settings(tolerance, Objects.requireNonNull(field), threads, timeLimit, progress);
    }

    /**
     * Sets the most threads to use. The answer does not depend on it.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public Settings withThreads(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        return new Settings(tolerance, field, threads, timeLimit, progress);
    }

    /**
     * Sets the time after which a call gives up. Interrupting the calling thread has the same effect.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public Settings withTimeLimit(Duration timeLimit) {
        if (timeLimit.isNegative() || timeLimit.isZero()) {
            throw new IllegalArgumentException("the time limit must be positive");
        }
        return new Settings(tolerance, field, threads, timeLimit, progress);
    }

    /** Sets a listener that is told, in a few words and from any thread, what long work is doing. */
    public Settings withProgress(Consumer<String> progress) {
        return new Settings(tolerance, field, threads, timeLimit, Objects.requireNonNull(progress));
    }

    /** The largest relative error that a completion may have at a given entry. */
    public double tolerance() {
        return tolerance;
    }

    /** The numbers that the factors may hold. */
    public Field field() {
        return field;
    }

    /** The most threads to use. */
    public int threads() {
        return threads;
    }

    /** The time after which a call gives up. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    /** The listener for progress. */
    public Optional<Consumer<String>> progress() {
        return Optional.ofNullable(progress);
    }
}
