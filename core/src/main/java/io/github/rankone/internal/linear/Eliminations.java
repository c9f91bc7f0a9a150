package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.CellSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks the elimination that suits a pattern. */
final class Eliminations {
    private Eliminations() {}

    /** The effort counts products with N. */
    static Preconditioner choose(Design design, double @Nullable [] weights, int effort, Job job) {
        double budget = effort * ((double) design.rows() * design.width() + 20_000);
        // A dense factorisation takes n³/6 steps, of which vector instructions do about ten in the time of a sparse
        // one.
        if (Math.pow(design.columns(), 3) / 60 < budget / 4 && DenseCholesky.isAffordable(design.columns())) {
            return DenseCholesky.of(design, weights, job);
        }
        return shifted(design, weights, budget, job);
    }

    /** A sparse elimination within a budget of operations. Unlike the dense one it drops no direction, however flat. */
    static Preconditioner shifted(Design design, double @Nullable [] weights, double budget, Job job) {
        Incidence incidence = Incidence.of(design, job);
        Preconditioner banded = EnvelopeCholesky.within(budget, design, incidence, weights, job);
        if (banded != null) {
            return banded;
        }
        for (int first = 0; design.width() > 2 && first < Math.min(design.width(), 6); first++) {
            for (int second = first + 1; second < Math.min(design.width(), 6); second++) {
                job.checkpoint();
                Design pair = design.ofSlots(first, second);
                if (isChained(pair)) {
                    return withDiagonal(design, pair, weights, budget, job);
                }
            }
        }
        return new PartialCholesky(design, incidence, weights, budget, job);
    }

    /**
     * Whether two modes repeat a few pairs that form long chains, as in the paper's strong pattern. The directions in which conjugate gradients converge slowly then lie within those two, however well the other modes link the entries.
     */
    private static boolean isChained(Design pair) {
        int[] degrees = pair.degrees();
        int limit = (int) Math.min(
                pair.rows() / 2.0,
                1.5 * Arrays.stream(degrees).filter(degree -> degree > 0).count());
        if (Arrays.stream(degrees).max().orElse(0) > pair.rows() / 100) {
            return false;
        }
        CellSet distinct = new CellSet(limit + 1, false);
        for (int row = 0; row < pair.rows() && distinct.size() <= limit; row++) {
            distinct.add(pair.row(row));
        }
        return distinct.size() <= limit;
    }

    /** The block of the two modes is eliminated, and the other columns keep their diagonal. */
    private static Preconditioner withDiagonal(
            Design design, Design pair, double @Nullable [] weights, double budget, Job job) {
        Incidence incidence = Incidence.of(pair, job);
        Preconditioner block = new PartialCholesky(pair, incidence, weights, budget, job);
        double[] diagonal = new LocalNormalMatrix(design, weights, new Passes(design, job), job).diagonal();
        int[] others = IntStream.range(0, diagonal.length)
                .filter(column -> incidence.degree(column) == 0 && diagonal[column] > Double.MIN_NORMAL)
                .toArray();
        return (residual, out) -> {
            block.apply(residual, out);
            for (int column : others) {
                out[column] = residual[column] / diagonal[column];
            }
        };
    }
}
