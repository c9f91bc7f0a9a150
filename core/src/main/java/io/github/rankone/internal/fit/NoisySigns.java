package io.github.rankone.internal.fit;

import io.github.rankone.internal.algebraic.Signs;
import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Signs for data in which some are wrong. Large entries are the most reliable, so rows join the elimination from the
 * largest down, and a row that earlier ones determine is skipped. Then each label takes its entries' majority.
 */
public final class NoisySigns {
    private static final int SOLVES = 30;
    private static final int SWEEPS = 30;

    private final Design design;
    private final double[] values;
    private final int rescalings;
    private final Job job;

    private NoisySigns(Design design, double[] values, int rescalings, Job job) {
        this.design = design;
        this.values = values;
        this.rescalings = rescalings;
        this.job = job;
    }

    /** Each column's turn, 0 or ½. The votes say how much each row's sign counts. */
    public static double[] solve(Design design, double[] values, IntToDoubleFunction votes, int rescalings, Job job) {
        job.progress("fitting the signs");
        NoisySigns signs = new NoisySigns(design, values, rescalings, job);
        Incidence incidence = Incidence.of(design, job);
        double[] greedy = signs.byMajority(Signs.turns(signs.fromLargest()), incidence, votes);
        // A few stray negative values in a positive table can mislead elimination, but not this start.
        double[] plain = signs.byMajority(new double[design.columns()], incidence, votes);
        return signs.dissent(plain, votes) <= signs.dissent(greedy, votes) ? plain : greedy;
    }

    /** How many non-zero values have another sign than these turns give. */
    public static int mismatches(Design design, double[] values, double[] turns, Job job) {
        return (int) new Passes(design, job).sum(turns, (from, count, block) -> {
            int wrong = 0;
            for (int i = 0; i < count; i++) {
                // Branch-free, since signs are as good as random.
                long differs = (long) (2 * block[i]) ^ (Double.doubleToRawLongBits(values[from + i]) >>> 63);
                wrong += values[from + i] == 0 ? 0 : (int) (differs & 1);
            }
            return wrong;
        });
    }

    private long[] fromLargest() {
        int[] order = largestFirst();
        int[] kept = new int[0];
        long[] bits = new long[design.columns()];
        Structure known = new Structure(new BitSet(), new Kernel(0, null, 0, null), null);
        int chunk = (int) Math.min(order.length / 2 + 1, 8L * design.columns());
        for (int next = 0, solves = 0; next < order.length; solves++) {
            int end = solves >= SOLVES ? order.length : (int) Math.min(order.length, (long) next + chunk);
            Structure earlier = known;
            int[] rows = IntStream.concat(
                            Arrays.stream(kept),
                            Arrays.stream(order, next, end)
                                    .filter(row -> !earlier.spans(design, row, FiniteField.BINARY)))
                    .toArray();
            if (rows.length > kept.length) {
                Design chosen = design.select(rows);
                Signs signs = Signs.of(Elimination.of(
                        Schedule.of(chosen, rescalings, job),
                        FiniteField.BINARY,
                        Signs.negativity(Gather.of(values, rows)),
                        job));
                if (solves < SOLVES && chunk > 1 && isSpoiled(signs, rows.length - kept.length)) {
                    chunk /= 2;
                    continue;
                }
                bits = signs.bits();
                kept = IntStream.range(0, rows.length)
                        .filter(i -> Arrays.binarySearch(signs.violated(), i) < 0)
                        .map(i -> rows[i])
                        .toArray();
                long[] probe = signs.elimination().kernelVector(new SplittableRandom(1));
                known = new Structure(chosen.usedColumns(), new Kernel(0, null, 0, probe), null);
            }
            next = end;
            chunk = (int) Math.min(order.length, 2L * chunk);
        }
        return bits;
    }

    /** A wrong row early in the basis violates about half of the rows that check it. */
    private static boolean isSpoiled(Signs signs, int added) {
        Elimination elimination = signs.elimination();
        int redundant = elimination.schedule().checks().length - elimination.basis().length;
        return signs.violated().length > Math.min(redundant, 4L * added) / 20;
    }

    /** The non-zero rows, by the leading bits of their size. */
    private int[] largestFirst() {
        return IntStream.range(0, design.rows())
                .filter(row -> values[row] != 0)
                .mapToLong(row -> (~Double.doubleToLongBits(Math.abs(values[row])) & 0x7fffffff00000000L) | row)
                .sorted()
                .mapToInt(key -> (int) key)
                .toArray();
    }

    private double[] byMajority(double[] turns, Incidence incidence, IntToDoubleFunction votes) {
        boolean changed = true;
        for (int sweep = 0; sweep < SWEEPS && changed; sweep++) {
            changed = false;
            for (int column = 0; column < turns.length; column++) {
                if (column % 1024 == 0) {
                    job.checkpoint();
                }
                double gain = 0;
                for (int at = incidence.start()[column]; at < incidence.start()[column + 1]; at++) {
                    int row = incidence.rows()[at];
                    gain -= occursOddly(row, column) ? agreement(row, turns) * votes.applyAsDouble(row) : 0;
                }
                if (gain > 0) {
                    turns[column] = 0.5 - turns[column];
                    changed = true;
                }
            }
        }
        return turns;
    }

    private boolean occursOddly(int row, int column) {
        boolean odd = false;
        for (int slot = 0; slot < design.width(); slot++) {
            odd ^= design.column(row, slot) == column;
        }
        return odd;
    }

    private double agreement(int row, double[] turns) {
        return Math.signum(values[row]) * Point.sign(design.dot(row, turns));
    }

    private double dissent(double[] turns, IntToDoubleFunction votes) {
        return IntStream.range(0, design.rows())
                .filter(row -> agreement(row, turns) < 0)
                .mapToDouble(votes)
                .sum();
    }
}
