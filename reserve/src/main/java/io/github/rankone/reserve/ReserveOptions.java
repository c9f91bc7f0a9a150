package io.github.rankone.reserve;

import io.github.rankone.io.InputException;
import io.github.rankone.io.ReadOptions;
import io.github.rankone.reserve.internal.read.Request;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * How to read triangles and what to compute. What is not set is worked out from the table, and where that is in doubt the
 * table is refused. Immutable: each {@code with} method returns a changed copy, and throws {@link InputException} for a bad value.
 */
public final class ReserveOptions {
    /** What dates are grouped into. */
    public enum Period {
        /** Calendar years. */
        YEAR,
        /** Their quarters. */
        QUARTER,
        /** Months. */
        MONTH
    }

    private static final ReserveOptions DEFAULTS = new ReserveOptions(Request.of(ReadOptions.defaults(), Map.of()));

    final Request request;

    ReserveOptions(Request request) {
        this.request = request;
    }

    /** One triangle, without a tail or a bootstrap. */
    public static ReserveOptions defaults() {
        return DEFAULTS;
    }

    /** How the file is read, which includes the column of values. */
    public ReadOptions reading() {
        return request.reading();
    }

    /** Sets how the file is read. */
    public ReserveOptions withReading(ReadOptions reading) {
        return new ReserveOptions(Request.of(reading, request.written()));
    }

    /** Names the column of origin periods or dates. Columns without a role are then ignored, and the rows of one cell add up. */
    public ReserveOptions withOrigin(String column) {
        return with("origin", column);
    }

    /** Names the column of ages. */
    public ReserveOptions withDevelopment(String column) {
        return with("valuation").with("development", column);
    }

    /** Names the column of calendar periods or dates, from which the ages follow. */
    public ReserveOptions withValuation(String column) {
        return with("development").with("valuation", column);
    }

    /** Makes a triangle of each group of rows that agree in these columns. */
    public ReserveOptions withBy(String... columns) {
        return with("by", columns);
    }

    /** Says whether the values are running totals or increments. */
    public ReserveOptions withCumulative(boolean cumulative) {
        return with("cumulative", "" + cumulative);
    }

    /** Groups dates; by default the periods are those of the table. */
    public ReserveOptions withPeriod(Period period) {
        return with("period", period.name().toLowerCase(Locale.ROOT));
    }

    /** Sets the month, from 1 to 12, in which the years and quarters of {@link #withPeriod} end. */
    public ReserveOptions withYearEnd(int month) {
        return with("year-end", "" + month);
    }

    /** Sets the valuation date, which must end a period. Later rows are left out. */
    public ReserveOptions withAsOf(LocalDate date) {
        return with("as-of", date.toString());
    }

    /** Adds a last factor with its standard error and its σ, as in Mack (1999). With both 0 it is taken as certain. */
    public ReserveOptions withTail(double factor, double standardError, double sigma) {
        return with("tail", "" + factor).with("tail-error", "" + standardError).with("tail-sigma", "" + sigma);
    }

    /** Asks for so many draws of the over-dispersed Poisson bootstrap, up to 10⁷. One seed gives the same on any number of threads. */
    public ReserveOptions withBootstrap(int draws, long seed) {
        return with("bootstrap", "" + draws).with("seed", "" + seed);
    }

    private ReserveOptions with(String option, String... values) {
        Map<String, List<String>> changed = new TreeMap<>(request.written());
        changed.put(option, List.of(values));
        changed.values().removeIf(List::isEmpty);
        return new ReserveOptions(Request.of(request.reading(), changed));
    }

    @Override
    public String toString() {
        return "ReserveOptions" + request.written();
    }
}
