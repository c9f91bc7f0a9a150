package io.github.rankone.reserve.internal.read;

import static io.github.rankone.io.Diagnostic.Severity.ERROR;
import static io.github.rankone.io.Diagnostic.Severity.NOTE;
import static io.github.rankone.io.Diagnostic.Severity.WARNING;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.internal.table.Code;
import io.github.rankone.io.internal.table.Message;

/** What the reading of a triangle infers, doubts, or must ask. {@link Message} says how a wording is filled in. */
public enum ReserveCode implements Code {
    ROWS_ADDED(NOTE, "the rows of one cell are added up{0!}"),
    NO_PERIOD(
            WARNING,
            "left out of {column}, as no period: {0}; to keep its values, and any age that only it reaches, label it as the others are"),
    FUTURE_PADDED(WARNING, "the cells after the diagonal {0!}, and are taken to be the future"),
    KIND_OVERRULED(WARNING, "the values look {0!}, and are taken as {1!} since you said so"),
    EMPTY_ORIGIN(WARNING, "the chain ladder gives no reserve to an origin without values: {0}"),
    TRIANGLE_ASSUMPTION(WARNING, "{0!}"),
    AMBIGUOUS_KIND(ERROR, "the values may be running totals or increments; pass --cumulative or --incremental"),
    AMBIGUOUS_DATES(
            ERROR,
            "the dates of {column} may have the day or the month first; write them as 2024-03-31, or pass --period year"),
    DAILY_DATES(ERROR, "{column} has several dates in one month; group them with --period year, quarter or month"),
    TOTAL_AMONG_PARTS(
            ERROR,
            "the label {label} of {column} is a total, and would be added to its parts; keep the others with --where, give each its own triangle with --by, or pass --keep-all if it is a part"),
    BAD_TRIANGLE(ERROR, "{0!}");

    private final Diagnostic.Severity severity;
    private final String wording;

    ReserveCode(Diagnostic.Severity severity, String wording) {
        this.severity = severity;
        this.wording = wording;
    }

    @Override
    public Message of(Object... figures) {
        return Message.of(this, severity, wording, figures);
    }
}
