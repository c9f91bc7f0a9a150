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
    PLACED_BY_SHAPE(NOTE, "in {column}, the shape of the triangle gives {0} a place among the periods"),
    UNEVEN_AGES(
            WARNING,
            "the ages of {column} are not evenly spaced, and by the shape of the triangle each is one period after the last"),
    AFTER_VALUATION(NOTE, "left out as later than {0!}: {1!}, with a sum of {2!}"),
    DOUBTFUL_VALUATION(
            WARNING,
            "the rows do not seem to reach --as-of {0!}: {1!}; if payments are lacking, the reserve is too low"),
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
    MEASURES_AMONG_PARTS(
            ERROR,
            "the labels {0} of {column} seem to be different measures, and would be added up; pick one with --where, give each its own triangle with --by, or pass --keep-all if they are parts"),
    GAP_IN_TOTALS(
            ERROR,
            "running totals are added up{0!}, and the origin {label} has fewer of them at {1} than before, so its total would drop; add the missing rows, give each part its own triangle with --by, or pass --keep-all if they are 0"),
    UNCLEAR_PERIOD(
            ERROR,
            "neither its name nor the shape of the triangle tells which period {label} of {column} is; label it as the others are, or if it is no period leave it out with --ignore"),
    AGAINST_SHAPE(
            ERROR,
            "by their names the labels of {column} run {0}, and the shape of the triangle gives another order; mend the labels, or pass --keep-all if they are right"),
    UNFINISHED_PERIOD(
            ERROR,
            "{column} ends at {label}, within its last period, which would count as a whole one; if the rows are complete to the end of that period, give that day to --as-of, and if they are not, pass --as-of {0!} or choose a --period or --year-end that ends where they do"),
    THIN_DIAGONAL(
            ERROR,
            "{0!} after {1!}, where some {2!} would be expected, so a row may be post-dated or a label mistyped; {3!}, or pass --keep-all if the table is right"),
    MISSING_PERIOD(
            ERROR,
            "no row has {0!}, though those beside it are well filled; add its rows, or pass --keep-all if nothing was paid in it"),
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
