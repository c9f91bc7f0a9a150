package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is kept of a fitted model: a sum of rank-1 terms, on the model's scale. A cell's variance is taken as the sum of its
 * labels' variances, which needs one number for a label where the posterior has a matrix.
 *
 * @param factors by mode, label and term
 * @param variances by mode and label: what the doubt about the label's row adds to the variance of its cells, on average
 * @param noise the variance of a measurement of weight 1
 */
public record TermSum(double[][][] factors, double[][] variances, double noise) {

    public int rank() {
        return factors[0][0].length;
    }

    /** The expectation of a cell. */
    public double mean(int[] index) {
        double[] first = factors[0][index[0]];
        double[] second = factors[1][index[1]];
        double sum = 0;
        for (int term = 0; term < first.length; term++) {
            double product = first[term] * second[term];
            for (int mode = 2; mode < index.length; mode++) {
                product *= factors[mode][index[mode]][term];
            }
            sum += product;
        }
        return sum;
    }

    /** The variance of a cell, without the noise. */
    public double variance(int[] index) {
        double sum = 0;
        for (int mode = 0; mode < index.length; mode++) {
            sum += variances[mode][index[mode]];
        }
        return sum;
    }

    /** The same model in which label i of a mode is the one that was at places[mode][i]. */
    public TermSum select(int[][] places) {
        return new TermSum(
                IntStream.range(0, places.length)
                        .mapToObj(mode -> Arrays.stream(places[mode])
                                .mapToObj(place -> factors[mode][place])
                                .toArray(double[][]::new))
                        .toArray(double[][][]::new),
                IntStream.range(0, places.length)
                        .mapToObj(mode -> Gather.of(variances[mode], places[mode]))
                        .toArray(double[][]::new),
                noise);
    }

    /**
     * The same model with its largest term first, and with terms of 0 added up to a rank. A term's factors have a positive sum in
     * every mode but the first, which takes their signs.
     */
    public TermSum standardised(int rank) {
        int[] order = Ranking.top(rank(), rank(), this::meanSquare);
        double[][][] sorted = Arrays.stream(factors)
                .map(rows -> Arrays.stream(rows)
                        .map(row -> Arrays.copyOf(Gather.of(row, order), Math.max(rank, order.length)))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        for (int mode = 1; mode < sorted.length; mode++) {
            double[] signs = new double[sorted[mode][0].length];
            Arrays.stream(sorted[mode]).forEach(row -> Kernels.addScaled(signs, 1, row));
            Arrays.setAll(signs, term -> signs[term] < 0 ? -1 : 1);
            Stream.of(sorted[0], sorted[mode])
                    .flatMap(Arrays::stream)
                    .forEach(row -> Kernels.multiply(row, row, signs));
        }
        return new TermSum(sorted, variances, noise);
    }

    /** The mean square of one term over all cells. */
    public double meanSquare(int term) {
        return Arrays.stream(factors)
                .mapToDouble(rows -> Arrays.stream(rows)
                        .mapToDouble(row -> row[term] * row[term])
                        .average()
                        .orElse(0))
                .reduce(1, (a, b) -> a * b);
    }
}
