package io.github.rankone.internal.family;

import io.github.rankone.Loss;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;

/** ½·w·(log|y| − log|μ|)². */
record LogFamily() implements Family {
    @Override
    public Loss loss() {
        return Loss.LOG;
    }

    @Override
    public boolean takesZeros() {
        return false;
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
    public boolean isLinearInLogs() {
        return true;
    }

    @Override
    public boolean hasRelativeErrors() {
        return true;
    }

    @Override
    public String adviceOnFailure() {
        return "the pattern is too ill-conditioned; entries that link distant labels would help";
    }

    /** log|y / exposure|. A robust start also meets zeros, with a weight of 0. */
    @Override
    public void prepare(Observations data, int from, int count, double[] perRow) {
        double[] values = data.entries().values();
        for (int row = from; row < from + count; row++) {
            perRow[row] = values[row] == 0 ? 0 : Math.log(Math.abs(values[row]));
        }
        for (int row = from; data.exposure() != null && row < from + count; row++) {
            perRow[row] -= Math.log(data.exposure(row));
        }
    }

    @Override
    public Passes.Kernel kernel(Observations data, Design design, LogFactors at, double[] perRow) {
        return (from, count, block) -> {
            double sum = 0;
            for (int i = 0, row = from; i < count; i++, row++) {
                double residual = perRow[row] - block[i];
                block[i] = data.weight(row) * residual;
                sum += block[i] * residual;
            }
            return sum / 2;
        };
    }

    @Override
    public double variance(double mean) {
        return mean * mean;
    }

    @Override
    public double information(double mean) {
        return 1;
    }

    @Override
    public double deviance(double value, double mean) {
        return Math.pow(pearson(value, mean), 2);
    }

    @Override
    public double pearson(double value, double mean) {
        return Math.log(Math.abs(value / mean));
    }

    /** The size of the complex logarithm of y/μ, in which a wrong sign is the angle π. */
    @Override
    public double residual(double value, double mean) {
        return value < 0 == mean < 0 ? pearson(value, mean) : Math.hypot(pearson(value, mean), Math.PI);
    }

    @Override
    public double damped(double step) {
        return step;
    }
}
