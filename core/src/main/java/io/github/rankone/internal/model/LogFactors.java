package io.github.rankone.internal.model;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Factors during a fit, by column.
 *
 * @param logs the logarithms of their sizes
 * @param turns their phases as shares of a turn: over the reals ½ where they are negative, else 0
 * @param slopes the coefficient of each centred covariate
 */
public record LogFactors(double[] logs, double[] turns, double[] slopes) implements Serializable {
    public LogFactors(double[] logs, double[] turns) {
        this(logs, turns, new double[0]);
    }

    public LogFactors withTurns(double[] others) {
        return new LogFactors(logs, others, slopes);
    }

    /** A factor of 0 has the logarithm −∞. */
    public static LogFactors of(Factors factors) {
        Columns columns = factors.columns();
        double[] logs = new double[columns.count()];
        double[] turns = new double[logs.length];
        for (int column = 0; column < logs.length; column++) {
            double real = factors.real()[column];
            double imaginary = factors.imaginary() == null ? 0 : factors.imaginary()[column];
            logs[column] = Math.log(Math.hypot(real, imaginary));
            turns[column] = Math.atan2(imaginary + 0.0, real + 0.0) / (2 * Math.PI);
        }
        if (columns.symmetric()) {
            logs[columns.scaleColumn()] = Math.log(Math.abs(factors.scale()));
            turns[columns.scaleColumn()] = factors.scale() < 0 ? 0.5 : 0;
        }
        return new LogFactors(logs, turns);
    }

    /** Each factor times e^(length·step), or with a linear step times 1 + length·step, which may change its sign. The step of the slopes follows that of the factors. */
    public LogFactors moved(double[] step, double length, boolean linear) {
        double[] newLogs = logs.clone();
        double[] newTurns = linear ? turns.clone() : turns;
        for (int column = 0; column < logs.length; column++) {
            double change = length * step[column];
            newLogs[column] += linear ? Math.log(Math.max(1e-12, Math.abs(1 + change))) : change;
            if (linear && change < -1) {
                newTurns[column] = 0.5 - turns[column];
            }
        }
        double[] newSlopes = slopes.clone();
        Arrays.setAll(newSlopes, j -> slopes[j] + length * step[logs.length + j]);
        return new LogFactors(newLogs, newTurns, newSlopes);
    }

    /** The sign of a product whose turns sum to this. */
    public static double sign(double turns) {
        return turns == Math.rint(turns) ? 1 : -1;
    }
}
