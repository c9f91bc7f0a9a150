package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The symbols' equations as sparse rows, for patterns with many symbols that act locally, such as many small groups.
 * Each step is a combination of symbols, and each check row removes its newest symbol from all later ones.
 */
final class SparseSystem implements SymbolSystem {
    /** The sum of coefficient × term, terms descending. Term 0 is the constant 1, and term s + 1 is symbol s. */
    private record Sum(int[] terms, long[] coefficients) {}

    /** More operations than this for each slot so far show early that the symbols do not act locally. */
    private static final int PACE = 25;

    /** Cheap rows save up no more operations than this for later ones, so that a refusal comes within seconds. */
    private static final double BURST = 1e7;

    private static final Sum ZERO = new Sum(new int[0], new long[0]);

    private final Schedule schedule;
    private final FiniteField field;
    private final @Nullable IntToLongFunction rightSide;
    private final Sum[] ofStep;
    private final @Nullable Sum[] ofTerm;
    private final IntList basis = new IntList();
    private final long[] accumulator;
    private final boolean[] queued;
    private final IntHeap queue;
    private final IntList keptTerms = new IntList();
    private long work;
    private long stored;

    private SparseSystem(Schedule schedule, FiniteField field, @Nullable IntToLongFunction rightSide) {
        this.schedule = schedule;
        this.field = field;
        this.rightSide = rightSide;
        ofStep = new Sum[schedule.coreEnd()];
        ofStep[0] = ZERO;
        ofTerm = new Sum[schedule.symbols().length + 1];
        accumulator = new long[ofTerm.length];
        queued = new boolean[ofTerm.length];
        queue = new IntHeap(ofTerm.length);
    }

    /** Null if the rows fill in past the budget, which counts operations. */
    static @Nullable SparseSystem within(
            double budget, Schedule schedule, FiniteField field, @Nullable IntToLongFunction rightSide, Job job) {
        SparseSystem system = new SparseSystem(schedule, field, rightSide);
        long storeLimit = Runtime.getRuntime().maxMemory() / 64;
        int step = 1;
        int term = 1;
        double paced = 2e6;
        for (int check = 0; check < schedule.checks().length; ) {
            if (step > schedule.lastStep(schedule.checks()[check])) {
                system.impose(schedule.checks()[check++]);
            } else if (schedule.rowOf()[step] == Schedule.OPEN) {
                system.ofStep[step++] = new Sum(new int[] {term++}, new long[] {field.one()});
            } else {
                system.express(step++);
            }
            paced = Math.min(paced + PACE * schedule.design().width(), system.work + BURST);
            if (system.work > Math.min(budget, paced) || system.stored > storeLimit) {
                return null;
            }
            if ((step + check) % 1024 == 0) {
                job.checkpoint();
            }
        }
        return system;
    }

    private void express(int step) {
        addRightSide(schedule.rowOf()[step], schedule.sign(step));
        for (int i = 0; i < schedule.fanIn(); i++) {
            add(
                    ofStep[schedule.sources()[step * schedule.fanIn() + i]],
                    field.times(-schedule.sourceSign(step, i), field.one()));
        }
        ofStep[step] = collect();
    }

    /** 0 = b − Σ steps; solved for its newest symbol. */
    private void impose(int row) {
        addRightSide(row, 1);
        for (int slot = 0; slot < schedule.design().width(); slot++) {
            add(
                    ofStep[schedule.stepOf()[schedule.design().column(row, slot)]],
                    field.times(-schedule.design().sign(slot), field.one()));
        }
        Sum sum = collect();
        int length = sum.terms.length;
        if (length > 0 && sum.terms[0] > 0) {
            long scale = field.subtract(0, field.invert(sum.coefficients[0]));
            long[] coefficients = new long[length - 1];
            for (int i = 1; i < length; i++) {
                coefficients[i - 1] = field.multiply(scale, sum.coefficients[i]);
            }
            ofTerm[sum.terms[0]] = new Sum(Arrays.copyOfRange(sum.terms, 1, length), coefficients);
            basis.add(row);
        } else {
            stored -= length;
        }
    }

    private void addRightSide(int row, int sign) {
        if (rightSide != null) {
            add(0, field.times(sign, rightSide.applyAsLong(row)));
        }
    }

    private void add(Sum sum, long multiple) {
        for (int i = 0; i < sum.terms.length; i++) {
            add(sum.terms[i], field.multiply(multiple, sum.coefficients[i]));
        }
        work += sum.terms.length;
    }

    private void add(int term, long value) {
        accumulator[term] = field.add(accumulator[term], value);
        if (!queued[term] && value != 0) {
            queued[term] = true;
            queue.add(term);
        }
    }

    /** Empties the accumulator into a sum without removed symbols. Replacing one brings in only older terms. */
    private Sum collect() {
        keptTerms.clear();
        while (!queue.isEmpty()) {
            int term = queue.remove();
            queued[term] = false;
            Sum replacement = ofTerm[term];
            if (accumulator[term] != 0 && replacement == null) {
                keptTerms.add(term);
            } else if (accumulator[term] != 0 && replacement != null) {
                add(replacement, accumulator[term]);
                accumulator[term] = 0;
            }
        }
        if (keptTerms.isEmpty()) {
            return ZERO;
        }
        Sum sum = new Sum(keptTerms.toArray(), new long[keptTerms.size()]);
        for (int i = 0; i < sum.terms.length; i++) {
            sum.coefficients[i] = accumulator[sum.terms[i]];
            accumulator[sum.terms[i]] = 0;
        }
        stored += sum.terms.length;
        return sum;
    }

    @Override
    public int[] basis() {
        return basis.toArray();
    }

    @Override
    public int[] pivots() {
        return IntStream.range(0, ofTerm.length - 1)
                .filter(symbol -> ofTerm[symbol + 1] != null)
                .toArray();
    }

    @Override
    public void solve(long[] symbols, boolean homogeneous) {
        long constant = homogeneous ? 0 : field.one();
        for (int symbol = 0; symbol < symbols.length; symbol++) {
            Sum sum = ofTerm[symbol + 1];
            if (sum != null) {
                symbols[symbol] = 0;
                for (int i = 0; i < sum.terms.length; i++) {
                    long value = sum.terms[i] == 0 ? constant : symbols[sum.terms[i] - 1];
                    symbols[symbol] = field.add(symbols[symbol], field.multiply(sum.coefficients[i], value));
                }
            }
        }
    }
}
