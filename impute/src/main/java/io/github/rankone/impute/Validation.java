package io.github.rankone.impute;

/**
 * How well entries are predicted when they are held out. Each error is a root mean square, relative to that of the held-out
 * values, and weighted if the entries are.
 *
 * @param entries the number of held-out entries
 * @param error the error of the imputation
 * @param rankOneError the error of a single rank-1 term on the same entries
 * @param meanError the error of the mean of the data on the same entries
 */
public record Validation(int entries, double error, double rankOneError, double meanError) {}
