package io.github.rankone.impute.internal.choice;

/**
 * How held-out entries correct the models.
 *
 * @param mean of the data
 * @param trust the share of an estimate that comes from the models; the rest is the mean
 * @param reach of the intervals
 * @param floor below which no value is given: 0 for data without negative values
 */
public record Calibration(double mean, double trust, Reach reach, double floor) {

    double blend(double estimate) {
        return trust == 1 ? estimate : mean + trust * (estimate - mean);
    }
}
