package io.github.rankone.relax.internal.model;

import io.github.rankone.Outcome;
import io.github.rankone.relax.Attempt;
import io.github.rankone.relax.MethodResult;
import io.github.rankone.relax.Relaxation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The implementation of {@link MethodResult}. */
public record Report(
        Outcome outcome, Optional<Relaxation> relaxation, OptionalInt solutionDimension, List<Attempt> attempts)
        implements MethodResult {
    public Report {
        attempts = List.copyOf(attempts);
    }
}
