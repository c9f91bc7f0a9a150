package io.github.rankone.internal.covariate;

import java.util.Arrays;

/** A sparse combination of the parameters: multiples of some log-factors, and one of each slope. A column may repeat. */
public record Contrast(int[] columns, double[] multiples, double[] covariates) {
    /** The sum of these columns. */
    public static Contrast ofRow(int[] row, double[] covariates) {
        double[] ones = new double[row.length];
        Arrays.fill(ones, 1);
        return new Contrast(row, ones, covariates);
    }

    /** As a vector on so many columns, and then on the covariates. */
    public double[] dense(int count) {
        double[] vector = new double[count + covariates.length];
        for (int at = 0; at < columns.length; at++) {
            vector[columns[at]] += multiples[at];
        }
        System.arraycopy(covariates, 0, vector, count, covariates.length);
        return vector;
    }

    /** The product of its part on the columns with a vector. */
    public double dot(double[] vector) {
        double sum = 0;
        for (int at = 0; at < columns.length; at++) {
            sum += multiples[at] * vector[columns[at]];
        }
        return sum;
    }
}
