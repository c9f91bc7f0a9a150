package io.github.rankone.relax.internal.moment;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.Relaxation.Status;
import io.github.rankone.relax.internal.dense.Eigen;
import io.github.rankone.relax.internal.minors.RatioClasses;
import io.github.rankone.relax.internal.model.Budget;
import io.github.rankone.relax.internal.model.Finding;
import io.github.rankone.relax.internal.model.SolvedRelaxation;
import io.github.rankone.relax.internal.sdp.InteriorPoint;
import io.github.rankone.relax.internal.sdp.SdpSolution;
import io.github.rankone.relax.internal.sdp.SdpaFormat;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Climbs the moment hierarchy until a relaxation is infeasible or its moment matrix of order 1 has rank 1. A minimiser
 * with a coordinate at 0 is no completion, so that coordinate gets a reciprocal and the order is solved again.
 */
final class Hierarchy {
    /** The solver reaches a gap of 10⁻⁸, which leaves eigenvalues that should be 0 at up to its square root. */
    private static final double RANK_THRESHOLD = 1e-4;

    /** Noise in the entries shows as eigenvalues of up to this many times the tolerance. */
    private static final double NOISE_EIGENVALUE = 30;

    /** However loose the tolerance, an eigenvalue with this share of the largest counts toward the rank. */
    private static final double LOOSEST_RANK_THRESHOLD = 0.1;

    /** The unknowns are scaled to be near 1, so a second moment below this is 0 within the solver's accuracy. */
    private static final double VANISHING_SQUARE = 1e-4;

    /** Re-centring can circle around a point that is no solution, so every so many objectives one is drawn afresh. */
    private static final int OBJECTIVES_PER_DRAW = 4;

    /** The next order costs far more than this many objectives, and more are tried while they are cheap. */
    private static final int OBJECTIVES_PER_ORDER = 8;

    private static final int CHEAP_OBJECTIVES_PER_ORDER = 32;
    private static final double CHEAP_SECONDS = 0.3;

    // What the reduction takes, roughly: memory for each row or multiplier, and time for each tie or item of the
    // matrix.
    private static final int BYTES_PER_MONOMIAL = 50;
    private static final double SECONDS_PER_TIE = 6e-8;

    private final Function<double[], Optional<double[]>> polish;
    private final SplittableRandom random;
    private final double rankThreshold;
    private final Budget budget;
    private final Job job;
    private BinomialSystem system;
    private Objective objective;

    private double[] moments = new double[0];
    private int order;

    /** {@code polish} turns an extracted point into an exact one, or rejects it. */
    Hierarchy(
            BinomialSystem system,
            Function<double[], Optional<double[]>> polish,
            double tolerance,
            long seed,
            Job job) {
        rankThreshold = Math.min(LOOSEST_RANK_THRESHOLD, Math.max(RANK_THRESHOLD, NOISE_EIGENVALUE * tolerance));
        this.system = system;
        this.polish = polish;
        this.job = job;
        random = new SplittableRandom(seed);
        budget = new Budget(job);
        objective = Objective.draw(system.unknowns(), random);
        order = system.lowestOrder();
    }

    Finding climb(int maxOrder) {
        if (order > maxOrder) {
            return Finding.undecided(
                    "the equations need order " + order + " of the hierarchy; raise the highest order", null);
        }
        try {
            Finding finding = solveOrder(order == maxOrder);
            while (!finding.isDecided() && order < maxOrder) {
                order++;
                finding = solveOrder(order == maxOrder);
            }
            return finding;
        } catch (LimitException limit) {
            return Finding.undecided(limit.getMessage(), SolvedRelaxation.unsolved(Status.STOPPED, order, 0, export()));
        }
    }

    private Finding solveOrder(boolean last) {
        double spentBefore = budget.spent();
        int drawn = 1;
        while (true) {
            SolvedRelaxation relaxation = relax();
            if (relaxation.status() == Status.INFEASIBLE) {
                return Finding.infeasible("the moment relaxation of order " + order + " is infeasible", relaxation);
            }
            int vanishing = vanishingVariable();
            if (vanishing > 0) {
                system = system.withReciprocal(vanishing, job);
                continue;
            }
            Optional<double[]> point = relaxation.rank() == 1 ? polish.apply(system.point(moments)) : Optional.empty();
            if (point.isPresent()) {
                return Finding.found(point.get(), false, "the moment matrix has rank 1 at order " + order, relaxation);
            }
            if (drawn++ >= objectivesAllowed(last, budget.spent() - spentBefore)) {
                return Finding.undecided(
                        "no moment relaxation up to order " + order
                                + " gave a completion; raise the highest order, change the seed or use the algebraic method",
                        relaxation);
            }
            objective = moments.length > 0 && drawn % OBJECTIVES_PER_DRAW != 1
                    ? Objective.near(moments, system.unknowns(), random)
                    : Objective.draw(system.unknowns(), random);
        }
    }

