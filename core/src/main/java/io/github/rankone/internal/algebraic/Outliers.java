package io.github.rankone.internal.algebraic;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.internal.model.Refutation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The rows whose removal explains a misfit best, found greedily. */
final class Outliers {
    /** A row, and the logarithm of its value over the one that the other rows imply. */
    record Outlier(int row, double excess) {}

    private static final int CANDIDATES = 24;
    private static final int ROUGH_ROUNDS = 3;

    /** Leverage takes a solve for each candidate, so it is used only within this much work. */
    private static final long CAREFUL_WORK = 10_000_000;

    /** Rows that are removed several at a time keep this share of their weight, lest a label lose all of its rows. */
    private static final double REMOVED = 1e-14;

    private final Design design;
    private final double[] halfWidths;
    private final double[] weights;
    private final BitSet removed = new BitSet();
    private final List<Outlier> found = new ArrayList<>();
    private double[] correction;
    private double[] residual;

    /** A row is suspected if its residual is more than {@code suspicious} times its half-width. */
    Outliers(Design design, double[] b, double[] halfWidths, double suspicious, Job job) {
        this.halfWidths = halfWidths;
        this.design = design;
        weights = new double[b.length];
        Arrays.setAll(weights, row -> Math.pow(halfWidths[0] / halfWidths[row], 2));
        correction = new double[design.columns()];
        residual = b;
        LeastSquares leastSquares = new LeastSquares(design, weights, job);
        long work = b.length <= CircuitSearch.SMALL ? 0 : CAREFUL_WORK;
        for (int round = 0, roughRounds = 0;
                found.size() < Refutation.MAX_SUSPECTS && roughRounds < ROUGH_ROUNDS;
                round++) {
            boolean careful = work < CAREFUL_WORK;
            int[] largest = largest(careful ? CANDIDATES : Refutation.MAX_SUSPECTS - found.size());
            if (largest.length == 0 || (round > 0 && distance(largest[0]) <= suspicious)) {
                break;
            }
            if (!careful) {
                removeLargest(largest);
                roughRounds++;
            } else if (!removeBest(largest, leastSquares)) {
                break;
            }
            work += leastSquares.work();
            leastSquares = new LeastSquares(design, weights, job);
            correction = leastSquares.solve(b);
            residual = leastSquares.residual(b, correction);
        }
        found.replaceAll(one -> removed.get(one.row) ? new Outlier(one.row, residual[one.row]) : one);
        if (work >= CAREFUL_WORK) {
            found.sort(Comparator.comparingDouble(one -> -Math.abs(one.excess) / halfWidths[one.row]));
            found.subList(Math.min(1, found.size()), found.size())
                    .removeIf(one -> Math.abs(one.excess) <= suspicious * halfWidths[one.row]);
        }
    }

    /** The rows still in with the largest residuals, largest first. */
    private int[] largest(int count) {
        return Ranking.top(residual.length, count, row -> removed.get(row) ? 0 : distance(row));
    }

    private double distance(int row) {
        return Math.abs(residual[row]) / halfWidths[row];
    }

    /**
     * Removing row i lowers the sum of squares by r_i² / q_i and leaves it the residual r_i / q_i, where q_i is 1 less
     * its leverage. Rows that would do as well as the best cannot be told apart from it, so they are named too.
     */
    private boolean removeBest(int[] candidates, LeastSquares leastSquares) {
        double[] excess = new double[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            double[] unit = new double[residual.length];
            unit[candidates[i]] = 1;
            double share = 1 - design.dot(candidates[i], leastSquares.solve(unit));
            excess[i] = share > 1e-7 ? residual[candidates[i]] / share : 0;
        }
        IntToDoubleFunction gain = i -> weights[candidates[i]] * excess[i] * residual[candidates[i]];
        int[] best = Ranking.top(candidates.length, 1, gain);
        if (best.length == 0) {
            return false;
        }
        int[] tied = IntStream.range(0, candidates.length)
                .filter(i -> gain.applyAsDouble(i) > (1 - 1e-6) * gain.applyAsDouble(best[0]))
                .boxed()
                .sorted(Comparator.comparingInt(i -> -candidates[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i : tied) {
            if (found.size() < Refutation.MAX_SUSPECTS && found.stream().noneMatch(one -> one.row == candidates[i])) {
                found.add(new Outlier(candidates[i], excess[i]));
            }
        }
        weights[candidates[tied[0]]] = 0;
        removed.set(candidates[tied[0]]);
        return true;
    }

    /** In a large pattern leverage is small and a solve is dear, so all rows near the worst go at once. */
    private void removeLargest(int[] candidates) {
        for (int row : candidates) {
            if (distance(row) > 0.6 * distance(candidates[0])) {
                found.removeIf(one -> one.row == row);
                found.add(new Outlier(row, residual[row]));
                weights[row] *= REMOVED;
                removed.set(row);
            }
        }
    }

    /** Worst first. */
    List<Outlier> found() {
        return found;
    }

    int[] rows() {
        return found.stream().mapToInt(Outlier::row).toArray();
    }

    /** The least-squares x without the removed rows. */
    double[] correction() {
        return correction;
    }
}
