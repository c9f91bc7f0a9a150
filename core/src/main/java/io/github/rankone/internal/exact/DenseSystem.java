package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The symbols' equations as a dense matrix. It takes the earliest check rows, which are the cheapest to express, and
 * then only rows that a random solution violates.
 */
final class DenseSystem implements SymbolSystem {
    private static final int SPARE_ROWS = 48;

    private final Schedule schedule;
    private final FiniteField field;
    private final Job job;
    private final Echelon echelon;
    private final IntList basis = new IntList();

    DenseSystem(Schedule schedule, FiniteField field, @Nullable IntToLongFunction rightSide, Job job) {
        this.schedule = schedule;
        this.field = field;
        this.job = job;
        int symbols = schedule.symbols().length;
        echelon = Echelon.over(field, symbols, job);
        long[] offset = new long[schedule.steps()];
        schedule.substitute(field, rightSide, offset);
        SplittableRandom random = new SplittableRandom(1);
        int[] rows = Arrays.copyOf(schedule.checks(), Math.min(schedule.checks().length, symbols + SPARE_ROWS));
        while (rows.length > 0) {
            for (int place : echelon.add(equations(rows, rightSide, offset))) {
                basis.add(rows[place]);
            }
            boolean settled = echelon.rank() == symbols || rows.length == schedule.checks().length;
            rows = settled ? new int[0] : missingRows(random);
        }
    }

    /** The rows' coefficients in the symbols; the right-hand side is what the rows lack when every symbol is 0. */
    private long[][] equations(int[] rows, @Nullable IntToLongFunction rightSide, long[] offset) {
        long[][] equations = new long[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            equations[i] = echelon.newRow();
            long lack = rightSide == null ? 0 : rightSide.applyAsLong(rows[i]);
            for (int slot = 0; slot < schedule.design().width(); slot++) {
                lack = field.subtract(
                        lack,
                        field.times(
                                schedule.design().sign(slot),
                                offset[schedule.stepOf()[schedule.design().column(rows[i], slot)]]));
            }
            echelon.setColumn(equations, i, echelon.columns, field == FiniteField.BINARY ? lack & 1 : lack);
        }
        express(
                schedule,
                field,
                rows,
                job,
                (first, symbol, lanes) -> echelon.setColumn(equations, first, symbol, lanes));
        return equations;
    }

    /** Receives one symbol's coefficients in the rows from {@code first} on, one in each lane. */
    interface Coefficients {
        void accept(int first, int symbol, long lanes);
    }

    /** Expresses rows in the symbols, as many in one backward pass as the field has lanes. */
    static void express(Schedule schedule, FiniteField field, int[] rows, Job job, Coefficients out) {
        int passes = (rows.length + field.lanes() - 1) / field.lanes();
        int parts = (long) passes * schedule.coreEnd() < 2_000_000 ? 1 : 4;
        job.parallel(parts, part -> {
            long[] weights = new long[schedule.coreEnd()];
            for (int pass = part; pass < passes; pass += parts) {
                job.checkpoint();
                int first = pass * field.lanes();
                int lastStep = 0;
                for (int i = first; i < Math.min(rows.length, first + field.lanes()); i++) {
                    schedule.addRow(field, rows[i], 1L << (i - first), weights);
                    lastStep = Math.max(lastStep, schedule.lastStep(rows[i]));
                }
                schedule.reduce(field, lastStep, weights);
                for (int symbol = 0; symbol < schedule.symbols().length; symbol++) {
                    out.accept(first, symbol, weights[schedule.symbols()[symbol]]);
                }
                Arrays.fill(weights, 0, lastStep + 1, 0);
            }
        });
    }

    /** Rows outside the span so far, spread evenly. Rows that a random solution misses alike say the same. */
    private int[] missingRows(SplittableRandom random) {
        long[] probe = Elimination.randomSolution(schedule, field, this, random);
        int[] violated = Elimination.violatedRows(schedule.design(), field, null, probe);
        int wanted = (echelon.columns - echelon.rank()) * 5 / 4 + SPARE_ROWS;
        int stride = Math.max(1, violated.length / wanted);
        Set<Long> misses = new HashSet<>();
        IntList rows = new IntList();
        for (int start = 0; start < stride; start++) {
            for (int i = start; i < violated.length && rows.size() < wanted; i += stride) {
                if (misses.add(field.dot(schedule.design(), violated[i], probe))) {
                    rows.add(violated[i]);
                }
            }
        }
        return rows.toArray();
    }

    @Override
    public int[] basis() {
        return basis.toArray();
    }

    @Override
    public int[] pivots() {
        return echelon.pivots.toArray();
    }

    @Override
    public void solve(long[] symbols, boolean homogeneous) {
        echelon.solve(symbols, homogeneous);
    }
}
