package io.github.rankone.relax.internal.nuclear;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.Relaxation.Status;
import io.github.rankone.relax.internal.dense.Eigen;
import io.github.rankone.relax.internal.minors.Minors;
import io.github.rankone.relax.internal.sdp.InteriorPoint;
import io.github.rankone.relax.internal.sdp.SdpCost;
import io.github.rankone.relax.internal.sdp.SdpProblem;
import io.github.rankone.relax.internal.sdp.SdpProblem.Term;
import io.github.rankone.relax.internal.sdp.SdpSolution;
import io.github.rankone.relax.internal.sdp.SdpaFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The relaxation as a semidefinite program: minimise the trace of V ⪰ 0, which has a row for each vertex. Without
 * symmetry V = [W₁ X; Xᵀ W₂], and half the least trace is ‖X‖*. Each cell has one constraint, which ties it to its
 * class's anchor.
 *
 * @param sign the value at the pivot
 */
record TraceProgram(Minors minors, int sign) {
    SdpCost cost() {
        int tied =
                (int) Arrays.stream(minors.classes()).filter(each -> each > 0).count();
        return new SdpCost(minors.vertices(), minors.cells() - minors.dimension() + 1, minors.cells() + tied);
    }

    private double traceWeight() {
        return minors.symmetric() ? 1 : 0.5;
    }

    SdpProblem problem() {
        List<Term> terms = new ArrayList<>();
        for (int vertex = 0; vertex < minors.vertices(); vertex++) {
            terms.add(new Term(SdpProblem.OBJECTIVE, 0, vertex, vertex, -traceWeight()));
        }
        double[] b = new double[minors.cells() + 1];
        int count = 0;
        for (int cell = 0; cell < minors.cells(); cell++) {
            int each = minors.classes()[cell];
            if (each == Minors.ZERO) {
                terms.add(entry(count++, cell, 1));
            } else if (each == 0 && !minors.pivotIsZero()) {
                b[count] = sign * minors.weights()[cell];
                terms.add(entry(count++, cell, 1));
            } else if (!minors.pivotIsZero() && cell != minors.anchors()[each]) {
                terms.add(entry(count, cell, 1));
                terms.add(entry(count++, minors.anchors()[each], -minors.weights()[cell]));
            }
        }
        if (minors.pivotIsZero()) {
            b[count] = sign;
            terms.add(entry(count++, minors.pivot(), 1));
        }
        return new SdpProblem(new int[] {minors.vertices()}, Arrays.copyOf(b, count), terms);
    }

    /** The term that adds coefficient·V[cell] to a constraint. */
    private Term entry(int constraint, int cell, double coefficient) {
        int row = minors.from()[cell];
        int column = minors.to()[cell];
        return new Term(constraint, 0, row, column, row == column ? coefficient : coefficient / 2);
    }

    void write(Appendable out) throws IOException {
        String name = minors.symmetric() ? "trace" : "nuclear-norm";
        SdpaFormat.write(
                problem(), "the " + name + " relaxation; its objective is minus the optimum of this file", out);
    }

    Optimum solve(Job job) {
        SdpSolution solution = InteriorPoint.solve(problem(), job);
        if (!solution.solved()) {
            boolean infeasible = minors.symmetric() && solution.status() == SdpSolution.Status.PRIMAL_INFEASIBLE;
            return Optimum.none(infeasible ? Status.INFEASIBLE : Status.STOPPED, solution.iterations());
        }
        int size = minors.vertices();
        double[] v = solution.x()[0];
        Eigen eigen = Eigen.of(size, v);
        // At the optimum, [W₁ X; Xᵀ W₂] has twice the singular values of X as its eigenvalues.
        double[] spectrum = new double[Math.min(minors.rows(), minors.columns())];
        Arrays.setAll(spectrum, k -> Math.max(0, traceWeight() * eigen.values()[k]));
        return new Optimum(
                Status.OPTIMAL,
                -solution.primalObjective(),
                solution.error(),
                solution.iterations(),
                spectrum,
                Arrays.copyOf(eigen.vectors(), size),
                Optimum.rowsOf(minors, v, (size - minors.columns()) * size, 1, size));
    }
}
