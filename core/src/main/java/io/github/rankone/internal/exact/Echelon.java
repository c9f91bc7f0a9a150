package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.IntList;
import java.util.ArrayList;
import java.util.List;

/** A dense matrix that is kept in row echelon form. The item after a row's last column is its right-hand side. */
abstract sealed class Echelon permits BitEchelon, PrimeEchelon {
    final int columns;
    final Job job;
    final List<long[]> pivotRows = new ArrayList<>();
    final IntList pivots = new IntList();

    Echelon(int columns, Job job) {
        this.columns = columns;
        this.job = job;
    }

    static Echelon over(FiniteField field, int columns, Job job) {
        return field == FiniteField.BINARY ? new BitEchelon(columns, job) : new PrimeEchelon(columns, job);
    }

    final int rank() {
        return pivots.size();
    }

    /** A zero row. Its item i holds as many columns as the field has lanes. */
    abstract long[] newRow();

    /** Sets one column of the rows from {@code first} on, each from its lane of {@code lanes}. */
    abstract void setColumn(long[][] rows, int first, int column, long lanes);

    /** Takes over the rows, and returns the places of those that are independent of all before them. */
    abstract int[] add(long[][] rows);

    /** Overwrites the pivot columns' values, given the others, for the right-hand side or for 0. */
    abstract void solve(long[] values, boolean homogeneous);
}
