package io.github.rankone.relax.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.rankone.Settings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.dense.Eigen;
import io.github.rankone.relax.internal.sdp.SdpProblem.Term;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Recomputes what a solution claims, from the problem's terms. */
final class SdpCheck {
    private final SdpProblem problem;
    private final SdpSolution solution;
    private final double[] constraintValues;
    private final double[][] combination;
    private final double[][] slack;
    private double primalObjective;
    private double dualObjective;

    SdpCheck(SdpProblem problem) {
        this.problem = problem;
        solution = InteriorPoint.solve(problem, new Job(Settings.defaults()));
        constraintValues = new double[problem.constraints()];
        combination = Arrays.stream(solution.x())
                .map(block -> new double[block.length])
                .toArray(double[][]::new);
        slack = Arrays.stream(combination).map(double[]::clone).toArray(double[][]::new);
        problem.terms().forEach(this::add);
        for (int i = 0; i < problem.constraints(); i++) {
            dualObjective += problem.b()[i] * solution.y()[i];
        }
    }

    private void add(Term term) {
        boolean diagonal = problem.blockSizes()[term.block()] < 0;
        int block = Arrays.stream(problem.blockSizes(), 0, term.block())
                        .map(size -> Math.max(1, -size))
                        .sum()
                + (diagonal ? term.row() : 0);
        int size = problem.blockSizes()[term.block()];
        int[] places = diagonal
                ? new int[] {0}
                : IntStream.of(term.row() + size * term.column(), term.column() + size * term.row())
                        .distinct()
                        .toArray();
        for (int at : places) {
            if (term.matrix() == SdpProblem.OBJECTIVE) {
                primalObjective += term.value() * solution.x()[block][at];
                slack[block][at] -= term.value();
            } else {
                constraintValues[term.matrix()] += term.value() * solution.x()[block][at];
                combination[block][at] += term.value() * solution.y()[term.matrix()];
                slack[block][at] += term.value() * solution.y()[term.matrix()];
            }
        }
    }

    /** Checks that both points are feasible and their objectives agree, and returns the dual objective. */
    double assertOptimal(double accuracy) {
        assertThat(solution.solved()).as(solution.status().name()).isTrue();
        double scale = 1 + Arrays.stream(problem.b()).map(Math::abs).sum();
        assertThat(constraintValues).containsExactly(problem.b(), within(accuracy * scale));
        assertThat(leastEigenvalue(solution.x())).isGreaterThan(-accuracy);
        assertThat(leastEigenvalue(slack)).isGreaterThan(-accuracy * (1 + Math.abs(dualObjective)));
        assertThat(primalObjective).isCloseTo(dualObjective, within(accuracy * (1 + Math.abs(dualObjective))));
        return dualObjective;
    }

    void assertPrimalInfeasible() {
        assertThat(solution.status()).isEqualTo(SdpSolution.Status.PRIMAL_INFEASIBLE);
        assertThat(dualObjective).isNegative();
        assertThat(leastEigenvalue(combination)).isGreaterThan(1e-7 * dualObjective);
    }

    void assertDualInfeasible() {
        assertThat(solution.status()).isEqualTo(SdpSolution.Status.DUAL_INFEASIBLE);
        assertThat(primalObjective).isPositive();
        assertThat(leastEigenvalue(solution.x())).isGreaterThan(-1e-12 * primalObjective);
        assertThat(constraintValues)
                .containsExactly(new double[constraintValues.length], within(1e-7 * primalObjective));
    }

    private static double leastEigenvalue(double[][] blocks) {
        return Arrays.stream(blocks)
                .flatMapToDouble(block -> Arrays.stream(
                        Eigen.of((int) Math.sqrt(block.length), block).values()))
                .min()
                .orElseThrow();
    }
}
