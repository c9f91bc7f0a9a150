package io.github.rankone.internal.covariate;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.GradedBasis;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Regresses the covariates on the labels, so that the normal equations fall apart into those of M and a small system
 * S = X̃ᵀW X̃ for the slopes (Frisch, Waugh and Lovell). Each regression starts from the last. One that is not exact makes
 * S too large, so a step still leads downhill. Not thread-safe.
 */
public final class Projection {
    /** The share of a covariate that its regression can resolve. */
    private static final double ROUNDING = 1e-14;

    private final Residuals residuals;

    /** The mean squares of the centred covariates and of their residuals, per unit of the trace of MᵀWM. */
    private final double[] spreads;

    private final double[] shares;
    private double[][] gram = new double[0][];
    private double[][] inverse = new double[0][];
    private double trace;

    Projection(Residuals start, double[] spreads, double[] shares) {
        residuals = start.copy();
        this.spreads = spreads;
        this.shares = shares.clone();
    }

    public Residuals residuals() {
        return residuals;
    }

    /** S, as the last regression left it. */
    double[][] gram() {
        return gram;
    }

    /** S⁻¹. */
    public double[][] inverse() {
        return inverse;
    }

    /** Regresses under the solver's weights until the error is this share of the residuals; false if that failed. */
    public boolean refine(Border border, ConjugateGradients solver, double accuracy, Job job) {
        trace = solver.trace();
        double[] sums = border.withLabels(residuals);
        boolean converged = true;
        for (int j = 0; j < shares.length; j++) {
            double[] effects = residuals.effects()[j];
            double target =
                    Math.sqrt(trace) * Math.max(accuracy * Math.sqrt(shares[j]), ROUNDING * Math.sqrt(spreads[j]));
            converged &= solver.solve(
                    Arrays.copyOfRange(sums, j * effects.length, (j + 1) * effects.length), effects, target, 0);
        }
        invert(border.gram(residuals), job);
        Arrays.setAll(shares, j -> gram[j][j] / trace);
        return converged;
    }

    /** Regresses under weights that are too far apart for a solver of the normal equations. */
    public void refine(Observations rows, GradedBasis labels, double[] weights, Job job) {
        double[][] inverseOfLabels = labels.inverse(weights, job);
        double[][] left = residuals.centred(rows);
        for (int j = 0; j < left.length; j++) {
            double[] numbers = left[j];
            double[] weighted = new double[numbers.length];
            Arrays.setAll(weighted, row -> weights[row] * numbers[row]);
            double[] parameters = Symmetric.times(inverseOfLabels, labels.gather(weighted, false));
            residuals.effects()[j] = labels.byColumn(parameters);
            double[] explained = labels.byRow(parameters);
            // What is left of a heavy row is rounding, which its weight would make large.
            double rounding =
                    100 * ROUNDING * Arrays.stream(numbers).map(Math::abs).max().orElse(0);
            Arrays.setAll(
                    numbers,
                    row -> Math.abs(numbers[row] - explained[row]) < rounding
                            ? 0
                            : Math.sqrt(weights[row]) * (numbers[row] - explained[row]));
        }
        invert(Symmetric.unpack(LocalSums.squares(left), left.length), job);
    }

    private void invert(double[][] sums, Job job) {
        gram = sums;
        double[] diagonal = Symmetric.diagonal(gram);
        inverse = Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new);
        double[] floors = Arrays.stream(diagonal).map(item -> ROUNDING * item).toArray();
        Symmetric.inverse(inverse, Symmetric.sweep(inverse, diagonal, floors, diagonal.length, job));
    }

    /**
     * Takes a vector g on the columns and then on all covariates, and a solution of M's equations alone. Makes that a
     * solution of the whole system, and returns what this adds to its product with g.
     */
    public double extend(double[] g, double[] solution) {
        int columns = g.length - residuals.centres().length;
        double[] reduced = new double[residuals.size()];
        Arrays.setAll(
                reduced,
                j -> g[columns + residuals.chosen()[j]] - Vectors.dot(residuals.effects()[j], g));
        double[] slopes = Symmetric.times(inverse, reduced);
        for (int j = 0; j < slopes.length; j++) {
            solution[columns + residuals.chosen()[j]] = slopes[j];
            double[] effects = residuals.effects()[j];
            for (int column = 0; column < columns; column++) {
                solution[column] -= slopes[j] * effects[column];
            }
        }
        return Vectors.dot(reduced, slopes);
    }

    /** What {@link #extend} may return from rounding alone, which grows as covariates come close to each other or to the labels. */
    public double noise() {
        return IntStream.range(0, spreads.length)
                        .mapToDouble(j -> spreads[j] * trace * inverse[j][j])
                        .sum()
                * trace
                * ROUNDING
                * ROUNDING;
    }
}
