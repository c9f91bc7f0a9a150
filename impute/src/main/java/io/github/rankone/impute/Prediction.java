package io.github.rankone.impute;

/**
 * What an imputation says of a cell, on the scale of the data.
 *
 * @param value the estimate of the cell's expectation
 * @param lower the lower end of a 95% interval for a new measurement of the cell, noise included
 * @param upper the upper end of that interval
 */
public record Prediction(double value, double lower, double upper) {}
