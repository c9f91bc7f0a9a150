package io.github.rankone.relax.internal.model;

import io.github.rankone.relax.Attempt.Status;
import io.github.rankone.relax.Relaxation;
import org.jspecify.annotations.Nullable;

/**
 * What a method made of a tensor or of its minors, before the final check.
 *
 * @param point the coordinates that were found; empty unless the status is {@code COMPLETED}
 * @param unique whether the method has shown that no other point could do, up to rescaling
 */
public record Finding(
        Status status,
        double[] point,
        boolean unique,
        String reason,
        @Nullable SolvedRelaxation relaxation) {
    public static Finding found(double[] point, boolean unique, String reason, @Nullable SolvedRelaxation relaxation) {
        return new Finding(Status.COMPLETED, point, unique, reason, relaxation);
    }

    public static Finding infeasible(String reason, @Nullable SolvedRelaxation relaxation) {
        return new Finding(Status.INFEASIBLE, new double[0], false, reason, relaxation);
    }

    public static Finding undecided(String reason, @Nullable SolvedRelaxation relaxation) {
        return new Finding(Status.INCONCLUSIVE, new double[0], false, reason, relaxation);
    }

    public boolean isFound() {
        return status == Status.COMPLETED;
    }

    public boolean isDecided() {
        return status != Status.INCONCLUSIVE;
    }

    /** Whether a solver stalled or reached a limit, so that more of the same work would be in vain. */
    public boolean isStopped() {
        return relaxation != null && relaxation.status() == Relaxation.Status.STOPPED;
    }

    public Finding with(@Nullable SolvedRelaxation other) {
        return new Finding(status, point, unique, reason, other);
    }

    public Finding at(double[] otherPoint) {
        return new Finding(status, otherPoint, unique, reason, relaxation);
    }
}
