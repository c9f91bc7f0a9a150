package io.github.rankone.internal.linear;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;

/** The rows of each column: {@code rows[start[c]]} up to {@code rows[start[c + 1]]}, once for each occurrence. */
public record Incidence(int[] start, int[] rows) {
    public static Incidence of(Design design, Job job) {
        long size = (long) design.rows() * design.width();
        if (size > Entries.MAX_COUNT) {
            throw new LimitException("a thin pattern may hold at most " + Entries.MAX_COUNT + " indices in all");
        }
        int[] next = design.degrees();
        int[] start = new int[design.columns() + 1];
        for (int column = 0; column < next.length; column++) {
            start[column + 1] = start[column] + next[column];
            next[column] = start[column];
        }
        int[] rows = new int[(int) size];
        for (int slot = 0; slot < design.width(); slot++) {
            job.checkpoint();
            Term term = design.term(slot);
            for (int row = 0; row < design.rows(); row++) {
                rows[next[term.column(row)]++] = row;
            }
        }
        return new Incidence(start, rows);
    }

    public int degree(int column) {
        return start[column + 1] - start[column];
    }
}
