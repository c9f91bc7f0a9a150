package io.github.rankone.relax.internal.moment;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.RelaxationSettings;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.model.Budget;
import io.github.rankone.relax.internal.model.Finding;
import io.github.rankone.relax.internal.sdp.SdpCost;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** The two systems that the moment hierarchy is run on. Both expect entries scaled so that a completion is near ±1. */
public final class MomentMethod {
    private MomentMethod() {}

    /** Finds a point for the minors. */
    public static Finding solve(Minors minors, double tolerance, RelaxationSettings settings, Job job) {
        affordFirstOrder(minors.vertices(), minors.cells(), job);
        Hierarchy hierarchy = new Hierarchy(
                BinomialSystem.of(minors),
                point -> minors.polish(point, tolerance, job),
                tolerance,
                settings.seed(),
                job);
        return hierarchy.climb(settings.maxOrder());
    }

    /**
     * Finds all factors at once, where reshaping loses equations. {@code finish} turns the coordinates of all modes but
     * the last, or those of a symmetric tensor, into exact factors, or rejects them.
     */
    public static Finding solveWhole(
            Entries entries, Function<double[], Optional<double[]>> finish, RelaxationSettings settings, Job job) {
        affordFirstOrder(
                entries.symmetric()
                        ? entries.size(0)
                        : Arrays.stream(entries.shape(), 0, entries.order() - 1).sum(),
                entries.count(),
                job);
        BinomialSystem system = WholeSystem.of(entries, settings.settings().tolerance(), job);
        return new Hierarchy(system, finish, settings.settings().tolerance(), settings.seed(), job)
                .climb(settings.maxOrder());
    }

    /** Refuses a large problem before its equations are listed: each removes one unknown at most. */
    private static void affordFirstOrder(int coordinates, int equations, Job job) {
        double moments = Monomials.count(coordinates, 2);
        SdpCost cost = new SdpCost(coordinates, Math.max(1, moments - equations), moments);
        new Budget(job).spend(cost, "order 1 of the moment hierarchy");
    }
}
