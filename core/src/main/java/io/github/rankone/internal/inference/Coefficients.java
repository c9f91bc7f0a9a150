package io.github.rankone.internal.inference;

import io.github.rankone.Estimate;
import io.github.rankone.LimitException;
import io.github.rankone.internal.covariate.Border;
import io.github.rankone.internal.covariate.LocalSums;
import io.github.rankone.internal.covariate.Projection;
import io.github.rankone.internal.covariate.Residuals;
import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The slopes with their errors, from sums over the rows wherever those are.
 *
 * @param covariance of the estimates, with NaN for one that has no error; null in a file from before it was saved
 * @param errors what the errors allow for, and which of them fell back to one way of clustering
 */
public record Coefficients(List<Estimate> estimates, double @Nullable [][] covariance, ErrorModel errors) {

    /** For a fit without covariates. */
    public static Coefficients none(ErrorModel errors) {
        return new Coefficients(List.of(), null, errors);
    }
    /** The error of the regression on the labels passes into a sandwich in full. */
    private static final double ACCURACY = 1e-7;

    private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Brings a projection to the weights of the expected information, which the solver must have. */
    public static void settle(
            Projection projection, RowSums rows, RowSums.Pass<Scores> scores, ConjugateGradients solver, Job job) {
        Border border = new Border(
                rows, (part, design, work) -> scores.apply(part, design, work).information());
        boolean settled = projection.refine(border, solver, ACCURACY, job);
        // A second round starts from what the first one reached.
        if (!settled && !projection.refine(border, solver, ACCURACY, job)) {
            throw new LimitException(
                    "the pattern is too ill-conditioned for the errors of the coefficients; entries that link distant labels would help");
        }
    }

    /**
     * The slopes for a settled projection. One that the data do not determine is all NaN.
     *
     * @param mirrored as in {@link Sandwich#parts}
     */
    public static Coefficients of(
            FitModel model,
            Sandwich sandwich,
            boolean mirrored,
            Projection projection,
            RowSums rows,
            RowSums.Pass<Scores> scores,
            Job job) {
        int[] chosen = projection.residuals().chosen();
        double[][] matrix = new double[chosen.length][chosen.length];
        IntList oneWay = new IntList();
        if (sandwich.errors().kind() == ErrorModel.Kind.MODEL) {
            for (int at = 0; at < chosen.length; at++) {
                int row = at;
                Arrays.setAll(
                        matrix[row],
                        column -> model.goodness().assumedDispersion()
                                * Symmetric.get(projection.inverse(), row, column));
            }
        } else {
            List<double[][]> parts = sandwich.parts(mirrored).stream()
                    .map(part -> share(part, projection, rows, scores))
                    .toList();
            for (int at = 0; at < chosen.length; at++) {
                int row = at;
                Arrays.setAll(
                        matrix[row],
                        column -> parts.stream()
                                .mapToDouble(part -> sandwich.correction() * part[row][column])
                                .reduce(0, Double::sum));
            }
            for (int at = 0; at < chosen.length; at++) {
                if (matrix[at][at] <= 0 && sandwich.errors().clusters().length == 2) {
                    // The covariances beside a variance that was replaced would belong to no matrix.
                    blank(matrix, at);
                    matrix[at][at] = Math.max(
                            sandwich.oneWayCorrection(0, job) * parts.get(0)[at][at],
                            sandwich.oneWayCorrection(1, job) * parts.get(1)[at][at]);
                    if (matrix[at][at] > 0 && model.slopes().space().determinesSlope(chosen[at])) {
                        oneWay.add(chosen[at]);
                    }
                }
            }
        }
        Slopes slopes = model.slopes();
        Estimate[] estimates = new Estimate[slopes.size()];
        Arrays.fill(estimates, NONE);
        double[][] covariance = new double[slopes.size()][slopes.size()];
        Arrays.stream(covariance).forEach(row -> Arrays.fill(row, Double.NaN));
        for (int at = 0; at < chosen.length; at++) {
            boolean determined = slopes.space().determinesSlope(chosen[at]);
            if (!determined
                    || model.goodness().intervalDegrees() == 0
                    || !(projection.inverse()[at][at] > 0)) {
                blank(matrix, at);
            }
            estimates[chosen[at]] = determined
                    ? model.goodness().estimate(slopes.values()[chosen[at]], Math.sqrt(matrix[at][at]))
                    : NONE;
        }
        for (int row = 0; row < chosen.length; row++) {
            for (int column = 0; column < chosen.length; column++) {
                covariance[chosen[row]][chosen[column]] = matrix[Math.max(row, column)][Math.min(row, column)];
            }
        }
        return new Coefficients(
                List.of(estimates), covariance, sandwich.errors().withOneWay(oneWay.toArray()));
    }

    private static void blank(double[][] matrix, int at) {
        Arrays.fill(matrix[at], Double.NaN);
        Arrays.stream(matrix).forEach(row -> row[at] = Double.NaN);
    }

    /** One part's share of S⁻¹·Σ s·sᵀ·S⁻¹, with s = Σ score·X̃. */
    private static double[][] share(
            Sandwich.Part part, Projection projection, RowSums rows, RowSums.Pass<Scores> scores) {
        Residuals residuals = projection.residuals();
        RowSums.Pass<double[][]> vectors = (own, design, job) ->
                residuals.times(scores.apply(own, design, job).scores(), own, design, job);
        int size = residuals.size();
        double[][] middle = Symmetric.unpack(
                part.ways().length == 0
                        ? rows.sum((own, design, job) -> LocalSums.squares(vectors.apply(own, design, job)))
                        : rows.squaresByCluster(part.ways(), size, vectors),
                size);
        double[][] bread = new double[size][size];
        double[][] share = new double[size][size];
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                bread[j][k] = Symmetric.get(projection.inverse(), j, k);
            }
        }
        for (int j = 0; j < size; j++) {
            double[] half = Symmetric.times(middle, bread[j]);
            for (int k = 0; k < size; k++) {
                double product = Vectors.dot(bread[k], half);
                share[j][k] = part.sign() * (j == k ? Math.max(0, product) : product);
            }
        }
        return share;
    }
}
