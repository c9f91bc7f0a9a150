package io.github.rankone;

import io.github.rankone.internal.model.Undecided;
import java.util.OptionalDouble;

/** No verdict: the method could not decide, or it reached a limit. Immutable. */
public sealed interface Inconclusive extends Outcome, FitOutcome permits Undecided {
    /** What happened and what to try, for a person to read. The wording may change between releases. */
    String reason();

    /** A tolerance at which the data would complete, if one is known. */
    OptionalDouble passingTolerance();
}
