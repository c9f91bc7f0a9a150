package io.github.rankone.io.internal.read.xlsx;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a cell's number format shows its number as. */
enum NumberFormat {
    NUMBER,
    DATE,
    /** Hours and minutes without a date: a time of day, or a duration under a day. */
    CLOCK,
    DURATION;

    /** The code is null for the built-in formats of ECMA-376, part 1, 18.8.30, which include those for East Asia. */
    static NumberFormat of(long id, @Nullable String code) {
        if (code == null) {
            if (id >= 45 && id <= 47) {
                return DURATION;
            }
            if (id >= 18 && id <= 21) {
                return CLOCK;
            }
            return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : NUMBER;
        }
        String unquoted = code.replaceAll("\"[^\"]*+\"|[\\\\_*].", "").toLowerCase(Locale.ROOT);
        if (unquoted.matches(".*\\[(h+|m+|s+)\\].*")) {
            return DURATION;
        }
        String bare = unquoted.replaceAll("\\[[^\\]]*+\\]|am/pm|(?<=s)[.,]0+", "");
        // Beside a place for digits, letters are a currency or a unit, as in 0.00 CHF.
        if (bare.matches(".*([0#?]|general).*") || !bare.matches(".*[ymdhs].*")) {
            return NUMBER;
        }
        return bare.matches(".*[yd].*") || !bare.matches(".*[hs].*") ? DATE : bare.contains("h") ? CLOCK : DURATION;
    }
}
