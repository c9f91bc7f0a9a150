package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * N = L D Lᵀ in full, for bands, small groups and small problems. The columns are ordered breadth first, with the hubs
 * last, so that each row of L is one dense run that ends at the diagonal.
 */
final class EnvelopeCholesky implements Preconditioner {
    /** A column with this many times the mean degree would put everything within two steps of everything. */
    private static final int HUB = 16;

    private final int[] order;

    /** Item (i, j) is {@code items[base[i] + j]}, for {@code first[i]} ≤ j ≤ i. The diagonal holds D⁻¹. */
    private final int[] first;

    private final int[] base;
    private final double[] items;
    private final double[] work;

    private EnvelopeCholesky(int[] order, int[] first, int size) {
        this.order = order;
        this.first = first;
        base = new int[order.length];
        for (int i = 0, start = 0; i < base.length; i++) {
            base[i] = start - first[i];
            start += i - first[i] + 1;
        }
        items = new double[size];
        work = new double[order.length];
    }

    /** Null if the factors would take more operations than the budget, or too much of the heap. */
    static @Nullable EnvelopeCholesky within(
            double budget, Design design, Incidence incidence, double @Nullable [] weights, Job job) {
        int[] order = IntStream.range(0, design.columns())
                .filter(column -> incidence.degree(column) > 0)
                .toArray();
        double widest = 16 + Math.max(Math.cbrt(24 * budget), Math.sqrt(16 * budget / order.length));
        // The second sweep starts where the first ended, at an end of the band.
        for (int sweep = 0; sweep < 2 && order != null; sweep++) {
            job.checkpoint();
            order = reverseBreadthFirst(design, incidence, order, widest);
        }
        if (order == null) {
            return null;
        }
        int[] position = new int[design.columns()];
        for (int i = 0; i < order.length; i++) {
            position[order[i]] = i;
        }
        int[] first = firstNeighbours(design, position, order.length);
        long[] sizeBefore = new long[order.length + 1];
        double operations = 0;
        for (int i = 0; i < order.length; i++) {
            sizeBefore[i + 1] = sizeBefore[i] + i - first[i] + 1;
            operations += Math.min(
                    (double) (sizeBefore[i] - sizeBefore[first[i]]), (i - first[i]) * (i - first[i] + 1.0) / 2);
        }
        long size = sizeBefore[order.length];
        if (operations + size > 4 * budget
                || size > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 40)) {
            return null;
        }
        EnvelopeCholesky cholesky = new EnvelopeCholesky(order, first, (int) size);
        cholesky.assemble(design, position, weights);
        cholesky.factor(job);
        return cholesky;
    }

    /** Null once the front is wider than the limit. */
    private static int @Nullable [] reverseBreadthFirst(
            Design design, Incidence incidence, int[] roots, double widest) {
        double hubDegree = (double) HUB * incidence.rows().length / Math.max(1, roots.length);
        boolean[] seen = new boolean[design.columns()];
        boolean[] rowSeen = new boolean[design.rows()];
        int[] queue = new int[roots.length];
        int tail = 0;
        for (int column : roots) {
            if (incidence.degree(column) > hubDegree) {
                seen[column] = true;
                queue[tail++] = column;
            }
        }
        for (int head = tail, root = 0; head < queue.length; head++) {
            for (; head == tail; root++) {
                if (!seen[roots[root]]) {
                    seen[roots[root]] = true;
                    queue[tail++] = roots[root];
                }
            }
            for (int at = incidence.start()[queue[head]]; at < incidence.start()[queue[head] + 1]; at++) {
                int row = incidence.rows()[at];
                for (int slot = 0; slot < design.width() && !rowSeen[row]; slot++) {
                    int column = design.column(row, slot);
                    if (!seen[column]) {
                        seen[column] = true;
                        queue[tail++] = column;
                    }
                }
                rowSeen[row] = true;
            }
            if (tail - head > widest) {
                return null;
            }
        }
        return IntStream.range(0, queue.length)
                .map(i -> queue[queue.length - 1 - i])
                .toArray();
    }

    private static int[] firstNeighbours(Design design, int[] position, int count) {
        int[] first = IntStream.range(0, count).toArray();
        int[] places = new int[design.width()];
        for (int row = 0; row < design.rows(); row++) {
            int least = Integer.MAX_VALUE;
            for (int slot = 0; slot < places.length; slot++) {
                places[slot] = position[design.column(row, slot)];
                least = Math.min(least, places[slot]);
            }
            for (int place : places) {
                first[place] = Math.min(first[place], least);
            }
        }
        return first;
    }

    private void assemble(Design design, int[] position, double @Nullable [] weights) {
        int[] places = new int[design.width()];
        for (int row = 0; row < design.rows(); row++) {
            double weight = weights == null ? 1 : weights[row];
            for (int slot = 0; slot < places.length; slot++) {
                int place = position[design.column(row, slot)];
                places[slot] = place;
                items[base[place] + place] += weight;
                for (int earlier = 0; earlier < slot; earlier++) {
                    int other = places[earlier];
                    items[base[Math.max(place, other)] + Math.min(place, other)] +=
                            design.sign(slot) * design.sign(earlier) * (other == place ? 2 * weight : weight);
                }
            }
        }
    }

    /** Row i first becomes u_j = N_ij − Σ u_k L_jk, and then L_ij = u_j / D_j. */
    private void factor(Job job) {
        for (int i = 0; i < order.length; i++) {
            if (i % 64 == 0) {
                job.checkpoint();
            }
            for (int j = first[i]; j < i; j++) {
                work[j] = items[base[i] + j] - dot(j, Math.max(first[i], first[j]));
            }
            double diagonal = items[base[i] + i];
            double pivot = diagonal * (1 + SHIFT);
            for (int j = first[i]; j < i; j++) {
                items[base[i] + j] = work[j] * items[base[j] + j];
                pivot -= work[j] * items[base[i] + j];
            }
            pivot = Preconditioner.floored(pivot, diagonal);
            items[base[i] + i] = pivot > Double.MIN_NORMAL ? 1 / pivot : 0;
        }
    }

    /** Σ L[row, k]·work[k], for k from {@code from} up to the diagonal. */
    private double dot(int row, int from) {
        double sum = 0;
        for (int k = from, at = base[row]; k < row; k++) {
            sum += items[at + k] * work[k];
        }
        return sum;
    }

    @Override
    public void apply(double[] residual, double[] out) {
        for (int i = 0; i < order.length; i++) {
            work[i] = residual[order[i]] - dot(i, first[i]);
        }
        for (int i = 0; i < order.length; i++) {
            work[i] *= items[base[i] + i];
        }
        Arrays.fill(out, 0);
        for (int i = order.length - 1; i >= 0; i--) {
            double value = work[i];
            out[order[i]] = value;
            for (int j = first[i], at = base[i]; j < i; j++) {
                work[j] -= items[at + j] * value;
            }
        }
    }
}
