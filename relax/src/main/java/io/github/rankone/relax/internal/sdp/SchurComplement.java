package io.github.rankone.relax.internal.sdp;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.dense.Dense;
import io.github.rankone.relax.internal.dense.TiledMatrix;
import java.util.Arrays;
import java.util.List;

/** The matrix Mᵢⱼ = ⟨Aᵢ, X·Aⱼ·Z⁻¹⟩ of the equations for Δy, and its factorisation. */
final class SchurComplement {
    private static final int COLUMNS_PER_TASK = 256;
    private static final double FIRST_SHIFT = 1e-15;
    private static final double LAST_SHIFT = 1e-5;

    private final int size;
    private final TiledMatrix matrix;
    private double shift;

    SchurComplement(int size) {
        this.size = size;
        matrix = new TiledMatrix(size);
    }

    /** Forms and factors M. Where rounding has made it indefinite, its diagonal grows by a tiny fraction. */
    boolean factor(List<BlockIterate> blocks, Job job) {
        for (; shift <= LAST_SHIFT; shift = Math.max(FIRST_SHIFT, 10 * shift)) {
            matrix.clear();
            for (BlockIterate block : blocks) {
                int count = block.data.constraints().length;
                job.parallel((count + COLUMNS_PER_TASK - 1) / COLUMNS_PER_TASK, task -> {
                    int first = task * COLUMNS_PER_TASK;
                    new ColumnWorker(block).addTo(matrix, first, Math.min(count, first + COLUMNS_PER_TASK));
                });
            }
            for (int i = 0; i < size; i++) {
                matrix.add(i, i, shift * matrix.get(i, i) + Double.MIN_NORMAL);
            }
            if (matrix.factor(job)) {
                return true;
            }
        }
        return false;
    }

    /** Replaces the right-hand side by the solution. */
    void solve(double[] rightHandSide) {
        matrix.solve(rightHandSide);
    }

    /**
     * One block's share of some columns. If Aⱼ touches only the rows P, then X·Aⱼ·Z⁻¹ = U·Vᵀ with U = X[:, P] and V =
     * (Z⁻¹·Aⱼ)[:, P]. That product is formed whole only where this is cheaper than forming the entries in use.
     */
    private static final class ColumnWorker {
        private final BlockIterate block;
        private final BlockData data;
        private final int n;
        private final int[] slots;
        private final double[] entries;
        private double[] u = new double[0];
        private double[] v = new double[0];
        private double[] whole = new double[0];

        ColumnWorker(BlockIterate block) {
            this.block = block;
            data = block.data;
            n = data.size();
            slots = new int[n];
            entries = new double[data.rows().length];
        }

        void addTo(TiledMatrix matrix, int first, int end) {
            int[] constraints = data.constraints();
            int[] starts = data.starts();
            double[] values = data.values();
            for (int j = first; j < end; j++) {
                int width = formThinFactors(j);
                double needed = entries.length - starts[j];
                if (needed * (width - 1) > n * n * (0.7 + width / 40.0) + 50) {
                    gatherFromWholeProduct(starts[j], width);
                } else {
                    formEntriesInUse(starts[j], width);
                }
                for (int i = j; i < constraints.length; i++) {
                    double sum = values[starts[i]] * entries[starts[i]];
                    for (int e = starts[i] + 1; e < starts[i + 1]; e++) {
                        sum += values[e] * entries[e];
                    }
                    matrix.add(constraints[i], constraints[j], sum);
                }
            }
        }

        /** Fills U and V for the j-th constraint, and returns their number of columns. */
        private int formThinFactors(int j) {
            int room = n * Math.min(n, 2 * (data.starts()[j + 1] - data.starts()[j]));
            if (u.length < room) {
                u = new double[room];
                v = new double[room];
            }
            Arrays.fill(slots, -1);
            int width = 0;
            for (int e = data.starts()[j]; e < data.starts()[j + 1]; e++) {
                width = addTerm(data.rows()[e], data.columns()[e], data.values()[e], width);
                width = addTerm(data.columns()[e], data.rows()[e], data.values()[e], width);
            }
            return width;
        }

        private int addTerm(int row, int column, double value, int width) {
            if (slots[row] < 0) {
                slots[row] = width;
                System.arraycopy(block.x, row * n, u, width * n, n);
                Arrays.fill(v, width * n, (width + 1) * n, 0);
            }
            int target = slots[row] * n;
            for (int i = 0; i < n; i++) {
                v[target + i] += value * block.zInverse[column * n + i];
            }
            return Math.max(width, slots[row] + 1);
        }

        private void formEntriesInUse(int from, int width) {
            int[] rows = data.rows();
            int[] columns = data.columns();
            Arrays.fill(entries, from, entries.length, 0);
            for (int at = 0; at < width * n; at += n) {
                for (int e = from; e < entries.length; e++) {
                    int r = at + rows[e];
                    int s = at + columns[e];
                    entries[e] += u[r] * v[s] + u[s] * v[r];
                }
            }
        }

        private void gatherFromWholeProduct(int from, int width) {
            if (whole.length == 0) {
                whole = new double[n * n];
            }
            Dense.multiplyTransposed(n, n, width, u, v, whole);
            int[] rows = data.rows();
            int[] columns = data.columns();
            for (int e = from; e < entries.length; e++) {
                entries[e] = whole[rows[e] + columns[e] * n] + whole[columns[e] + rows[e] * n];
            }
        }
    }
}
