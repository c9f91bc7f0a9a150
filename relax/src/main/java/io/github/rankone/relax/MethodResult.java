package io.github.rankone.relax;

import io.github.rankone.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The outcome of one of the paper's methods, with its diagnostics. Immutable. */
public sealed interface MethodResult permits io.github.rankone.relax.internal.model.Report {
    /** Checked factors, a certificate that none exist, or the reason why neither was found. */
    Outcome outcome();

    /** The last relaxation that was set up for the whole tensor; empty if none was. */
    Optional<Relaxation> relaxation();

    /**
     * The dimension of the space of solutions to the 2×2 minors, if the iterative method ran. A tensor that has a
     * completion is strongly completable when it is 1.
     */
    OptionalInt solutionDimension();

    /** The methods that ran, in order; the last one gave the outcome. */
    List<Attempt> attempts();
}
