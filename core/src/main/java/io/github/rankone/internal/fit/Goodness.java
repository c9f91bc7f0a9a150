package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.job.Job;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** How far the data lie from a fit. The deviance or the dispersion is NaN where it is undefined. */
public record Goodness(double deviance, long degreesOfFreedom, double dispersion) implements Serializable {
    public static Goodness of(double deviance, double pearson, long freedom) {
        return new Goodness(Math.max(0, deviance), freedom, freedom > 0 ? pearson / freedom : Double.NaN);
    }

    static Goodness of(Loss loss, Observations data, IntToDoubleFunction means, long freedom, Job job) {
        double[] sums = sums(loss, data, means, job);
        return of(sums[0], sums[1], freedom);
    }

    /** The deviance and Pearson's statistic of some rows. */
    public static double[] sums(Loss loss, Observations data, IntToDoubleFunction means, Job job) {
        int slices = data.count() / 65_536 + 1;
        double[] deviance = new double[slices];
        double[] pearson = new double[slices];
        job.parallel(slices, slice -> {
            double deviances = 0;
            double squares = 0;
            for (int row = Job.cut(data.count(), slice, slices), end = Job.cut(data.count(), slice + 1, slices);
                    row < end;
                    row++) {
                double mean = means.applyAsDouble(row);
                deviances += data.weight(row) * Family.deviance(loss, data.value(row), mean);
                squares += data.weight(row) * Math.pow(Family.pearson(loss, data.value(row), mean), 2);
            }
            deviance[slice] = deviances;
            pearson[slice] = squares;
        });
        return new double[] {
            Arrays.stream(deviance).sum(), Arrays.stream(pearson).sum()
        };
    }
}
