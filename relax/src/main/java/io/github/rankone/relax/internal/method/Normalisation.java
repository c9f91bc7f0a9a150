package io.github.rankone.relax.internal.method;

import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Factors;

/** Chooses among the rescalings of real factors, as the algebraic method does. */
final class Normalisation {
    private Normalisation() {}

    /** All factors but the last are 1 at the anchor, if doubles allow it. A symmetric scale becomes ±1. */
    static Factors of(Factors factors, int[] anchor) {
        Columns columns = factors.columns();
        double[] numbers = factors.real().clone();
        if (columns.symmetric()) {
            boolean even = columns.order() % 2 == 0;
            double root = Math.pow(Math.abs(factors.scale()), 1.0 / columns.order());
            double sign = Math.signum(even ? factors.real(0, anchor[0]) : factors.scale());
            divide(numbers, columns, 0, sign / root);
            return new Factors(columns, even ? Math.signum(factors.scale()) : 1, numbers, null);
        }
        double moved = 1;
        for (int mode = 0; mode < columns.order() - 1; mode++) {
            divide(numbers, columns, mode, factors.real(mode, anchor[mode]));
            moved *= factors.real(mode, anchor[mode]);
        }
        divide(numbers, columns, columns.order() - 1, 1 / moved);
        for (int column = 0; column < numbers.length; column++) {
            double size = Math.abs(numbers[column]);
            if (factors.real()[column] != 0 && !(size >= Double.MIN_NORMAL && size <= Double.MAX_VALUE)) {
                return factors;
            }
        }
        return new Factors(columns, 1, numbers, null);
    }

    private static void divide(double[] numbers, Columns columns, int mode, double divisor) {
        for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
            numbers[column] = numbers[column] == 0 ? 0 : numbers[column] / divisor;
        }
    }
}
