package io.github.rankone.relax.internal.sdp;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.dense.Vectors;
import io.github.rankone.relax.internal.sdp.SdpSolution.Status;
import java.util.Arrays;
import java.util.List;

/** An infeasible primal–dual path-following method with Mehrotra's predictor–corrector step. */
public final class InteriorPoint {
    public static final double TOLERANCE = 1e-8;
    public static final double REDUCED_TOLERANCE = 1e-4;

    private static final int MAX_ITERATIONS = 100;
    private static final int MAX_IDLE_ITERATIONS = 6;
    private static final int MAX_REFINEMENTS = 3;
    private static final int PREDICTOR_BISECTIONS = 3;
    private static final int CORRECTOR_BISECTIONS = 4;

    private final Job job;
    private final double[] b;
    private final List<BlockIterate> blocks;
    private final SchurComplement schur;
    private final double[] y;
    private final double[] dy;
    private final double[] constraintValues;
    private final int dimension;
    private final double objectiveNorm;

    private double primalObjective;
    private double dualObjective;
    private double primalResidual;
    private double dualResidual;
    private double gap;
    private double primalStep;
    private double dualStep;

    private InteriorPoint(SdpProblem problem, Job job) {
        this.job = job;
        b = problem.b();
        blocks = BlockData.split(problem).stream()
                .map(data -> new BlockIterate(data, b))
                .toList();
        schur = new SchurComplement(b.length);
        y = new double[b.length];
        dy = new double[b.length];
        constraintValues = new double[b.length];
        dimension = blocks.stream().mapToInt(block -> block.data.size()).sum();
        objectiveNorm = Math.sqrt(blocks.stream()
                .mapToDouble(block -> Vectors.dot(block.data.objective(), block.data.objective()))
                .sum());
    }

    public static SdpSolution solve(SdpProblem problem, Job job) {
        return new InteriorPoint(problem, job).iterate();
    }

    private SdpSolution iterate() {
        measure();
        SdpSolution best = snapshot(Status.STALLED, 0);
        int iteration = 0;
        while (iteration < MAX_ITERATIONS && !hasStalled(best, iteration) && factor()) {
            correct(predict());
            advance();
            measure();
            iteration++;
            Status status = status();
            if (status != Status.STALLED) {
                return snapshot(status, iteration);
            }
            if (error() < best.error()) {
                best = snapshot(status, iteration);
            }
        }
        return best.ended(best.error() <= REDUCED_TOLERANCE ? Status.REDUCED_ACCURACY : Status.STALLED, iteration);
    }

    private boolean hasStalled(SdpSolution best, int iteration) {
        boolean idle = best.error() <= REDUCED_TOLERANCE && iteration - best.iterations() >= MAX_IDLE_ITERATIONS;
        return idle || !Double.isFinite(error()) || (iteration > 0 && Math.max(primalStep, dualStep) < 1e-6);
    }

    private void measure() {
        Arrays.fill(constraintValues, 0);
        primalObjective = 0;
        gap = 0;
        double squares = 0;
        for (BlockIterate block : blocks) {
            block.data.apply(block.x, constraintValues);
            primalObjective += Vectors.dot(block.data.objective(), block.x);
            gap += Vectors.dot(block.x, block.z);
            squares += block.updateResidual(y);
        }
        dualObjective = Vectors.dot(b, y);
        dualResidual = Math.sqrt(squares);
        Vectors.sum(b, -1, constraintValues, dy);
        primalResidual = Vectors.norm(dy);
    }

    private double error() {
        double scale = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
        double relativeGap = Math.max(gap, Math.abs(primalObjective - dualObjective)) / scale;
        return Math.max(
                relativeGap, Math.max(primalResidual / (1 + Vectors.norm(b)), dualResidual / (1 + objectiveNorm)));
    }

