package io.github.rankone;

import io.github.rankone.internal.model.Precision;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Settings {
    private static final Settings DEFAULTS = new Settings(
            new Precision.Relative(1e-9), Field.REAL, Runtime.getRuntime().availableProcessors(), null, null);

    private final Precision precision;
    private final Field field;
    private final int threads;
    private final @Nullable Duration timeLimit;
    private final @Nullable Consumer<String> progress;

    private Settings(
            Precision precision,
            Field field,
            int threads,
            @Nullable Duration timeLimit,
            @Nullable Consumer<String> progress) {
        this.precision = precision;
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
     * Sets the largest relative error that a completion may have at a given entry, in place of any rounding.
     *
     * @throws IllegalArgumentException unless it is above 0 and below 1
     */
    public Settings withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new IllegalArgumentException("the tolerance must be above 0 and below 1, not " + tolerance);
        }
        return new Settings(new Precision.Relative(tolerance), field, threads, timeLimit, progress);
    }

    /**
     * Says that the values are rounded to this many decimals, in place of a tolerance: v stands for v ± ½·10⁻ᴺ, and −3
     * means whole thousands. An interval that holds 0 bounds its cell's size and says nothing of its sign. Only {@link
     * RankOne#complete} takes rounded values, and over the reals.
     *
     * @throws IllegalArgumentException unless it is between −300 and 300
     */
    public Settings withDecimals(int decimals) {
        if (decimals < -300 || decimals > 300) {
            throw new IllegalArgumentException("the decimals must be between -300 and 300, not " + decimals);
        }
        return new Settings(new Precision.Decimals(decimals), field, threads, timeLimit, progress);
    }

    /**
     * The same for values that are rounded to this many significant digits. A 0 is exact.
     *
     * @throws IllegalArgumentException unless it is between 1 and 17
     */
    public Settings withDigits(int digits) {
        if (digits < 1 || digits > 17) {
            throw new IllegalArgumentException("the significant digits must be between 1 and 17, not " + digits);
        }
        return new Settings(new Precision.Digits(digits), field, threads, timeLimit, progress);
    }

    /** Sets the numbers that the factors may hold. */
    public Settings withField(Field field) {
        return new Settings(precision, Objects.requireNonNull(field), threads, timeLimit, progress);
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
        return new Settings(precision, field, threads, timeLimit, progress);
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
        return new Settings(precision, field, threads, timeLimit, progress);
    }

    /** Sets a listener that is told, in a few words and from any thread, what long work is doing. */
    public Settings withProgress(Consumer<String> progress) {
        return new Settings(precision, field, threads, timeLimit, Objects.requireNonNull(progress));
    }

    /** The largest relative error that a completion may have at a given entry; unused if the values are rounded. */
    public double tolerance() {
        return precision instanceof Precision.Relative relative ? relative.tolerance() : DEFAULTS.tolerance();
    }

    /** Whether a tolerance or a rounding was set. If not, a table that is stored in single precision gets a tolerance that suits it. */
    @SuppressWarnings("ReferenceEquality") // A tolerance that was set counts, even if it equals the default one.
    public boolean hasPrecision() {
        return precision != DEFAULTS.precision;
    }

    /** The decimals to which the values are rounded. */
    public OptionalInt decimals() {
        return precision instanceof Precision.Decimals rounded
                ? OptionalInt.of(rounded.decimals())
                : OptionalInt.empty();
    }

    /** The significant digits to which the values are rounded. */
    public OptionalInt digits() {
        return precision instanceof Precision.Digits rounded ? OptionalInt.of(rounded.digits()) : OptionalInt.empty();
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
