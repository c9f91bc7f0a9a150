package io.github.rankone.internal.algebraic;

import io.github.rankone.Outcome;
import io.github.rankone.internal.model.Completion;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The outcome for some entries, with what lets its advice be extended to more.
 *
 * @param closest with a ratio certificate, the factors that come nearest to all entries
 * @param consensus with a certificate, the factors of the entries that are not suspected
 */
record Verdict(
        Outcome outcome,
        @Nullable Completion closest,
        @Nullable Completion consensus) {
    Verdict(Outcome outcome) {
        this(outcome, null, null);
    }

    /** The residual of some factors, rounded up to two digits; empty if that is no tolerance. */
    static OptionalDouble passingTolerance(double residual) {
        if (!(residual < 0.98)) {
            return OptionalDouble.empty();
        }
        BigDecimal safe = BigDecimal.valueOf(residual * 1.002 + Math.ulp(1.0));
        return OptionalDouble.of(safe.round(new MathContext(2, RoundingMode.UP)).doubleValue());
    }
}
