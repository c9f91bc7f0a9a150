package io.github.rankone.io.internal.summary;

import static io.github.rankone.io.Diagnostic.Severity.NOTE;
import static io.github.rankone.io.Diagnostic.Severity.WARNING;

import io.github.rankone.io.Diagnostic;
import io.github.rankone.io.internal.table.Code;
import io.github.rankone.io.internal.table.Message;

/** What the user of a completion, a fit or an imputation should know beside its figures. */
public enum SolvingCode implements Code {
    LOSS_CHOSEN(NOTE, "chose the {0!} loss; --loss picks another"),
    INTERVALS_ON_REQUEST(
            NOTE, "with more than {0} labels, intervals come from: rankone predict RESULT CELLS --data FILE"),
    SOLVER_FALLBACK(NOTE, "{label!} took over, since {0!}"),
    EXPOSURE_COUNTED_TWICE(
            WARNING, "under tweedie the exposure is a weight already, so with the same --weight it counts twice"),
    EXPOSURE_NOT_A_WEIGHT(
            WARNING,
            "under gamma every row counts alike, whatever its exposure; if the values are totals over so many claims, pass the same column to --weight too"),
    NO_COEFFICIENT(WARNING, "{column} gets no coefficient, since {0!}"),
    MIRRORED_ENTRIES(
            WARNING,
            "{0!} a 1 on the diagonal. Such entries add no degree of freedom, yet they weigh in the fit and flatter --holdout; one triangle of the matrix is enough"),
    ZERO_DIAGONAL(
            WARNING,
            "a 0 on the diagonal pulls its label's factor to 0; if it stands for a missing value, pass --missing 0"),
    OVERDISPERSED(
            WARNING, "the residuals give the dispersion {0!}, so with the fixed one of {1!} the errors are too small"),
    NO_HOLDOUT(WARNING, "without the held-out entries the fit did not converge, so there is no holdout error"),
    EXACTLY_RANK_ONE(
            NOTE, "the data are exactly rank 1; rankone complete proves that, and says which cells they determine"),
    ONE_TERM_SUFFICES(NOTE, "one rank-1 term predicts about as well; rankone fit gives its factors with their errors"),
    FADED_TERMS(NOTE, "the data support {0} of the {1} terms, and the others are 0 or nearly so"),
    DOMINANT_ENTRY(
            WARNING, "one entry, with the value {0!}, makes up most of the held-out error; check it and its weight"),
    NO_BETTER_THAN_MEAN(
            WARNING,
            "held-out entries are predicted no better than by the mean, so the estimates say little about single cells"),
    TRIANGLE(
            WARNING, "for the reserve of a run-off triangle use rankone reserve, which tells the past from the future"),
    TRIANGLE_RISES(WARNING, "the rows of this triangle rise; if they are running totals, pass --cumulative"),
    TRIANGLE_LOSS(WARNING, "this is a triangle; its chain-ladder reserve needs --loss poisson"),
    TRIANGLE_EXTRA_COLUMN(
            WARNING,
            "this is a triangle but for the column {label}; if that is a total or a latest value, pass --ignore {label}"),
    TRIANGLE_PADDED(
            WARNING, "this is a triangle padded with zeros; if they stand for the future, leave them blank{0!}");

    private final Diagnostic.Severity severity;
    private final String wording;

    SolvingCode(Diagnostic.Severity severity, String wording) {
        this.severity = severity;
        this.wording = wording;
    }

    @Override
    public Message of(Object... figures) {
        return Message.of(this, severity, wording, figures);
    }
}
