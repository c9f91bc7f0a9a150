package io.github.rankone.internal.family;

import io.github.rankone.Loss;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;

/** ½·w·(y − μ)². */
record SquaresFamily() implements Family {
    @Override
    public Loss loss() {
        return Loss.SQUARES;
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
        return true;
    }

    @Override
    public boolean isConvex() {
        return false;
    }

    @Override
    public String adviceOnFailure() {
        return "from every start that was tried, the loss is lowest where some cells grow without bound; the log loss"
                + " always has a best fit, and more entries may give this one too";
    }

    @Override
    public Passes.Kernel kernel(Observations data, Design design, LogFactors at, double[] perRow) {
        return (from, count, block) -> {
            double sum = 0;
            for (int i = 0, row = from; i < count; i++, row++) {
                double mean = LogFactors.sign(design.dot(row, at.turns())) * data.exposure(row) * Math.exp(block[i]);
                double residual = data.value(row) - mean;
                perRow[row] = data.weight(row) * mean * mean;
                block[i] = data.weight(row) * residual * mean;
                sum += data.weight(row) * residual * residual;
            }
            return sum / 2;
        };
    }

    @Override
    public double variance(double mean) {
        return 1;
    }

    @Override
    public double information(double mean) {
        return mean * mean;
    }

    @Override
    public double deviance(double value, double mean) {
        return (value - mean) * (value - mean);
    }

    @Override
    public double pearson(double value, double mean) {
        return value - mean;
    }

    @Override
    public double residual(double value, double mean) {
        return value - mean;
    }

    @Override
    public double damped(double step) {
        return step;
    }

    @Override
    public double intervalEnd(double value, double reach) {
        return value * (1 + reach);
    }

    @Override
    public double score(double value, double mean) {
        return (value - mean) * mean;
    }
}
