package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * N ≈ L D Lᵀ: eliminates columns exactly, least fill first, until a budget is spent, and keeps the diagonal of what
 * remains. That removes trees and chains. A column's row is only formed when it is eliminated, so
 * a label with very many entries costs nothing before then.
 */
final class PartialCholesky implements Preconditioner {
    private static final int CHEAP_DEGREE = 8;
    private static final int END = -1;

    private final int[] order;
    private final int[] start;
    private final double[] pivot;
    private int eliminated;

    // The items of L, column by column.
    private int[] target = new int[1024];
    private double[] factor = new double[1024];

    PartialCholesky(Design design, Incidence incidence, double @Nullable [] weights, double budget, Job job) {
        order = new int[design.columns()];
        start = new int[design.columns() + 1];
        pivot = new double[design.columns()];
        new Factorisation(design, incidence, weights, job).run(budget);
    }

    @Override
    public void apply(double[] residual, double[] out) {
        System.arraycopy(residual, 0, out, 0, out.length);
        for (int step = 0; step < eliminated; step++) {
            double value = out[order[step]];
            for (int item = start[step]; item < start[step + 1]; item++) {
                out[target[item]] -= factor[item] * value;
            }
        }
        for (int column = 0; column < out.length; column++) {
            out[column] = pivot[column] > Double.MIN_NORMAL ? out[column] / pivot[column] : 0;
        }
        for (int step = eliminated - 1; step >= 0; step--) {
            double sum = 0;
            for (int item = start[step]; item < start[step + 1]; item++) {
                sum += factor[item] * out[target[item]];
            }
            out[order[step]] -= sum;
        }
    }

    /** The work space, which is dropped once the factors stand. */
    private final class Factorisation {
        private final Design design;
        private final double @Nullable [] weights;
        private final Job job;
        private final Incidence incidence;
        private final DegreeQueue queue;
        private final double[] diagonal = new double[pivot.length];
        private final boolean[] done = new boolean[pivot.length];

        // One row of the Schur complement, scattered.
        private final double[] row = new double[pivot.length];
        private final boolean[] present = new boolean[pivot.length];
        private final int[] pattern = new int[pivot.length];
        private int length;

        // The items of L that point at each column, as linked lists, and the step of each.
        private final int[] firstItem = new int[pivot.length];
        private int[] nextItem = new int[target.length];
        private int[] stepOf = new int[target.length];
        private long operations;

        Factorisation(Design design, Incidence incidence, double @Nullable [] weights, Job job) {
            this.design = design;
            this.weights = weights;
            this.job = job;
            this.incidence = incidence;
            queue = new DegreeQueue(pivot.length);
            Arrays.fill(firstItem, END);
        }

        void run(double budget) {
            for (int column = 0; column < pivot.length; column++) {
                diagonal[column] = gatherRow(column);
                pivot[column] = diagonal[column] * (1 + SHIFT);
                queue.put(column, length);
                clearRow();
            }
            double operationLimit = operations + budget;
            double itemLimit = Math.min(budget / 20, Runtime.getRuntime().maxMemory() / 200.0);
            while (!queue.isEmpty() && canFinish(operationLimit - operations, itemLimit - start[eliminated])) {
                int bound = queue.leastDegree();
                int column = queue.take();
                gatherRow(column);
                if (length > bound + bound / 4 + 1) {
                    queue.put(column, length);
                } else {
                    eliminate(column);
                }
                clearRow();
            }
            for (int column = 0; column < pivot.length; column++) {
                guardPivot(column);
            }
        }

        /** Small degrees are always worth taking; larger ones only if the budget would cover all columns at that size. */
        private boolean canFinish(double operationsLeft, double itemsLeft) {
            double degree = queue.leastDegree();
            double columns = degree <= CHEAP_DEGREE ? 1 : (pivot.length - eliminated) / 2.0;
            return columns * degree * degree < operationsLeft && columns * degree < itemsLeft;
        }

        /** Scatters a column's row of the Schur complement, and returns its diagonal in N. */
        private double gatherRow(int column) {
            if (column % 256 == 0) {
                job.checkpoint();
            }
            present[column] = true;
            for (int at = incidence.start()[column]; at < incidence.start()[column + 1]; at++) {
                int entry = incidence.rows()[at];
                double weight =
                        (weights == null ? 1 : weights[entry]) * (design.isSigned() ? meanSign(entry, column) : 1);
                for (int slot = 0; slot < design.width() && weight != 0; slot++) {
                    add(design.column(entry, slot), design.sign(slot) * weight);
                }
            }
            operations += (long) incidence.degree(column) * design.width();
            double own = row[column];
            for (int item = firstItem[column]; item != END; item = nextItem[item]) {
                int step = stepOf[item];
                double scale = -factor[item] * pivot[order[step]];
                for (int other = start[step]; other < start[step + 1]; other++) {
                    add(target[other], scale * factor[other]);
                }
                operations += start[step + 1] - start[step];
            }
            present[column] = false;
            row[column] = 0;
            return own;
        }

        /** The incidence lists a row once for each slot in which it has the column. */
        private double meanSign(int entry, int column) {
            double sum = 0;
            int count = 0;
            for (int slot = 0; slot < design.width(); slot++) {
                if (design.column(entry, slot) == column) {
                    sum += design.sign(slot);
                    count++;
                }
            }
            return sum / count;
        }

        private void add(int column, double value) {
            row[column] += value;
            if (!present[column]) {
                present[column] = true;
                pattern[length++] = column;
            }
        }

        private void clearRow() {
            while (length > 0) {
                int column = pattern[--length];
                present[column] = false;
                row[column] = 0;
            }
        }

        private void eliminate(int column) {
            guardPivot(column);
            reserve(start[eliminated] + length);
            int item = start[eliminated];
            for (int i = 0; i < length; i++, item++) {
                int other = pattern[i];
                target[item] = other;
                factor[item] = row[other] / pivot[column];
                pivot[other] -= factor[item] * row[other];
                stepOf[item] = eliminated;
                nextItem[item] = firstItem[other];
                firstItem[other] = item;
                // Its degree loses this column, and is at least that of the new clique.
                queue.put(other, Math.max(queue.degree(other) - 1, length - 1));
            }
            done[column] = true;
            present[column] = true; // keeps it out of every later pattern
            order[eliminated] = column;
            start[++eliminated] = item;
        }

        private void guardPivot(int column) {
            if (!done[column]) {
                pivot[column] = Preconditioner.floored(pivot[column], diagonal[column]);
            }
        }

        private void reserve(int items) {
            if (items > target.length) {
                int capacity = Math.max(items, target.length + target.length / 2);
                target = Arrays.copyOf(target, capacity);
                factor = Arrays.copyOf(factor, capacity);
                nextItem = Arrays.copyOf(nextItem, capacity);
                stepOf = Arrays.copyOf(stepOf, capacity);
            }
        }
    }
}
