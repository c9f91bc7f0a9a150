package io.github.rankone;

import io.github.rankone.internal.model.Refutation;
import java.util.List;
import java.util.OptionalDouble;

/** A proof that no factors reproduce the entries within the tolerance. Immutable. */
public sealed interface Infeasible extends Outcome permits Refutation {
    /** The entries that contradict each other. */
    Certificate certificate();

    /** The entries most likely to be wrong, worst first; at most 10. */
    List<Suspect> suspects();

    /** A tolerance at which the data would complete; empty if none would, as with a wrong sign or zero. */
    OptionalDouble passingTolerance();
}
