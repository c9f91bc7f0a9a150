package io.github.rankone.io;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.ejml.simple.SimpleSVD;

/** A generalised linear model with a log link, by dense matrices and textbook formulas. It shares no code with the product. */
final class DenseModel {
    private final SimpleMatrix design;
    private final SimpleMatrix projector;
    private final SimpleMatrix bread;
    private final double[] scores;
    final SimpleMatrix parameters;
    final int rank;
    final double dispersion;

    /** The variance is the mean to the power; a power of 0 stands for least squares on logarithms. */
    DenseModel(double[][] rows, double[] y, double[] weights, double power) {
        design = new SimpleMatrix(rows);
        projector =
                inverse(design.transpose().mult(design)).mult(design.transpose().mult(design));
        rank = (int) Math.round(projector.trace());
        double[] eta = Arrays.stream(y)
                .map(value -> Math.log(power == 0 ? value : value + 0.5))
                .toArray();
        double[] information = new double[y.length];
        scores = new double[y.length];
        SimpleMatrix estimate = null;
        SimpleMatrix inverse = null;
        double pearson = 0;
        for (int step = 0; step < (power == 0 ? 2 : 80); step++) {
            SimpleMatrix weighted = design.copy();
            SimpleMatrix working = new SimpleMatrix(y.length, 1);
            pearson = 0;
            for (int row = 0; row < y.length; row++) {
                double residual = power == 0 ? Math.log(y[row]) - eta[row] : y[row] / Math.exp(eta[row]) - 1;
                information[row] = weights[row] * (power == 0 ? 1 : Math.exp((2 - power) * eta[row]));
                scores[row] = information[row] * residual;
                pearson += scores[row] * residual;
                working.set(row, eta[row] + residual);
                weighted.setRow(row, design.getRow(row).scale(information[row]));
            }
            inverse = inverse(weighted.transpose().mult(design));
            estimate = inverse.mult(weighted.transpose().mult(working));
            eta = design.mult(estimate).getDDRM().getData();
        }
        parameters = estimate;
        bread = inverse;
        dispersion = pearson / (y.length - rank);
    }

    private static SimpleMatrix inverse(SimpleMatrix matrix) {
        SimpleSVD<SimpleMatrix> svd = matrix.svd();
        double[] values = Arrays.stream(svd.getSingularValues())
                .map(value -> value > 1e-9 ? 1 / value : 0)
                .toArray();
        return svd.getV().mult(SimpleMatrix.diag(values)).mult(svd.getU().transpose());
    }

    boolean determines(double[] combination) {
        SimpleMatrix vector = new SimpleMatrix(combination);
        return projector.mult(vector).minus(vector).normF() < 1e-6;
    }

    double modelVariance(double[] combination) {
        return dispersion * new SimpleMatrix(combination).dot(bread.mult(new SimpleMatrix(combination)));
    }

    /** Without the correction for a finite sample. */
    double clusteredVariance(double[] combination, IntFunction<Object> cluster) {
        SimpleMatrix influence = design.mult(bread.mult(new SimpleMatrix(combination)));
        return IntStream.range(0, scores.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        cluster::apply, Collectors.summingDouble(row -> influence.get(row) * scores[row])))
                .values()
                .stream()
                .mapToDouble(sum -> sum * sum)
                .sum();
    }
}
