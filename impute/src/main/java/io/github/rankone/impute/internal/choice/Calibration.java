package io.github.rankone.impute.internal.choice;

/**
 * How held-out entries correct the models.
 *
 * @param mean of the data
 * @param trust the share of an estimate that comes from the models; the rest is the mean
 * @param reach the half-width of a 95% interval in the models' standard deviations, which alone would be too hopeful
 * @param floor below which no value is given: 0 for data without negative values
 */
public record Calibration(double mean, double trust, double reach, double floor) {

    double blend(double estimate) {
        return trust == 1 ? estimate : mean + trust * (estimate - mean);
    }
}
