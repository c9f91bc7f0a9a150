package io.github.rankone.relax.internal.method;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.Attempt.Method;
import io.github.rankone.relax.RelaxationSettings;
import io.github.rankone.relax.internal.minors.IterativeMethod;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.minors.Slices;
import io.github.rankone.relax.internal.model.Finding;
import io.github.rankone.relax.internal.moment.MomentMethod;
import io.github.rankone.relax.internal.nuclear.NuclearMethod;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * Runs a method on a tensor of any order that has no dead index. The method finds the factors of two modes from the
 * minors. These leave a partial tensor ĉ over the other modes, which is completed in the same way.
 */
final class Reshaping {
    static final int[] DEFAULT_PIVOT = {};

    private static final int MAX_GROUPINGS = 10;

    private final Method method;
    private final List<Method> remainderMethods;
    private final RelaxationSettings settings;
    private final double tolerance;
    private final boolean outermost;
    private final Job job;
    private int dimension = -1;

    /** Each of the {@code remainderMethods} gets a turn at ĉ. */
    Reshaping(Method method, List<Method> remainderMethods, RelaxationSettings settings, Job job) {
        this(method, remainderMethods, settings, settings.settings().tolerance(), true, job);
    }

    private Reshaping(
            Method method,
            List<Method> remainderMethods,
            RelaxationSettings settings,
            double tolerance,
            boolean outermost,
            Job job) {
        this.method = method;
        this.remainderMethods = remainderMethods;
        this.settings = settings;
        this.tolerance = tolerance;
        this.outermost = outermost;
        this.job = job;
    }

    /** The dimension of the solutions of the first minors that were formed. */
    OptionalInt dimension() {
        return dimension < 0 ? OptionalInt.empty() : OptionalInt.of(dimension);
    }

    /** A point that is found holds the joined factors, and then the scale if the tensor is symmetric. */
    Finding complete(Entries entries, int[] pivot) {
        if (entries.order() == 1) {
            return completeVector(entries, pivot);
        }
        Slices slices = Slices.of(entries, job);
        Minors minors = Minors.of(slices, pivot, tolerance, job);
        dimension = minors.dimension();
        Finding pair = solve(minors);
        if (!pair.isFound()) {
            return pair;
        }
        Finding finding = finish(entries, slices, minors, pair);
        if (!finding.isDecided() && entries.order() > 3 && !entries.symmetric() && outermost) {
            // The matrix X that the caller sees is always that of the first two modes.
            finding = regroup(entries)
                    .map(other -> method == Method.NUCLEAR ? other.with(pair.relaxation()) : other)
                    .orElse(finding);
        }
        if (!finding.isDecided() && entries.order() > 3 && method == Method.MOMENT) {
            return MomentMethod.solveWhole(
                    entries, point -> Assembly.exact(entries, assemble(entries, point), tolerance, job), settings, job);
        }
        return finding;
    }

    /** A vector is a matrix with one column. */
    private Finding completeVector(Entries vector, int[] pivot) {
        int size = vector.size(0);
        int[][] indices = {vector.indices(0), new int[vector.count()]};
        Finding finding = complete(
                new Entries(new int[] {size, 1}, false, vector.count(), indices, vector.values(), null), pivot);
        if (!finding.isFound()) {
            return finding;
        }
        double[] point = new double[vector.symmetric() ? size + 1 : size];
        Arrays.setAll(point, index -> index < size ? finding.point()[index] * finding.point()[size] : 1);
        return finding.at(point);
    }

    private Finding solve(Minors minors) {
        return switch (method) {
            case ITERATIVE -> IterativeMethod.solve(minors, tolerance, job);
            case NUCLEAR -> NuclearMethod.solve(minors, tolerance, job);
            case MOMENT -> MomentMethod.solve(minors, tolerance, settings, job);
        };
    }

    /** Completes all factors from the first two. */
    private Finding finish(Entries entries, Slices slices, Minors minors, Finding pair) {
        double[] point = pair.point();
        boolean unique = pair.unique();
        if (entries.order() > 3 && !entries.symmetric()) {
            Finding rest = completeRemainder(remainder(entries, slices, point));
            if (!rest.isFound()) {
                boolean onlyChoice = rest.isDecided() && (minors.dimension() == 1 || pair.unique());
                return onlyChoice
                        ? Finding.infeasible(
                                "the first two modes fix a tensor over the others that has no completion",
                                pair.relaxation())
                        : Finding.undecided(
                                "the factors found for the first two modes leave a tensor over the others that was not completed: "
                                        + rest.reason(),
                                pair.relaxation());
            }
            point = DoubleStream.concat(Arrays.stream(point), Arrays.stream(rest.point()))
                    .toArray();
            unique &= rest.unique();
        } else {
            point = assemble(
                    entries,
                    entries.order() == 2 && !entries.symmetric() ? Arrays.copyOf(point, entries.size(0)) : point);
        }
        Optional<double[]> exact = Assembly.exact(entries, point, tolerance, job);
        if (exact.isPresent()) {
            return Finding.found(exact.get(), unique, pair.reason(), pair.relaxation());
        }
        return unique
                ? Finding.infeasible("the only factors that the minors allow miss an entry", pair.relaxation())
                : Finding.undecided(
                        "the factors that were found meet the minors but miss an entry; try the moment or algebraic method",
                        pair.relaxation());
    }

    private static double[] assemble(Entries entries, double[] point) {
        return entries.symmetric()
                ? Assembly.withSymmetricScale(entries, point)
                : Assembly.withLastFactor(entries, point);
    }

    /** ĉ = A/(a·b) at one entry of each slice. A slice without entries stays missing. */
    private static Entries remainder(Entries entries, Slices slices, double[] pair) {
        Entries chosen = entries.select(
                Assembly.largestOfEach(slices.slices(), slices.sliceCount(), slices.values(), slices.count()));
        double[] values = new double[chosen.count()];
        Arrays.setAll(
                values,
                at -> chosen.values()[at]
                        / pair[chosen.indices(0)[at]]
                        / pair[entries.size(0) + chosen.indices(1)[at]]);
        int[][] indices = new int[entries.order() - 2][];
        Arrays.setAll(indices, mode -> chosen.indices(mode + 2));
        return new Entries(
                Arrays.copyOfRange(entries.shape(), 2, entries.order()), false, values.length, indices, values, null);
    }

    private Finding completeRemainder(Entries remainder) {
        // ĉ carries the errors of a and b as well as those of the entries.
        double looser = Math.min(0.5, 1e-10 + 10 * tolerance);
        Finding finding = Finding.undecided("", null);
        for (int turn = 0; turn < remainderMethods.size() && !finding.isDecided(); turn++) {
            finding = new Reshaping(remainderMethods.get(turn), remainderMethods, settings, looser, false, job)
                    .complete(remainder, DEFAULT_PIVOT);
        }
        return finding;
    }

    /** Lets other pairs of modes go first, until one decides. */
    private Optional<Finding> regroup(Entries entries) {
        int tried = 1;
        for (int second = 2; second < entries.order(); second++) {
            for (int first = 0; first < second && tried++ < MAX_GROUPINGS; first++) {
                Grouping grouping = new Grouping(entries, first, second);
                Entries permuted = grouping.permuted();
                Slices slices = Slices.of(permuted, job);
                Minors minors = Minors.of(slices, DEFAULT_PIVOT, tolerance, job);
                Finding pair = solve(minors);
                Finding finding = pair.isFound() ? finish(permuted, slices, minors, pair) : pair;
                if (finding.isDecided()) {
                    return Optional.of(grouping.restore(finding));
                }
                if (finding.isStopped()) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }
}
