package io.github.rankone.internal.family;

import io.github.rankone.Loss;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;

/** w·(μ − y·η), which matches every label's total. A negative value has a loss but no deviance. */
record PoissonFamily() implements Family {
    @Override
    public Loss loss() {
        return Loss.POISSON;
    }

    @Override
    public boolean takesZeros() {
        return true;
    }

    @Override
    public boolean takesNegatives() {
        return true;
    }

    @Override
    public boolean hasSigns() {
        return false;
    }

    @Override
    public boolean suitsCounts() {
        return true;
    }

    @Override
    public String adviceOnFailure() {
        return "the values or weights span more orders of magnitude than doubles resolve, or negative values, if there are"
                + " any, have put the best fit at infinity; try another loss";
    }

    @Override
    public Passes.Kernel kernel(Observations data, Design design, LogFactors at, double[] perRow) {
        return (from, count, block) -> {
            double sum = 0;
            for (int i = 0, row = from; i < count; i++, row++) {
                double value = data.weight(row) * data.value(row);
                perRow[row] = data.weight(row) * data.exposure(row) * Math.exp(block[i]);
                sum += perRow[row] - value * block[i];
                block[i] = value - perRow[row];
            }
            return sum;
        };
    }

    @Override
    public double variance(double mean) {
        return mean;
    }

    @Override
    public double information(double mean) {
        return mean;
    }

    @Override
    public double deviance(double value, double mean) {
        return 2 * (value == 0 ? mean : value * Math.log(value / mean) - (value - mean));
    }

    @Override
    public double pearson(double value, double mean) {
        return (value - mean) / Math.sqrt(mean);
    }

    /** The square root makes the variance of a count the same at every mean. */
    @Override
    public double residual(double value, double mean) {
        return 2 * (Math.copySign(Math.sqrt(Math.abs(value)), value) - Math.sqrt(mean));
    }
}
