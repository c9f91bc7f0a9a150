package io.github.rankone.reserve.internal.read;

import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The options, checked and typed. What is null is worked out from the table.
 *
 * @param period the months into which dates are grouped; 0 for the table's own periods
 * @param yearEnd the month, from 1, with which their years end
 * @param asOf the valuation date
 * @param draws of the bootstrap; 0 for none
 * @param written the options by their names on the command line, as a result file keeps them
 */
public record Request(
        ReadOptions reading,
        @Nullable String origin,
        @Nullable String development,
        @Nullable String valuation,
        List<String> by,
        @Nullable Boolean cumulative,
        int period,
        int yearEnd,
        @Nullable LocalDate asOf,
        Tail tail,
        int draws,
        long seed,
        Map<String, List<String>> written) {
    private static final int MAX_DRAWS = 10_000_000;

    /** Development beyond the last age. */
    public record Tail(double factor, double error, double sigma) {
        public boolean exists() {
            return factor != 1 || isUncertain();
        }

        public boolean isUncertain() {
            return error > 0 || sigma > 0;
        }
    }

    public static Request of(ReadOptions reading, Map<String, List<String>> written) {
        Function<String, @Nullable String> given = option ->
                written.getOrDefault(option, List.of()).stream().findFirst().orElse(null);
        BinaryOperator<String> or = (option, otherwise) -> Objects.requireNonNullElse(given.apply(option), otherwise);
        Tail tail = new Tail(
                Double.parseDouble(or.apply("tail", "1")),
                Double.parseDouble(or.apply("tail-error", "0")),
                Double.parseDouble(or.apply("tail-sigma", "0")));
        if (!(tail.factor > 0
                && tail.error >= 0
                && tail.sigma >= 0
                && Double.isFinite(tail.factor + tail.error + tail.sigma))) {
            throw new InputException(
                    "--tail takes a positive factor, and --tail-error and --tail-sigma numbers from 0 up");
        }
        int draws = Integer.parseInt(or.apply("bootstrap", "0"));
        if (draws < 0 || draws == 1 || draws > MAX_DRAWS) {
            throw new InputException("--bootstrap takes 2 to " + MAX_DRAWS + " draws, not " + draws);
        }
        int yearEnd = Integer.parseInt(or.apply("year-end", "12"));
        if (yearEnd < 1 || yearEnd > 12) {
            throw new InputException("--year-end takes a month from 1 to 12, not " + yearEnd);
        }
        String asOf = given.apply("as-of");
        if (asOf != null && !asOf.matches("[12]\\d{3}-\\d\\d-\\d\\d")) {
            throw new InputException("--as-of takes a date such as 2024-12-31, not " + asOf);
        }
        String cumulative = or.apply("cumulative", reading.asMap().containsKey("cumulative") ? "true" : "");
        return new Request(
                reading,
                given.apply("origin"),
                given.apply("development"),
                given.apply("valuation"),
                written.getOrDefault("by", List.of()),
                cumulative.isEmpty() ? null : Boolean.valueOf(cumulative),
                Map.of("year", 12, "quarter", 3, "month", 1).getOrDefault(or.apply("period", ""), 0),
                yearEnd,
                asOf == null ? null : LocalDate.parse(asOf),
                tail,
                draws,
                Long.parseLong(or.apply("seed", "1")),
                Collections.unmodifiableMap(new TreeMap<>(written)));
    }

    /** Whether the user vouches for the rows, so that no check of their shape or their parts refuses them. */
    boolean keepsAll() {
        return reading.asMap().getOrDefault("keep-all", List.of()).contains("true");
    }

    /** Whether the columns are named, so that the others play no part. */
    boolean namesColumns() {
        return origin != null && reading.asMap().containsKey("value");
    }

    /** The column of ages or of valuations. */
    @Nullable
    String time() {
        return development != null ? development : valuation;
    }
}
