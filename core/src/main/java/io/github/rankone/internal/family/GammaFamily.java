package io.github.rankone.internal.family;

import io.github.rankone.Loss;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;

/** w·(y/μ + η). */
record GammaFamily() implements Family {
    @Override
    public Loss loss() {
        return Loss.GAMMA;
    }

    @Override
    public boolean takesZeros() {
        return false;
    }

    @Override
    public boolean takesNegatives() {
        return false;
    }

    @Override
    public boolean hasSigns() {
        return false;
    }

    @Override
    public boolean hasRelativeErrors() {
        return true;
    }

    @Override
    public String adviceOnFailure() {
        return "the pattern is too ill-conditioned; entries that link distant labels would help";
    }

    @Override
    public Passes.Kernel kernel(Observations data, Design design, LogFactors at, double[] perRow) {
        return (from, count, block) -> {
            double sum = 0;
            for (int i = 0, row = from; i < count; i++, row++) {
                perRow[row] = data.weight(row) * data.value(row) / (data.exposure(row) * Math.exp(block[i]));
                sum += perRow[row] + data.weight(row) * block[i];
                block[i] = perRow[row] - data.weight(row);
            }
            return sum;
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
        return 2 * ((value - mean) / mean - Math.log(value / mean));
    }

    @Override
    public double pearson(double value, double mean) {
        return value / mean - 1;
    }

    /** The cube root of a gamma variable is near to normal (Wilson and Hilferty). */
    @Override
    public double residual(double value, double mean) {
        return 3 * (Math.cbrt(value / mean) - 1);
    }
}
