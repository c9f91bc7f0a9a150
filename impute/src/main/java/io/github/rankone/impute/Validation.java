package io.github.rankone.impute;

/**
 * How well entries are predicted when they are held out. Each error is a root mean square, relative to that of the held-out
 * values, and weighted if the entries are.
 *
 * @param entries the number of held-out entries
 * @param error the error of the imputation
 * @param missingError the error to expect on the missing cells, which is larger if they are harder than the held-out ones, as in gaps or with labels that have few entries
 * @param rankOneError the error of a single rank-1 term on the same entries
 * @param meanError the error of the mean of the data on the same entries
 */
public record Validation(int entries, double error, double missingError, double rankOneError, double meanError) {}
