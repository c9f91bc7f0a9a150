package io.github.rankone.relax.internal.nuclear;

import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.Relaxation.Status;
import io.github.rankone.relax.internal.dense.Eigen;
import io.github.rankone.relax.internal.dense.TiledMatrix;
import io.github.rankone.relax.internal.minors.Adjacency;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.minors.Propagation;
import io.github.rankone.relax.internal.model.Budget;
import io.github.rankone.relax.internal.model.Finding;
import io.github.rankone.relax.internal.model.SolvedRelaxation;
import io.github.rankone.relax.internal.sdp.SdpCost;
import java.util.Optional;

/**
 * Solves the relaxation by the cheapest means that works: a dual certificate for the iterative formula's matrix, then
 * Douglas–Rachford splitting on a budget, then the interior-point method.
 */
public final class NuclearMethod {
    private static final double RANK_THRESHOLD = 1e-6;
    private static final double NEARLY_RANK_ONE = 1e-2;
    private static final int MIN_SPLITTING_ITERATIONS = 30;
    private static final int MAX_SPLITTING_ITERATIONS = 2000;
    private static final double SPLITTING_SHARE = 0.25;
    private static final int TYPICAL_SPLITTING_ITERATIONS = 120;

    private final Minors minors;
    private final double tolerance;
    private final Budget budget;
    private final Job job;

    private NuclearMethod(Minors minors, double tolerance, Job job) {
        this.minors = minors;
        this.tolerance = tolerance;
        this.job = job;
        budget = new Budget(job);
    }

    public static Finding solve(Minors minors, double tolerance, Job job) {
        TraceProgram program = new TraceProgram(minors, 1);
        if (minors.pivotIsZero()) {
            return Finding.infeasible(Minors.CONTRADICTION, describe(program, Optimum.none(Status.INFEASIBLE, 0)));
        }
        Finding finding;
        try {
            finding = new NuclearMethod(minors, tolerance, job).solve();
        } catch (LimitException limit) {
            finding = Finding.undecided(limit.getMessage(), describe(program, Optimum.none(Status.STOPPED, 0)));
        }
        return minors.contradictory() ? Finding.infeasible(Minors.CONTRADICTION, finding.relaxation()) : finding;
    }

    private Finding solve() {
        Adjacency adjacency = Adjacency.of(minors, job);
        Propagation propagation = new Propagation(minors, adjacency, job);
        double[] candidate = propagation.point();
        boolean feasible = propagation.isUnique() && minors.isSatisfiedBy(candidate, tolerance);
        int sign = feasible && minors.product(candidate, minors.pivot()) < 0 ? -1 : 1;
        if (feasible
                && meetsMinors(candidate)
                && canCertify()
                && DualCertificate.proves(minors, adjacency, candidate, job)) {
            Optimum optimum = Optimum.rankOne(minors, candidate, 0);
            return Finding.found(
                    candidate,
                    true,
                    "a dual certificate shows that the optimum has rank 1",
                    describe(new TraceProgram(minors, sign), optimum));
        }
        Finding first = relax(new TraceProgram(minors, sign), feasible);
        boolean signIsOpen = minors.symmetric() && minors.from()[minors.pivot()] != minors.to()[minors.pivot()];
        if (first.isFound() || !signIsOpen) {
            return first;
        }
        return better(first, relax(new TraceProgram(minors, -sign), false));
    }

    /**
     * Whether a point is feasible in the relaxation, whose constraints are equations whatever the tolerance. A point that
     * is only within the tolerance can have a lower objective than the optimum.
     */
    private boolean meetsMinors(double[] point) {
        return minors.isSatisfiedBy(point, Settings.defaults().tolerance());
    }

    private boolean canCertify() {
        return Budget.fitsHeap(TiledMatrix.bytes(minors.vertices()))
                && TiledMatrix.seconds(minors.vertices())
                        < Math.min(
                                budget.secondsLeft(),
                                1e-3 + MIN_SPLITTING_ITERATIONS * DouglasRachford.secondsPerIteration(minors));
    }

