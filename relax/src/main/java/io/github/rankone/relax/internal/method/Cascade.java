package io.github.rankone.relax.internal.method;

import io.github.rankone.PartialTensor;
import io.github.rankone.internal.model.Undecided;
import io.github.rankone.relax.Attempt;
import io.github.rankone.relax.MethodResult;
import io.github.rankone.relax.RelaxationSettings;
import io.github.rankone.relax.internal.model.Report;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Runs methods in turn until one decides. */
public final class Cascade {
    private Cascade() {}

    public static MethodResult run(PartialTensor tensor, RelaxationSettings settings, List<Attempt.Method> methods) {
        String reason = "this build does not have the method";
        Attempt attempt = new Attempt(methods.get(0), Attempt.Verdict.INCONCLUSIVE, reason);
        return new Report(new Undecided(reason), Optional.empty(), OptionalInt.empty(), List.of(attempt));
    }
}
