package io.github.rankone.internal.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Multiplying one factor by c and another by 1/c changes no cell. This picks one such rescaling, the gauge, and turns a
 * solution's logarithms and angles into factors. */
public final class Gauge {
    private static final double LOG_RANGE = 708;

    private final Columns columns;
    private final BitSet live;
    private final int @Nullable [] anchor;
    private final int[] vectors;
    private final int last;

    /** The anchor is the row of M at which all factors but the last are 1; null if no column is live. */
    public Gauge(Columns columns, BitSet live, int @Nullable [] anchor) {
        this.columns = columns;
        this.live = live;
        this.anchor = anchor;
        vectors = columns.vectors();
        last = vectors[vectors.length - 1];
    }

    /** Whether some rescaling brings these log-factors into the range of doubles. */
    public static boolean fitsDoubles(Columns columns, BitSet live, double[] logs) {
        double[] balanced = new Gauge(columns, live, null).balanced(logs);
        return live.stream().allMatch(column -> Math.abs(balanced[column]) < LOG_RANGE);
    }

    /** The logarithm of the largest product of live factors. */
    public double largestLogCell(double[] logs) {
        double sum = columns.symmetric() ? logs[columns.scaleColumn()] : 0;
        for (int mode = 0; mode < columns.order(); mode++) {
            sum += columns.sign(mode) * extreme(logs, mode, columns.sign(mode));
        }
        return sum;
    }

    /** Angles are 0 or ½ turn. Dead columns get 0. */
    public Factors realFactors(double[] logs, double[] turns) {
        double[] angles = turns;
        double scale = 1;
        if (!columns.symmetric()) {
            angles = anchored(turns, columns::phaseSign);
        } else if (anchor != null) {
            // At an odd order −v gives the negated tensor, so the scale is 1. At an even order v and −v give the same
            // tensor: the scale keeps its sign, and v is made positive at the anchor.
            boolean even = columns.order() % 2 == 0;
            angles = turns.clone();
            shift(angles, 0, turns[even ? anchor[0] : columns.scaleColumn()]);
            scale = even && turns[columns.scaleColumn()] != 0 ? -1 : 1;
        }
        double[] numbers = magnitudes(logs);
        for (int column = 0; column < numbers.length; column++) {
            if (angles[column] != Math.rint(angles[column]) && numbers[column] != 0) {
                numbers[column] = -numbers[column];
            }
        }
        return new Factors(columns, scale, numbers, null);
    }

    public Factors complexFactors(double[] logs, double[] turns) {
        double[] angles = anchored(turns, columns::phaseSign);
        double[] real = magnitudes(logs);
        double[] imaginary = new double[real.length];
        for (int column = 0; column < real.length; column++) {
            double angle = angles[column] - Math.rint(angles[column]);
            // Whole quarter turns come out exactly.
            boolean onAxis = Math.abs(4 * angle - Math.rint(4 * angle)) < 1e-15;
            double cosine = Math.cos(2 * Math.PI * angle);
            double sine = Math.sin(2 * Math.PI * angle);
            imaginary[column] = real[column] * (onAxis ? Math.rint(sine) : sine) + 0.0;
            real[column] = real[column] * (onAxis ? Math.rint(cosine) : cosine) + 0.0;
        }
        return new Factors(columns, 1, real, imaginary);
    }

    private double[] magnitudes(double[] logs) {
        double[] numbers = anchored(logs);
        if (!partialProductsFit(numbers)) {
            numbers = balanced(logs);
        }
        for (int column = 0; column < numbers.length; column++) {
            numbers[column] = live.get(column) ? Math.exp(numbers[column]) : 0;
        }
        return numbers;
    }

    /** The same sums, with 0 at the anchor in all modes but the last; if symmetric, with 0 for the scale. */
    public double[] anchored(double[] logs) {
        return anchored(logs, columns::sign);
    }

    private double[] anchored(double[] logs, IntUnaryOperator signs) {
        double[] moved = logs.clone();
        if (columns.symmetric()) {
            shift(moved, 0, logs[columns.scaleColumn()] / columns.order());
            moved[columns.scaleColumn()] = 0;
        }
        for (int mode : movable(signs)) {
            transfer(moved, mode, anchor == null ? 0 : logs[anchor[mode]], signs);
        }
        return moved;
    }

    /** The vectors that can be rescaled: all but the last, and one that meets itself with the other sign. */
    private int[] movable(IntUnaryOperator signs) {
        return Arrays.copyOf(vectors, Math.max(vectors.length - 1, power(0, signs) == 0 ? 1 : 0));
    }

    /** The power to which a cell holds a rescaling of a vector. */
    private int power(int mode, IntUnaryOperator signs) {
        return mode == 0 && columns.structure().isLinked() ? 1 + signs.applyAsInt(1) : 1;
    }

    /** Whether every factor, and every product of the first few, stays within doubles. */
    private boolean partialProductsFit(double[] logs) {
        double low = 0;
        double high = 0;
        for (int mode : vectors) {
            low = (mode == last ? 0 : low) + extreme(logs, mode, -1);
            high = (mode == last ? 0 : high) + extreme(logs, mode, 1);
            if (low < -LOG_RANGE || high > LOG_RANGE) {
                return false;
            }
        }
        return true;
    }

    /** Centres the logarithms of all modes but the last on 0. If the last then leaves doubles, its excess moves back to them. */
    private double[] balanced(double[] logs) {
        double[] moved = anchored(logs);
        for (int mode : movable(columns::sign)) {
            transfer(moved, mode, (extreme(moved, mode, 1) + extreme(moved, mode, -1)) / 2, columns::sign);
        }
        for (int mode = last - 1; mode >= (columns.structure().isLinked() ? 2 : 0); mode--) {
            double excess = Math.max(0, extreme(moved, last, 1) - LOG_RANGE + 1)
                    + Math.min(0, extreme(moved, last, -1) + LOG_RANGE - 1);
            double room = Math.max(0, LOG_RANGE - 1 - extreme(moved, mode, 1));
            transfer(moved, mode, -Math.copySign(Math.min(Math.abs(excess), room), excess), columns::sign);
        }
        return moved;
    }

    /** The largest live number of a mode, or with direction −1 the least. */
    private double extreme(double[] logs, int mode, int direction) {
        double extreme = Double.NEGATIVE_INFINITY;
        for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
            if (live.get(column) && direction * logs[column] > extreme) {
                extreme = direction * logs[column];
            }
        }
        return direction * extreme;
    }

    /** Moves an amount from a mode to the last one. */
    private void transfer(double[] logs, int mode, double amount, IntUnaryOperator signs) {
        shift(logs, mode, -amount);
        shift(logs, last, power(mode, signs) * amount);
    }

    private void shift(double[] logs, int mode, double amount) {
        for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
            logs[column] += amount;
        }
    }
}