    /** Of the two signs: a completion, else an open question, with the lower objective if both are open. */
    private static Finding better(Finding first, Finding second) {
        if (second.isFound() || first.isDecided() || second.isDecided()) {
            return second.isFound() || first.isDecided() ? second : first;
        }
        return objective(second) < objective(first) - 1e-7 ? second : first;
    }

    private static double objective(Finding finding) {
        SolvedRelaxation relaxation = finding.relaxation();
        return relaxation == null || finding.isStopped() ? Double.POSITIVE_INFINITY : relaxation.objective();
    }

    private Finding relax(TraceProgram program, boolean unique) {
        Optimum optimum = optimise(program);
        if (optimum.status() == Status.INFEASIBLE) {
            return Finding.infeasible("the trace relaxation is infeasible", describe(program, optimum));
        }
        if (optimum.status() == Status.STOPPED) {
            return Finding.undecided(
                    "the solver stalled on the relaxation; try the moment or algebraic method",
                    describe(program, optimum));
        }
        Optional<Optimum> polished = polish(optimum);
        if (polished.isPresent()) {
            double[] point = polished.get().leading();
            return meetsMinors(point)
                    ? Finding.found(point, unique, "the optimum has rank 1", describe(program, polished.get()))
                    : Finding.found(
                            point, unique, "the optimum is within the tolerance of rank 1", describe(program, optimum));
        }
        SolvedRelaxation relaxation = describe(program, optimum);
        String flaw = relaxation.rank() > 1
                ? "has rank " + relaxation.rank() + ", not 1"
                : "has rank 1, but vanishes at a non-zero entry or misses one";
        return Finding.undecided(
                "the optimum of the relaxation " + flaw + "; try the moment or algebraic method", relaxation);
    }

    private Optimum optimise(TraceProgram program) {
        SdpCost cost = program.cost();
        boolean affordable = Budget.fitsHeap(cost.bytes()) && cost.seconds() <= budget.secondsLeft();
        double seconds = affordable ? SPLITTING_SHARE * cost.seconds() : budget.secondsLeft();
        double each = DouglasRachford.secondsPerIteration(minors);
        int iterations = (int) Math.min(MAX_SPLITTING_ITERATIONS, seconds / each);
        String splitting = "";
        if (iterations >= (affordable ? TYPICAL_SPLITTING_ITERATIONS : MIN_SPLITTING_ITERATIONS)
                && DouglasRachford.fits(minors)) {
            job.progress("nuclear: Douglas–Rachford splitting");
            Optimum optimum = new DouglasRachford(minors, program.sign()).solve(iterations, job);
            if (optimum.status() == Status.OPTIMAL) {
                return optimum;
            }
            splitting = iterations + " steps of splitting did not solve the relaxation, and ";
        }
        budget.spend(cost, splitting + "the interior-point method");
        job.progress("nuclear: interior-point method");
        return program.solve(job);
    }

    /** The rank-1 optimum at full precision, if the leading vectors polish to a feasible point that is as good. */
    private Optional<Optimum> polish(Optimum optimum) {
        if (Eigen.rank(optimum.spectrum(), NEARLY_RANK_ONE) > 1) {
            return Optional.empty();
        }
        boolean rankOne = Eigen.rank(optimum.spectrum(), RANK_THRESHOLD) == 1;
        double allowance = rankOne ? 1e-4 : Math.max(1e-7, 10 * optimum.error());
        return minors.polish(optimum.leading(), tolerance, job)
                .map(point -> Optimum.rankOne(minors, point, optimum.iterations()))
                .filter(polished -> polished.objective() <= optimum.objective() * (1 + allowance));
    }

    private static SolvedRelaxation describe(TraceProgram program, Optimum optimum) {
        int rank = Eigen.rank(optimum.spectrum(), RANK_THRESHOLD);
        return new SolvedRelaxation(
                optimum.status(),
                optimum.objective(),
                rank,
                1,
                optimum.iterations(),
                optimum.spectrum(),
                optimum.matrix(),
                program::write);
    }
}
