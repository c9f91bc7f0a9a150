package io.github.rankone.relax.internal.method;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Divides each index's entries by a power of two, so that all entries are near ±1. This is exact and maps completions
 * to completions. The moments of widely spread coordinates would otherwise be beyond the solver's precision.
 */
public final class Scaling {
    private static final double LOG_TWO = Math.log(2);
    private static final double SAFE_RANGE = 1e40;

    private final Entries entries;
    private final Design design;
    private final int[] exponents;

    public Scaling(Entries entries, Job job) {
        this.entries = entries;
        design = Design.of(entries, Columns.dense(entries.shape(), entries.symmetric()));
        int[] nonZero = IntStream.range(0, entries.count())
                .filter(entry -> !entries.isZero(entry))
                .toArray();
        double[] logs = Arrays.stream(nonZero)
                .mapToDouble(entry -> Math.log(entries.magnitude(entry)) / LOG_TWO)
                .toArray();
        double[] fitted = new LeastSquares(design.select(nonZero), null, job).solve(logs);
        exponents = Arrays.stream(fitted)
                .mapToInt(exponent -> (int) Math.rint(exponent))
                .toArray();
    }

    /** Whether quotients of the entries are in danger of leaving the range of doubles. */
    static boolean isNeededForRange(Entries entries) {
        for (int entry = 0; entry < entries.count(); entry++) {
            double magnitude = Math.abs(entries.values()[entry]);
            if (magnitude > SAFE_RANGE || (magnitude < 1 / SAFE_RANGE && magnitude != 0)) {
                return true;
            }
        }
        return false;
    }

    public Entries scaled() {
        double[] values = new double[entries.count()];
        for (int entry = 0; entry < values.length; entry++) {
            int exponent = 0;
            for (int slot = 0; slot < design.width(); slot++) {
                exponent += exponents[design.column(entry, slot)];
            }
            values[entry] = Math.scalb(entries.values()[entry], -exponent);
            if (!Double.isFinite(values[entry]) || (values[entry] == 0 && !entries.isZero(entry))) {
                throw new LimitException("no scaling brings the entries within range; use the algebraic method");
            }
        }
        int[][] indices = new int[entries.order()][];
        Arrays.setAll(indices, entries::indices);
        return new Entries(entries.shape(), entries.symmetric(), values.length, indices, values, null);
    }

    /** The factors of the entries from those of the scaled entries. */
    double[] restore(double[] point) {
        double[] restored = new double[point.length];
        Arrays.setAll(restored, column -> Math.scalb(point[column], exponents[column]));
        return restored;
    }
}
