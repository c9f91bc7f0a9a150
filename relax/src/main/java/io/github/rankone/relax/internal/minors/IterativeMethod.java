package io.github.rankone.relax.internal.minors;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.model.Finding;
import java.util.Optional;

/** The test for strong rank-1 completability, and the iterative formula where it passes. */
public final class IterativeMethod {
    private IterativeMethod() {}

    public static Finding solve(Minors minors, double tolerance, Job job) {
        if (minors.contradictory()) {
            return Finding.infeasible(Minors.CONTRADICTION, null);
        }
        if (minors.dimension() > 1) {
            return Finding.undecided(
                    "the tensor is not strongly completable: the solutions of its minors form a space of dimension "
                            + minors.dimension() + "; try the nuclear, moment or algebraic method",
                    null);
        }
        Propagation propagation = new Propagation(minors, Adjacency.of(minors, job), job);
        double[] point = propagation.point();
        Optional<double[]> solution =
                minors.isSatisfiedBy(point, tolerance) ? Optional.of(point) : minors.polish(point, tolerance, job);
        if (solution.isEmpty()) {
            return Finding.infeasible("the minors fix X up to scale, and it is not part of a rank-1 matrix", null);
        }
        return Finding.found(solution.get(), propagation.isUnique(), "the tensor is strongly completable", null);
    }
}
