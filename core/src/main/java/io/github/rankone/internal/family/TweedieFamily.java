package io.github.rankone.internal.family;

import io.github.rankone.Loss;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;

/** w·(μ^(2−p)/(2 − p) + y·μ^(1−p)/(p − 1)), for a power 1 &lt; p &lt; 2: a Poisson number of gamma amounts. */
record TweedieFamily(double power) implements Family {
    TweedieFamily {
        if (!(power > 1 && power < 2)) {
            throw new IllegalArgumentException("the tweedie loss needs a power above 1 and below 2");
        }
    }

    @Override
    public Loss loss() {
        return Loss.TWEEDIE;
    }

    @Override
    public boolean takesZeros() {
        return true;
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
    public String adviceOnFailure() {
        return "the values span more orders of magnitude than doubles resolve, or the pattern is too ill-conditioned";
    }

    /** Fitting the rate y/e with the weight e is fitting y with the weight e^(p−1), since the deviance has degree 2 − p. */
    @Override
    public Observations weighted(Observations given) {
        if (given.exposure() == null) {
            return given;
        }
        double[] weights = new double[given.count()];
        Arrays.setAll(weights, row -> given.weight(row) * Math.pow(given.exposure(row), power - 1));
        return given.withAmounts(weights, given.exposure());
    }

    @Override
    public Passes.Kernel kernel(Observations data, Design design, LogFactors at, double[] perRow) {
        return (from, count, block) -> {
            double sum = 0;
            for (int i = 0, row = from; i < count; i++, row++) {
                double log = data.exposure() == null ? block[i] : block[i] + Math.log(data.exposure(row));
                double rising = data.weight(row) * Math.exp((2 - power) * log);
                double falling =
                        data.value(row) == 0 ? 0 : data.weight(row) * data.value(row) * Math.exp((1 - power) * log);
                perRow[row] = (2 - power) * rising + (power - 1) * falling;
                block[i] = falling - rising;
                sum += rising / (2 - power) + falling / (power - 1);
            }
            return sum;
        };
    }

    @Override
    public double variance(double mean) {
        return Math.pow(mean, power);
    }

    @Override
    public double information(double mean) {
        return Math.pow(mean, 2 - power);
    }

    /** In terms of y/μ, so that it does not cancel where the fit is close or the power is near an end. */
    @Override
    public double deviance(double value, double mean) {
        double ratio = value / mean;
        double log = Math.log(ratio);
        return 2
                * information(mean)
                * (value == 0
                        ? 1 / (2 - power)
                        : ratio * Math.expm1((1 - power) * log) / (1 - power)
                                - Math.expm1((2 - power) * log) / (2 - power));
    }

    @Override
    public double pearson(double value, double mean) {
        return (value - mean) / Math.pow(mean, power / 2);
    }

    /** Anscombe's residual. */
    @Override
    public double residual(double value, double mean) {
        double degree = 1 - power / 3;
        return (Math.pow(value, degree) - Math.pow(mean, degree)) / (degree * Math.pow(mean, power / 6));
    }
}
