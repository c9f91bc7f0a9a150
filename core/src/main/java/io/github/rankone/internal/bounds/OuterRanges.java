package io.github.rankone.internal.bounds;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.UnionFind;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Valid bounds at any size, from the entries whose intervals exclude 0. A cell gets the y of weighted least squares, or
 * where there are many cells, the sum of one bound for each of its labels. Not thread-safe.
 */
final class OuterRanges {
    private static final int REFINEMENTS = 3;

    private final Polytope polytope;
    private final Design design;
    private final Determinacy determinacy;
    private final int[] rows;
    private final double[] weights;
    private final Passes passes;
    private final ConjugateGradients solver;
    private final Job job;
    private final UnionFind groups;

    /** For the root of each group of linked columns, its narrowest row. */
    private final int[] bases;

    /** How far each label's factor can move against that of its mode in the group's base row. */
    private final Polytope.@Nullable Range[] byLabel;

    /** In a matrix, how far each log-factor can move while one of its group stays. */
    private double @Nullable [] distances;

    OuterRanges(Polytope polytope, Determinacy determinacy, Job job) {
        this.polytope = polytope;
        this.determinacy = determinacy;
        this.job = job;
        design = polytope.design();
        rows = IntStream.range(0, design.rows()).toArray();
        weights =
                Arrays.stream(rows).mapToDouble(row -> Math.pow(width(row), -2)).toArray();
        passes = new Passes(design, job);
        solver = new ConjugateGradients(new LocalNormalMatrix(design, weights, passes, job), job);
        groups = new UnionFind(design.columns());
        for (int row : rows) {
            for (int slot = 1; slot < design.width() && weights[row] > 0; slot++) {
                groups.union(design.column(row, 0), design.column(row, slot));
            }
        }
        bases = new int[design.columns()];
        Arrays.fill(bases, -1);
        for (int row : rows) {
            int root = groups.find(design.column(row, 0));
            bases[root] = weights[row] > (bases[root] < 0 ? 0 : weights[bases[root]]) ? row : bases[root];
        }
        byLabel = new Polytope.Range[design.columns()];
    }

    private double width(int row) {
        return polytope.upper()[row] - polytope.lower()[row];
    }

    /** By a solve of its own, for a cell that is not free. */
    Polytope.Range ofCell(int[] columns) {
        return solve(polytope.objective(columns));
    }

    /** y = W M p with MᵀWM p = e, refined on what Mᵀy leaves of e. */
    private Polytope.Range solve(double[] objective) {
        double[] y = new double[rows.length];
        double[] rest = objective.clone();
        for (int round = 0;
                round < REFINEMENTS && Arrays.stream(rest).map(Math::abs).sum() > 1e-13;
                round++) {
            double[] p = new double[rest.length];
            solver.solve(rest, p, 0, 1e-7);
            passes.scatter(
                    p,
                    (from, count, block) -> {
                        for (int i = 0, row = from; i < count; i++, row++) {
                            y[row] += weights[row] * block[i];
                            block[i] = y[row];
                        }
                        return 0;
                    },
                    rest);
            Arrays.setAll(rest, column -> objective[column] - rest[column]);
        }
        return polytope.range(objective, rows, y, false);
    }

    /** The cell is its group's base entry with one label after the other exchanged. */
    Polytope.Range byLabels(int[] index, int[] columns) {
        int base = bases[groups.find(columns[0])];
        if (index.length == 2 && !determinacy.columns().symmetric()) {
            distances = distances == null ? shortestPaths() : distances;
            double reach = (distances[columns[0]] + distances[columns[1]]) * (1 + 1e-9);
            return new Polytope.Range(-reach, reach, false);
        }
        if (design.isSigned()) {
            return ofCell(columns);
        }
        Polytope.Range sum = new Polytope.Range(polytope.lower()[base], polytope.upper()[base], false);
        for (int mode = 0; mode < index.length; mode++) {
            // A symmetric tensor has one vector, so there each label is held against the base's first.
            int from = design.column(base, determinacy.columns().symmetric() ? 0 : mode);
            Polytope.Range step = exchange(base, from, columns[mode]);
            if (determinacy.columns().symmetric()) {
                Polytope.Range back = exchange(base, from, design.column(base, mode));
                step = step.plus(new Polytope.Range(-back.greatest(), -back.least(), false));
            }
            sum = sum.plus(step);
        }
        return Double.isFinite(sum.greatest() - sum.least()) ? sum : ofCell(columns);
    }

    /** The range of δ[to] − δ[from]; unbounded if the data leave it free. */
    private Polytope.Range exchange(int base, int from, int to) {
        long[] kernel = determinacy.kernel();
        if ((kernel != null && kernel[from] != kernel[to]) || bases[groups.find(to)] != base) {
            return Polytope.Range.UNBOUNDED;
        }
        Polytope.Range range = byLabel[to];
        if (range == null) {
            job.progress("bounding the factors");
            double[] objective = polytope.objective(new int[] {to});
            objective[from]--;
            range = solve(objective);
            byLabel[to] = range;
        }
        return range;
    }

    /** Dijkstra's method from each group's base: an entry passes a bound on from one of its labels to the other. */
    private double[] shortestPaths() {
        record Reached(int column, double distance) {}
        Incidence incidence = Incidence.of(design, job);
        double[] least = new double[design.columns()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        PriorityQueue<Reached> queue = new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
        Arrays.stream(bases)
                .filter(base -> base >= 0)
                .map(base -> design.column(base, 0))
                .forEach(root -> {
                    least[root] = 0;
                    queue.add(new Reached(root, 0));
                });
        while (!queue.isEmpty()) {
            job.checkpoint();
            Reached next = queue.remove();
            int end = next.distance() > least[next.column()] ? 0 : incidence.start()[next.column() + 1];
            for (int at = incidence.start()[next.column()]; at < end; at++) {
                int row = incidence.rows()[at];
                int other = design.column(row, 0) + design.column(row, 1) - next.column();
                double distance = next.distance() + Math.max(-polytope.lower()[row], polytope.upper()[row]);
                if (distance < least[other]) {
                    least[other] = distance;
                    queue.add(new Reached(other, distance));
                }
            }
        }
        return least;
    }
}