    private Status status() {
        if (error() <= TOLERANCE) {
            return Status.OPTIMAL;
        }
        // Σ yᵢ·Aᵢ is within ‖C‖ + ‖R‖ of Z ⪰ 0, so a feasible X would have the norm −bᵀy / (‖C‖ + ‖R‖) at least.
        if (-dualObjective * TOLERANCE > (1 + objectiveNorm + dualResidual) * (1 + Vectors.norm(b))) {
            return Status.PRIMAL_INFEASIBLE;
        }
        // Likewise, a feasible y would have the norm ⟨C, X⟩ / ‖A(X)‖ at least.
        if (primalObjective * TOLERANCE > (1 + Vectors.norm(constraintValues)) * (1 + objectiveNorm)) {
            return Status.DUAL_INFEASIBLE;
        }
        return Status.STALLED;
    }

    private boolean factor() {
        for (BlockIterate block : blocks) {
            job.checkpoint();
            if (!block.prepare()) {
                return false;
            }
        }
        return schur.factor(blocks, job);
    }

    /** Aims at μ = 0, and chooses the target μ by how far that direction gets. */
    private double predict() {
        findDirection(0);
        findSteps(1, PREDICTOR_BISECTIONS);
        double predictedGap = 0;
        for (BlockIterate block : blocks) {
            predictedGap += block.gapAfter(primalStep, dualStep);
            block.keepSecondOrderTerm();
        }
        double shortest = Math.min(primalStep, dualStep);
        double centring = Math.pow(Math.max(0, predictedGap) / gap, Math.max(1, 3 * shortest * shortest));
        return Math.min(1, centring) * gap / dimension;
    }

    private void correct(double mu) {
        double fraction = 0.9 + 0.09 * Math.min(primalStep, dualStep);
        findDirection(mu);
        refineDirection();
        findSteps(fraction, CORRECTOR_BISECTIONS);
    }

    /** Solves M·Δy = A(μ·Z⁻¹ − Z⁻¹·(R·X + S)) − b. */
    private void findDirection(double mu) {
        Arrays.setAll(dy, i -> -b[i]);
        for (BlockIterate block : blocks) {
            job.checkpoint();
            block.addRightHandSide(mu, dy);
        }
        schur.solve(dy);
        for (BlockIterate block : blocks) {
            job.checkpoint();
            block.direction(mu, dy);
        }
    }

    /** Near the optimum M is ill-conditioned and A(X + ΔX) drifts from b; iterative refinement brings it back. */
    private void refineDirection() {
        double negligible = Math.max(0.1 * primalResidual, 0.01 * TOLERANCE * (1 + Vectors.norm(b)));
        double previous = Double.POSITIVE_INFINITY;
        double[] drift = new double[b.length];
        for (int round = 0; round < MAX_REFINEMENTS; round++) {
            Vectors.sum(constraintValues, -1, b, drift);
            for (BlockIterate block : blocks) {
                block.data.apply(block.dx, drift);
            }
            double norm = Vectors.norm(drift);
            if (norm <= negligible || norm > previous / 2) {
                return;
            }
            previous = norm;
            schur.solve(drift);
            Vectors.add(1, drift, dy);
            for (BlockIterate block : blocks) {
                block.correctDirection(drift);
            }
        }
    }

    /** Steps of at most 1 that go this fraction of the way to the boundary of the cone. */
    private void findSteps(double fraction, int bisections) {
        double primal = 1 / fraction;
        double dual = 1 / fraction;
        for (BlockIterate block : blocks) {
            job.checkpoint();
            primal = block.longestStep(block.x, block.dx, primal, bisections);
            dual = block.longestStep(block.z, block.dz, dual, bisections);
        }
        primalStep = fraction * primal;
        dualStep = fraction * dual;
    }

    private void advance() {
        Vectors.add(dualStep, dy, y);
        for (BlockIterate block : blocks) {
            Vectors.add(primalStep, block.dx, block.x);
            Vectors.add(dualStep, block.dz, block.z);
        }
    }

    private SdpSolution snapshot(Status status, int iteration) {
        double[][] x = blocks.stream().map(block -> block.x.clone()).toArray(double[][]::new);
        double[][] z = blocks.stream().map(block -> block.z.clone()).toArray(double[][]::new);
        return new SdpSolution(status, primalObjective, dualObjective, error(), iteration, x, y.clone(), z);
    }
}
