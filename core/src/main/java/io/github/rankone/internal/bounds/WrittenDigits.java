package io.github.rankone.internal.bounds;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Precision;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/** What the digits of real values say about their rounding. */
public final class WrittenDigits {
    private static final int SAMPLE = 20_000;

    /** Values with more significant digits were computed, not rounded. */
    private static final int MOST_DIGITS = 12;

    /** Fewer values, or values of a single digit, end in 0 by chance too often for that to mean anything. */
    private static final int TELLING_COUNT = 8;

    private WrittenDigits() {}

    /**
     * The roundings that show every digit of every value, the one that more values use in full first.
     *
     * @param padded the decimals to which the values are written with trailing zeros; 0 if they are not
     */
    public static List<Precision> candidates(Entries entries, int padded) {
        List<BigDecimal> values = Arrays.stream(Gather.spread(entries.count(), Math.min(SAMPLE, entries.count())))
                .mapToDouble(entry -> entries.values()[entry])
                .filter(value -> value != 0)
                .mapToObj(value -> new BigDecimal(value, new MathContext(15)).stripTrailingZeros())
                .toList();
        int digits = values.stream().mapToInt(BigDecimal::precision).max().orElse(Integer.MAX_VALUE);
        int scale = values.stream().mapToInt(BigDecimal::scale).max().orElse(0);
        if (digits > MOST_DIGITS || Math.abs(scale) > 300 || entries.imaginary() != null) {
            return List.of();
        }
        if (padded > Math.max(0, scale)) {
            return padded > MOST_DIGITS ? List.of() : List.of(new Precision.Decimals(padded));
        }
        int decimals = values.size() >= TELLING_COUNT && digits > 1 ? scale : Math.max(0, scale);
        Precision byDecimals = new Precision.Decimals(decimals);
        Precision byDigits = new Precision.Digits(digits);
        long allDecimals =
                values.stream().filter(value -> value.scale() == decimals).count();
        long allDigits =
                values.stream().filter(value -> value.precision() == digits).count();
        // Where most values are shorter, the longest says nothing of the rest.
        if (2 * allDigits <= values.size() || digits == 1) {
            return List.of(byDecimals);
        }
        return allDigits > allDecimals ? List.of(byDigits, byDecimals) : List.of(byDecimals, byDigits);
    }
}
