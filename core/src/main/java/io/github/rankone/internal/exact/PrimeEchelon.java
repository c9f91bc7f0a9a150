package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.IntList;

/** Gaussian elimination modulo the prime. */
final class PrimeEchelon extends Echelon {
    private static final FiniteField FIELD = FiniteField.PRIME;

    /** Rows that meet the earlier pivots together, in parallel. */
    private static final int PANEL = 16;

    PrimeEchelon(int columns, Job job) {
        super(columns, job);
    }

    @Override
    long[] newRow() {
        return new long[columns + 1];
    }

    @Override
    void setColumn(long[][] rows, int first, int column, long lanes) {
        rows[first][column] = lanes;
    }

    @Override
    int[] add(long[][] rows) {
        IntList independent = new IntList();
        for (int from = 0; from < rows.length && rank() < columns; from += PANEL) {
            int first = from;
            int count = Math.min(PANEL, rows.length - from);
            int earlier = rank() > 200 ? rank() : 0;
            job.parallel(earlier > 0 ? count : 0, i -> reduce(rows[first + i], 0, earlier));
            for (int row = from; row < from + count; row++) {
                reduce(rows[row], earlier, rank());
                if (join(rows[row])) {
                    independent.add(row);
                }
            }
        }
        return independent.toArray();
    }

    private void reduce(long[] row, int first, int end) {
        for (int i = first; i < end; i++) {
            long multiple = row[pivots.get(i)];
            long[] other = pivotRows.get(i);
            for (int column = pivots.get(i); multiple != 0 && column < row.length; column++) {
                row[column] = FiniteField.lift(row[column] - FiniteField.multiplyModPrime(multiple, other[column]));
            }
        }
    }

    private boolean join(long[] row) {
        int pivot = 0;
        while (pivot < columns && row[pivot] == 0) {
            pivot++;
        }
        if (pivot == columns) {
            return false;
        }
        long inverse = FIELD.invert(row[pivot]);
        for (int column = pivot; column < row.length; column++) {
            row[column] = FIELD.multiply(row[column], inverse);
        }
        pivotRows.add(row);
        pivots.add(pivot);
        return true;
    }

    @Override
    void solve(long[] values, boolean homogeneous) {
        for (int i = rank() - 1; i >= 0; i--) {
            long[] row = pivotRows.get(i);
            long sum = homogeneous ? 0 : row[columns];
            for (int column = pivots.get(i) + 1; column < columns; column++) {
                sum = FIELD.subtract(sum, FIELD.multiply(row[column], values[column]));
            }
            values[pivots.get(i)] = sum;
        }
    }
}
