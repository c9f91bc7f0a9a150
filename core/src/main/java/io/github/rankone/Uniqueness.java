package io.github.rankone;

import java.math.BigInteger;
import java.util.Optional;

/**
 * How many completions there are.
 *
 * @param freeParameters the dimension of the set of completions, once rescaling is taken out
 * @param count the number of completions; empty for infinitely many
 */
public record Uniqueness(long freeParameters, Optional<BigInteger> count) {
    /** Whether every cell is determined. */
    public boolean unique() {
        return count.isPresent() && count.get().equals(BigInteger.ONE);
    }
}
