package io.github.rankone.impute;

/**
 * What an imputation says of a cell, on the scale of the data.
 *
 * @param value the estimate of the cell's expectation
 * @param lower the lower end of an interval for a new measurement of the cell, noise included; its level is 95% unless another was asked for
 * @param upper the upper end of that interval
 */
public record Prediction(double value, double lower, double upper) {}
