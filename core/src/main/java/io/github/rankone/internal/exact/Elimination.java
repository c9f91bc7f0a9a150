package io.github.rankone.internal.exact;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** M x = b over a finite field, solved along a schedule. Rows that conflict with earlier ones are left violated. */
public final class Elimination {
    /** The most symbols of a dense system over GF(2), whose time grows with the cube. */
    public static final int BINARY_LIMIT = 60_000;

    /** The same modulo the prime. */
    public static final int PRIME_LIMIT = 4_000;

    private final Schedule schedule;
    private final FiniteField field;
    private final @Nullable IntToLongFunction rightSide;
    private final SymbolSystem system;
    private final int[] basis;

    private Elimination(
            Schedule schedule, FiniteField field, @Nullable IntToLongFunction rightSide, SymbolSystem system) {
        this.schedule = schedule;
        this.field = field;
        this.rightSide = rightSide;
        this.system = system;
        basis = system.basis();
    }

    /** Without a right-hand side it is 0. Throws {@link LimitException} if the dense core is past its limit. */
    public static Elimination of(Schedule schedule, FiniteField field, @Nullable IntToLongFunction rightSide, Job job) {
        int limit = field == FiniteField.BINARY ? BINARY_LIMIT : PRIME_LIMIT;
        Elimination elimination = within(limit, schedule, field, rightSide, job);
        if (elimination == null) {
            throw new LimitException("the pattern is too thin for its size: elimination leaves a dense core of "
                    + schedule.symbols().length + " unknowns, and the limit is " + limit
                    + "; give more entries per index, or solve parts of the table on their own");
        }
        return elimination;
    }

    /** Null if the core is dense and has more symbols than the limit. */
    public static @Nullable Elimination within(
            int limit, Schedule schedule, FiniteField field, @Nullable IntToLongFunction rightSide, Job job) {
        double symbols = schedule.symbols().length;
        double size = (double) schedule.design().rows() * schedule.design().width();
        // The dense cost, in sparse operations. Sparse rows get a share of it, if that is enough to get through.
        double denseCost = (symbols * symbols * symbols / (field == FiniteField.BINARY ? 1000 : 1)
                        + symbols * schedule.coreEnd() / field.lanes())
                / 100;
        double budget = Math.min(symbols > limit ? Double.POSITIVE_INFINITY : denseCost / 4, 12 * size + 1e7);
        SymbolSystem system = budget > 2 * size ? SparseSystem.within(budget, schedule, field, rightSide, job) : null;
        if (system == null && symbols <= limit) {
            Job.requireHeap(10 * symbols * symbols / field.lanes(), "the dense core of the elimination");
            system = new DenseSystem(schedule, field, rightSide, job);
        }
        return system == null ? null : new Elimination(schedule, field, rightSide, system);
    }

    public Schedule schedule() {
        return schedule;
    }

    FiniteField field() {
        return field;
    }

    /** The check rows that are independent; with the rows of the steps they span all rows. */
    public int[] basis() {
        return basis;
    }

    /** The dimension of the kernel on the used columns that are not pinned. */
    public int nullity() {
        return coreNullity() + schedule.free();
    }

    /** As many columns as the nullity, whose values would fix all others. */
    public BitSet openColumns() {
        BitSet fixedSteps = new BitSet();
        for (int symbol : system.pivots()) {
            fixedSteps.set(schedule.symbols()[symbol]);
        }
        BitSet open = new BitSet();
        for (int column = 0; column < schedule.stepOf().length; column++) {
            int step = schedule.stepOf()[column];
            open.set(column, step > 0 && schedule.rowOf()[step] == Schedule.OPEN && !fixedSteps.get(step));
        }
        return open;
    }

    int coreNullity() {
        return schedule.symbols().length - basis.length;
    }

    /** A solution by column, with 0 wherever there is a choice. */
    public long[] solution() {
        long[] symbols = new long[schedule.symbols().length];
        system.solve(symbols, false);
        long[] values = new long[schedule.steps()];
        for (int symbol = 0; symbol < symbols.length; symbol++) {
            values[schedule.symbols()[symbol]] = symbols[symbol];
        }
        schedule.substitute(field, rightSide, values);
        return schedule.byColumn(values);
    }

    /** The rows that a solution does not satisfy, ascending. */
    public int[] violatedRows(long[] solution) {
        return violatedRows(schedule.design(), field, rightSide, solution);
    }

    /** A random kernel vector by column, in each lane. */
    public long[] kernelVector(SplittableRandom random) {
        return randomSolution(schedule, field, system, random);
    }

    /** Without a system, every symbol is 0. */
    static long[] randomSolution(
            Schedule schedule, FiniteField field, @Nullable SymbolSystem system, SplittableRandom random) {
        long[] values = new long[schedule.steps()];
        if (system != null) {
            long[] symbols = new long[schedule.symbols().length];
            Arrays.setAll(symbols, symbol -> field.random(random));
            system.solve(symbols, true);
            for (int symbol = 0; symbol < symbols.length; symbol++) {
                values[schedule.symbols()[symbol]] = symbols[symbol];
            }
        }
        for (int step = schedule.coreEnd(); step < values.length; step++) {
            values[step] = field.random(random);
        }
        schedule.substitute(field, null, values);
        return schedule.byColumn(values);
    }

    static int[] violatedRows(Design design, FiniteField field, @Nullable IntToLongFunction rightSide, long[] x) {
        IntList violated = new IntList();
        long[] sums = new long[Passes.BLOCK];
        for (int from = 0; from < design.rows(); from += sums.length) {
            int count = Math.min(sums.length, design.rows() - from);
            Arrays.fill(sums, 0);
            for (int slot = 0; slot < design.width(); slot++) {
                Term term = design.term(slot);
                for (int i = 0; i < count; i++) {
                    sums[i] = field.add(sums[i], field.times(term.sign(), x[term.column(from + i)]));
                }
            }
            for (int i = 0; i < count; i++) {
                if (sums[i] != (rightSide == null ? 0 : rightSide.applyAsLong(from + i))) {
                    violated.add(from + i);
                }
            }
        }
        return violated.toArray();
    }
}