    /** Order 2 is often smaller than order 1 once reduced, and far stronger, so order 1 gets few objectives. */
    private int objectivesAllowed(boolean lastOrder, double secondsSpent) {
        boolean cheap = secondsSpent < CHEAP_SECONDS;
        if (order == 1 && !lastOrder) {
            return cheap ? OBJECTIVES_PER_ORDER : 1;
        }
        return cheap ? CHEAP_OBJECTIVES_PER_ORDER : OBJECTIVES_PER_ORDER;
    }

    /** Solves the current order, and keeps its moment matrix of order 1 if there is one. */
    private SolvedRelaxation relax() {
        job.progress("moment: order " + order);
        moments = new double[0];
        affordReduction();
        MomentClasses classes = new MomentClasses(system, order, job);
        if (classes.isInfeasible()) {
            return SolvedRelaxation.unsolved(Status.INFEASIBLE, order, 0, export());
        }
        MomentProgram program = new MomentProgram(classes, system.variables(), job);
        budget.spend(program.cost(), "order " + order + " of the moment hierarchy");
        SdpSolution solution = InteriorPoint.solve(program.problem(objective), job);
        if (!solution.solved()) {
            boolean infeasible = solution.status() == SdpSolution.Status.DUAL_INFEASIBLE;
            return SolvedRelaxation.unsolved(
                    infeasible ? Status.INFEASIBLE : Status.STOPPED, order, solution.iterations(), export());
        }
        int size = system.variables() + 1;
        double[] matrix = program.firstOrderMatrix(solution.y());
        moments = matrix;
        double[] spectrum = Arrays.stream(Eigen.of(size, matrix).values())
                .map(value -> Math.max(0, value))
                .toArray();
        return new SolvedRelaxation(
                Status.OPTIMAL,
                solution.dualObjective(),
                Eigen.rank(spectrum, rankThreshold),
                order,
                solution.iterations(),
                spectrum,
                () -> IntStream.range(0, size)
                        .mapToObj(row -> Arrays.copyOfRange(matrix, row * size, (row + 1) * size))
                        .toArray(double[][]::new),
                export());
    }

    private void affordReduction() {
        int variables = system.variables();
        double count = Monomials.count(variables, 2 * order);
        double rows = Monomials.count(variables, order);
        double ties = 0;
        int lowestDegree = 2 * order;
        for (Binomial equation : system.equations()) {
            ties += Monomials.count(variables, 2 * order - equation.degree());
            lowestDegree = Math.min(lowestDegree, equation.degree());
        }
        double bytes = (RatioClasses.BYTES_PER_ITEM + Integer.BYTES) * count
                + BYTES_PER_MONOMIAL * (rows + Monomials.count(variables, 2 * order - lowestDegree));
        budget.spend(
                bytes,
                SECONDS_PER_TIE * (ties + rows * rows),
                () -> String.format(
                        Locale.ROOT,
                        "order %d of the moment hierarchy has %.0f rows and %.0f moments to reduce",
                        order,
                        rows,
                        count));
    }

    /** The unknown without a reciprocal whose second moment is least, if that is about 0; otherwise 0. */
    private int vanishingVariable() {
        int size = system.variables() + 1;
        int vanishing = 0;
        double least = VANISHING_SQUARE;
        for (int variable = 1; variable <= system.unknowns() && moments.length > 0; variable++) {
            if (moments[variable * (size + 1)] < least && !system.inverted().contains(variable)) {
                least = moments[variable * (size + 1)];
                vanishing = variable;
            }
        }
        return vanishing;
    }

    /** The current relaxation, unreduced, so that another solver checks the reduction too. */
    private SolvedRelaxation.Export export() {
        BinomialSystem equations = system;
        Objective drawn = objective;
        int level = order;
        return out -> SdpaFormat.write(
                UnreducedProgram.of(equations, level, drawn),
                "a moment relaxation; its objective is the optimum of this file",
                out);
    }
}
