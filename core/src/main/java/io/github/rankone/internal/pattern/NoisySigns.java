package io.github.rankone.internal.pattern;

import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.LogFactors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Signs for data in which some are wrong. Large entries are the most reliable, so rows join the elimination from the
 * largest down, and a row that earlier ones determine is skipped. Then each label takes its entries' majority.
 */
public final class NoisySigns {
    private static final int SOLVES = 30;
    private static final int ROUNDS = 3;
    private static final int MOST_RESTARTS = 40;

    /** The rows that one round of restarts may visit. */
    private static final int RESTART_ROWS = 3_000_000;

    private final Design design;
    private final double[] values;
    private final int rescalings;
    private final Job job;
    private final SignVote vote;
    private double[] best;
    private double leastDissent;

    /** The votes say how much each row's sign counts. */
    public NoisySigns(Design design, double[] values, IntToDoubleFunction votes, int rescalings, Job job) {
        job.progress("fitting the signs");
        this.design = design;
        this.values = values;
        this.rescalings = rescalings;
        this.job = job;
        vote = new SignVote(design, values, votes, job);
        // A few stray negative values in a positive table can mislead elimination, but not this start.
        best = vote.mend(new double[design.columns()]);
        leastDissent = vote.dissent(best);
        offer(fromLargest());
        restart();
    }

    /** Each column's turn, 0 or ½. */
    public double[] turns() {
        return best;
    }

    private double[] offer(long[] bits) {
        double[] turns = vote.mend(Signs.turns(bits));
        double dissent = vote.dissent(turns);
        if (dissent < leastDissent) {
            best = turns;
            leastDissent = dissent;
        }
        return turns;
    }

    /**
     * A wrong sign on a large entry flips a whole block of labels, which no single flip mends. Eliminations in random
     * orders go wrong in different places, so the majority of the good ones corrects each row for the next round.
     */
    private void restart() {
        int restarts = Math.min(MOST_RESTARTS, RESTART_ROWS / design.rows());
        int[] nonZero = IntStream.range(0, design.rows())
                .filter(row -> values[row] != 0)
                .toArray();
        SplittableRandom random = new SplittableRandom(1);
        double[] corrected = values;
        for (int round = 0; round < ROUNDS && restarts >= 3 && leastDissent > 0; round++) {
            List<double[]> found = new ArrayList<>(List.of(best));
            for (int attempt = 0; attempt < restarts; attempt++) {
                found.add(offer(eliminate(Gather.of(nonZero, Gather.permutation(nonZero.length, random)), corrected)
                        .bits()));
            }
            found.removeIf(turns -> vote.dissent(turns) > 3 * leastDissent);
            double[] majority = new double[design.rows()];
            Arrays.setAll(
                    majority,
                    row -> Math.signum(values[row]) / 2
                            + found.stream()
                                    .mapToDouble(turns -> LogFactors.sign(design.dot(row, turns)))
                                    .sum());
            // If even the best signs miss a fifth of the rows, their majority is no guide, and the values are kept.
            corrected = mismatches(design, values, best, job) < nonZero.length / 5 ? majority : values;
        }
    }

    private Signs eliminate(int[] rows, double[] signs) {
        Schedule schedule = Schedule.of(design.select(rows), rescalings, job);
        return Signs.of(Elimination.of(schedule, FiniteField.BINARY, Signs.negativity(Gather.of(signs, rows)), job));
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
        RowSpace known = new RowSpace(new BitSet(), new Kernel(0, null, 0, null), null);
        int chunk = (int) Math.min(order.length / 2 + 1, 8L * design.columns());
        for (int next = 0, solves = 0; next < order.length; solves++) {
            int end = solves >= SOLVES ? order.length : (int) Math.min(order.length, (long) next + chunk);
            RowSpace earlier = known;
            int[] rows = IntStream.concat(
                            Arrays.stream(kept),
                            Arrays.stream(order, next, end)
                                    .filter(row -> !earlier.spans(design, row, FiniteField.BINARY)))
                    .toArray();
            if (rows.length > kept.length) {
                Signs signs = eliminate(rows, values);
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
                known = new RowSpace(
                        signs.elimination().schedule().design().usedColumns(), new Kernel(0, null, 0, probe), null);
            }
            next = end;
            chunk = (int) Math.min(order.length, 2L * chunk);
        }
        return bits;
    }

    /** Whether a wrong row has been solved from: about half of the rows that depend on it then fail their check. */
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
}
