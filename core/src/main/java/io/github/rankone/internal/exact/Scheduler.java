package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.model.IntList;
import java.util.BitSet;

/** Builds a {@link Schedule}: peel, propagate, and when stuck make one unknown symbolic, as in Raptor decoding. */
final class Scheduler {
    private static final int UNKNOWN_BITS = 40;

    /** A row's state is its number of unknowns times this, plus the sum of their columns. */
    private static final long UNKNOWN = 1L << UNKNOWN_BITS;

    /** So many unknowns that the row never comes up. */
    private static final long PEELED = Long.MAX_VALUE;

    private final Design design;
    private final Incidence incidence;
    private final BitSet pinned;
    private final Job job;
    private final long[] state;
    private final long[] updated = new long[64];
    private final boolean[] known;
    private final int[] stepOf;
    private final int[] columnOf;
    private final int[] rowOf;
    private final IntList peeledRows = new IntList();
    private final IntList peeledColumns = new IntList();
    private final IntList symbols = new IntList();
    private final IntList checks = new IntList();
    private final SymbolChoice choice;
    private int steps = 1;

    Scheduler(Design design, Incidence incidence, BitSet pinned, Job job) {
        this.design = design;
        this.incidence = incidence;
        this.pinned = pinned;
        this.job = job;
        state = new long[design.rows()];
        known = new boolean[design.columns()];
        stepOf = new int[design.columns()];
        columnOf = new int[design.columns() + 1];
        rowOf = new int[design.columns() + 1];
        rowOf[0] = Schedule.OPEN;
        choice = new SymbolChoice(design, incidence, known, row -> (int) (state[row] >> UNKNOWN_BITS));
    }

    Schedule run() {
        countUnknowns();
        peel();
        start();
        for (int released = 1; released < steps || inactivate(); released++) {
            release(columnOf[released]);
            if (released % 4096 == 0) {
                job.checkpoint();
            }
        }
        int coreEnd = steps;
        int free = unpeel();
        return new Schedule(
                design, stepOf, rowOf, sources(), steps, coreEnd, symbols.toArray(), checks.toArray(), free);
    }

    private void countUnknowns() {
        for (int slot = 0; slot < design.width(); slot++) {
            int[] places = design.term(slot).levels();
            long base = UNKNOWN + design.term(slot).offset();
            for (int row = 0; row < state.length; row++) {
                state[row] += base + places[row];
            }
        }
    }

    /** A row that alone holds some column can be solved last, whatever the others say. */
    private void peel() {
        int[] degrees = new int[design.columns()];
        IntList leaves = new IntList();
        for (int column = 0; column < degrees.length; column++) {
            degrees[column] = incidence.degree(column);
            if (degrees[column] == 1) {
                leaves.add(column);
            }
        }
        for (int next = 0; next < leaves.size(); next++) {
            int leaf = leaves.get(next);
            if (degrees[leaf] != 1 || pinned.get(leaf)) {
                continue;
            }
            int at = incidence.start()[leaf];
            while (state[incidence.rows()[at]] == PEELED) {
                at++;
            }
            int row = incidence.rows()[at];
            state[row] = PEELED;
            peeledRows.add(row);
            peeledColumns.add(leaf);
            for (int slot = 0; slot < design.width(); slot++) {
                if (--degrees[design.column(row, slot)] == 1) {
                    leaves.add(design.column(row, slot));
                }
            }
        }
    }

    private void start() {
        for (int column = pinned.nextSetBit(0); column >= 0; column = pinned.nextSetBit(column + 1)) {
            known[column] = true;
        }
        for (int row = 0; design.width() == 1 && row < state.length; row++) {
            if (state[row] != PEELED) {
                solveOrCheck(row, state[row]);
            }
        }
        for (int column = pinned.nextSetBit(0); column >= 0; column = pinned.nextSetBit(column + 1)) {
            release(column);
        }
    }

    /** Tells a column's rows that it is known. They are updated first and looked at afterwards, so that misses overlap. */
    private void release(int column) {
        int[] rows = incidence.rows();
        for (int from = incidence.start()[column], end = incidence.start()[column + 1];
                from < end;
                from += updated.length) {
            int count = Math.min(updated.length, end - from);
            for (int i = 0; i < count; i++) {
                updated[i] = state[rows[from + i]] - UNKNOWN - column;
                state[rows[from + i]] = updated[i];
            }
            for (int i = 0; i < count; i++) {
                int unknowns = (int) (updated[i] >> UNKNOWN_BITS);
                if (unknowns == 1) {
                    solveOrCheck(rows[from + i], updated[i]);
                } else if (unknowns > 1 && unknowns < design.width()) {
                    choice.touch(rows[from + i], unknowns);
                }
            }
        }
    }

    private void solveOrCheck(int row, long rowState) {
        int column = (int) (rowState - UNKNOWN);
        if (known[column]) {
            checks.add(row);
        } else {
            assign(column, row);
        }
    }

    private boolean inactivate() {
        int column = choice.next();
        if (column != SymbolChoice.NONE) {
            symbols.add(steps);
            assign(column, Schedule.OPEN);
        }
        return column != SymbolChoice.NONE;
    }

    private void assign(int column, int row) {
        known[column] = true;
        stepOf[column] = steps;
        columnOf[steps] = column;
        rowOf[steps++] = row;
    }

    /** Appends the peeled rows, last peeled first, and returns the number of columns that they leave free. */
    private int unpeel() {
        int free = 0;
        while (!peeledRows.isEmpty()) {
            int row = peeledRows.removeLast();
            int leaf = peeledColumns.removeLast();
            for (int slot = 0; slot < design.width(); slot++) {
                int column = design.column(row, slot);
                if (column != leaf && !known[column]) {
                    assign(column, Schedule.OPEN);
                    free++;
                }
            }
            assign(leaf, row);
        }
        return free;
    }

    private int[] sources() {
        int fanIn = design.width() - 1;
        int[] sources = new int[steps * fanIn];
        for (int step = 1; step < steps; step++) {
            for (int slot = 0, at = step * fanIn; slot <= fanIn && rowOf[step] != Schedule.OPEN; slot++) {
                int source = stepOf[design.column(rowOf[step], slot)];
                if (source != step) {
                    sources[at++] = source;
                }
            }
        }
        return sources;
    }
}
