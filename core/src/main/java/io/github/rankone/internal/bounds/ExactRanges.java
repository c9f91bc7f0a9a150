package io.github.rankone.internal.bounds;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.DenseCholesky;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.program.Simplex;
import java.util.Arrays;
import java.util.List;

/** Two linear programs for each cell. */
final class ExactRanges {
    /** This many cells share one solver, which then starts afresh, so that its rounding cannot pile up. */
    private static final int CELLS_PER_TASK = 125;

    private ExactRanges() {}

    static boolean suits(Polytope polytope) {
        return polytope.design().usedColumns().cardinality() <= Simplex.MAX_COLUMNS;
    }

    /** For cells given by their columns. Neighbours in the list should share labels, since each starts from the last. */
    static Polytope.Range[] of(Polytope polytope, List<int[]> cells, Job job) {
        int[] independent = DenseCholesky.independentColumns(polytope.design(), job);
        Design compact = polytope.design().over(independent);
        int chunks = (cells.size() + CELLS_PER_TASK - 1) / CELLS_PER_TASK;
        Polytope.Range[][] sides = new Polytope.Range[2][cells.size()];
        job.parallel(2 * chunks, task -> {
            job.progress("bounding the cells, " + 50 * task / chunks + "% done");
            Simplex simplex = new Simplex(compact, polytope.lower(), polytope.upper(), job);
            int sign = task % 2 == 0 ? 1 : -1;
            for (int i = Job.cut(cells.size(), task / 2, chunks);
                    i < Job.cut(cells.size(), task / 2 + 1, chunks);
                    i++) {
                double[] objective = Arrays.stream(polytope.objective(cells.get(i)))
                        .map(count -> sign * count)
                        .toArray();
                // A cell outside the rows' span is left with a remainder, and so comes out unbounded.
                Simplex.Combination best =
                        simplex.maximise(Arrays.copyOf(Gather.of(objective, independent), independent.length + 1));
                sides[task % 2][i] = best == null
                        ? Polytope.Range.UNBOUNDED
                        : polytope.range(objective, best.rows(), best.multiples(), true);
            }
        });
        Polytope.Range[] ranges = new Polytope.Range[cells.size()];
        Arrays.setAll(
                ranges,
                i -> new Polytope.Range(
                        -sides[1][i].greatest(), sides[0][i].greatest(), sides[0][i].exact() && sides[1][i].exact()));
        return ranges;
    }
}
