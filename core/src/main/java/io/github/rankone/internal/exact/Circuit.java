package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows whose weighted sum is 0, none of which can be spared.
 *
 * @param weights non-zero numbers of the field, one for each row
 */
public record Circuit(int[] rows, long[] weights) {
    /** Rational reconstruction is unique for numerators and denominators up to √(P/2). */
    private static final long POWER_LIMIT = 1L << 29;

    /** Beyond this many symbols it pays to shrink the problem before the dense step. */
    private static final int SMALL_CORE = 200;

    /** The circuit that a row outside the basis forms with it; null if that needs more symbols than the limit. */
    public static @Nullable Circuit closedBy(int row, Elimination elimination, int limit, Job job) {
        Schedule schedule = elimination.schedule();
        IntList checks = new IntList();
        checks.addAll(elimination.basis());
        checks.add(row);
        if (schedule.symbols().length > SMALL_CORE) {
            // These rows have one dependence, so peeling strips away most of those outside it.
            IntList spanning = new IntList();
            spanning.addAll(checks.toArray());
            for (int step = 1; step < schedule.coreEnd(); step++) {
                if (schedule.rowOf()[step] != Schedule.OPEN) {
                    spanning.add(schedule.rowOf()[step]);
                }
            }
            int[] rows = spanning.toArray();
            Schedule smaller = Schedule.pinning(schedule.design().select(rows), new BitSet(), job);
            if (smaller.symbols().length < Math.min(limit, schedule.symbols().length)) {
                Circuit circuit = dependence(smaller, elimination.field(), smaller.checks(), job);
                return new Circuit(Gather.of(rows, circuit.rows), circuit.weights);
            }
        }
        return schedule.symbols().length > limit
                ? null
                : dependence(schedule, elimination.field(), checks.toArray(), job);
    }

    /** The one dependence among these check rows and the rows of the steps. */
    private static Circuit dependence(Schedule schedule, FiniteField field, int[] checks, Job job) {
        Echelon echelon = Echelon.over(field, checks.length, job);
        long[][] transposed = new long[schedule.symbols().length][];
        Arrays.setAll(transposed, symbol -> echelon.newRow());
        DenseSystem.express(
                schedule,
                field,
                checks,
                job,
                (first, symbol, lanes) -> transposed[symbol][first / field.lanes()] = lanes);
        echelon.add(transposed);
        long[] multiples = new long[checks.length];
        Arrays.fill(multiples, field.one());
        echelon.solve(multiples, true);
        return expand(schedule, field, checks, multiples);
    }

    /** Completes a combination of check rows in which the symbols cancel with the rows of the steps. */
    static Circuit expand(Schedule schedule, FiniteField field, int[] checks, long[] multiples) {
        IntList rows = new IntList();
        LongStream.Builder weights = LongStream.builder();
        long[] byStep = new long[schedule.coreEnd()];
        for (int i = 0; i < checks.length; i++) {
            if (multiples[i] != 0) {
                schedule.addRow(field, checks[i], multiples[i], byStep);
                rows.add(checks[i]);
                weights.add(multiples[i]);
            }
        }
        schedule.reduce(field, byStep.length - 1, byStep);
        for (int step = 1; step < byStep.length; step++) {
            if (byStep[step] != 0 && schedule.rowOf()[step] != Schedule.OPEN) {
                rows.add(schedule.rowOf()[step]);
                weights.add(field.times(-schedule.sign(step), byStep[step]));
            }
        }
        return new Circuit(rows.toArray(), weights.build().toArray());
    }

    /** Small integers in the proportions of the weights modulo the prime; null if there are none. */
    public double @Nullable [] integerWeights() {
        FiniteField field = FiniteField.PRIME;
        long unit = field.invert(weights[0]);
        long denominator = 1;
        for (long weight : weights) {
            denominator *= denominatorOf(field.multiply(field.multiply(weight, unit), denominator));
            if (denominator > POWER_LIMIT) {
                return null;
            }
        }
        double[] integers = new double[weights.length];
        for (int i = 0; i < integers.length; i++) {
            long integer = FiniteField.signed(field.multiply(field.multiply(weights[i], unit), denominator));
            if (Math.abs(integer) > POWER_LIMIT) {
                return null;
            }
            integers[i] = (double) integer;
        }
        return integers;
    }

    /** The least q for which q·residue is small (Wang's rational reconstruction). */
    private static long denominatorOf(long residue) {
        long previous = 0;
        long denominator = 1;
        for (long larger = Determinacy.PRIME, remainder = residue; remainder > POWER_LIMIT; ) {
            long quotient = larger / remainder;
            long nextRemainder = larger - quotient * remainder;
            long nextDenominator = previous - quotient * denominator;
            larger = remainder;
            remainder = nextRemainder;
            previous = denominator;
            denominator = nextDenominator;
        }
        return Math.abs(denominator);
    }
}
