package io.github.rankone.internal.pattern;

import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import java.util.function.IntToLongFunction;

/**
 * M s = [A &lt; 0] over GF(2).
 *
 * @param bits each column's sign: all ones if negative
 * @param violated the rows whose sign these do not give
 */
public record Signs(Elimination elimination, long[] bits, int[] violated) {
    public static Signs solve(Schedule schedule, Entries entries, Job job) {
        return of(Elimination.of(schedule, FiniteField.BINARY, negativity(entries.values()), job));
    }

    public static Signs of(Elimination elimination) {
        long[] bits = elimination.solution();
        return new Signs(elimination, bits, elimination.violatedRows(bits));
    }

    /** The right-hand side for these values. */
    public static IntToLongFunction negativity(double[] values) {
        return row -> Double.doubleToRawLongBits(values[row]) >> 63;
    }

    public double[] turns() {
        return turns(bits);
    }

    /** Each column's angle as a share of a turn. */
    public static double[] turns(long[] bits) {
        double[] turns = new double[bits.length];
        for (int column = 0; column < turns.length; column++) {
            turns[column] = bits[column] == 0 ? 0 : 0.5;
        }
        return turns;
    }
}
