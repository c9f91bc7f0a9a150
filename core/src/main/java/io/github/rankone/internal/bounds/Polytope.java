package io.github.rankone.internal.bounds;

import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Precision;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * All completions within the entries' intervals: lower ≤ M δ ≤ upper, where δ is the change of the log-factors from
 * those of one completion. Any y with Mᵀy = e bounds e·δ, and linear programming finds the best such y.
 *
 * @param logs the log-factors at δ = 0
 * @param lower −∞ for an entry whose interval holds 0
 */
record Polytope(Design design, double[] logs, double[] lower, double[] upper) {
    /** No two logarithms of doubles are further apart. */
    private static final double LOG_RANGE = 1490;

    /**
     * How far e·δ can fall and rise.
     *
     * @param exact whether both are reached
     */
    record Range(double least, double greatest, boolean exact) {
        static final Range UNBOUNDED = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);

        Range plus(Range other) {
            return new Range(least + other.least, greatest + other.greatest, false);
        }

        Range within(Range other) {
            return new Range(Math.max(least, other.least), Math.min(greatest, other.greatest), exact);
        }
    }

    /** The factors must meet the intervals. Exact zeros say nothing of sizes and are left out. */
    static Polytope of(Entries entries, Factors factors, Precision precision) {
        int[] rows = IntStream.range(0, entries.count())
                .filter(row -> entries.values()[row] != 0 || precision.halfWidth(0) > 0)
                .toArray();
        Entries kept = rows.length == entries.count() ? entries : entries.select(rows);
        Columns columns = factors.columns();
        Design design = Design.of(kept, columns);
        double[] logs = Arrays.stream(factors.real())
                .map(factor -> factor == 0 ? 0 : Math.log(Math.abs(factor)))
                .toArray();
        // A factor of 0 stands in as one that is small enough for all of its entries.
        double small = IntStream.range(0, rows.length)
                .filter(row -> precision.holdsZero(kept.values()[row]))
                .mapToDouble(row -> precision.logUpper(kept.values()[row]) - design.dot(row, logs) - 1)
                .reduce(0, Math::min);
        for (int column = 0; column < columns.count() - (columns.symmetric() ? 1 : 0); column++) {
            logs[column] = factors.real()[column] == 0 ? small : logs[column];
        }
        double[] lower = new double[rows.length];
        double[] upper = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            double size = 1;
            for (int slot = 0; slot < design.width(); slot++) {
                size += Math.abs(logs[design.column(row, slot)]);
            }
            double rounding = 4 * Math.ulp(size);
            lower[row] = Math.min(0, precision.logLower(kept.values()[row]) - design.dot(row, logs)) - rounding;
            upper[row] = Math.max(0, precision.logUpper(kept.values()[row]) - design.dot(row, logs)) + rounding;
        }
        return new Polytope(design, logs, lower, upper);
    }

    /** The vector e that counts these columns, each with the sign of its slot. */
    double[] objective(int[] columns) {
        double[] objective = new double[logs.length];
        for (int slot = 0; slot < columns.length; slot++) {
            objective[columns[slot]] += design.sign(slot);
        }
        return objective;
    }

    /** The bounds on e·δ from these multiples of rows. What they leave of e is bounded through the range of doubles. */
    Range range(double[] objective, int[] rows, double[] multiples, boolean exact) {
        double[] rest = objective.clone();
        double least = 0;
        double greatest = 0;
        for (int i = 0; i < rows.length; i++) {
            double multiple = multiples[i];
            if (multiple != 0) {
                least += multiple * (multiple > 0 ? lower[rows[i]] : upper[rows[i]]);
                greatest += multiple * (multiple > 0 ? upper[rows[i]] : lower[rows[i]]);
                design.addRow(rows[i], -multiple, rest);
            }
        }
        double margin = LOG_RANGE * Arrays.stream(rest).map(Math::abs).sum();
        double growth = 1 + Math.ulp(1.0) * rows.length;
        return !(margin < 1)
                ? Range.UNBOUNDED
                : new Range(least * growth - margin, greatest * growth + margin, exact && margin < 1e-7);
    }
}
