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
import java.util.stream.IntStream;

/**
 * The slopes with their errors, from sums over the rows wherever those are.
 *
 * @param errors what the errors allow for, and which of them fell back to one way of clustering
 */
public record Coefficients(List<Estimate> estimates, ErrorModel errors) {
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
        double[] variances = new double[projection.residuals().size()];
        IntList oneWay = new IntList();
        if (sandwich.errors().kind() == ErrorModel.Kind.MODEL) {
            Arrays.setAll(
                    variances, at -> model.goodness().dispersion() * projection.inverse()[at][at]);
        } else {
            List<double[]> parts = sandwich.parts(mirrored).stream()
                    .map(part -> diagonal(part, projection, rows, scores))
                    .toList();
            for (int at = 0; at < variances.length; at++) {
                for (double[] part : parts) {
                    variances[at] += sandwich.correction() * part[at];
                }
                int covariate = projection.residuals().chosen()[at];
                if (variances[at] <= 0 && sandwich.errors().clusters().length == 2) {
                    variances[at] = Math.max(
                            sandwich.oneWayCorrection(0, job) * parts.get(0)[at],
                            sandwich.oneWayCorrection(1, job) * parts.get(1)[at]);
                    if (variances[at] > 0 && model.slopes().space().determinesSlope(covariate)) {
                        oneWay.add(covariate);
                    }
                }
            }
        }
        Slopes slopes = model.slopes();
        Estimate[] estimates = new Estimate[slopes.size()];
        Arrays.fill(estimates, NONE);
        for (int at = 0; at < variances.length; at++) {
            int j = projection.residuals().chosen()[at];
            double value = slopes.values()[j];
            boolean known = model.goodness().intervalDegrees() > 0 && projection.inverse()[at][at] > 0;
            double error = known ? Math.sqrt(variances[at]) : Double.NaN;
            double reach = model.goodness().quantile() * error;
            estimates[j] =
                    slopes.space().determinesSlope(j) ? new Estimate(value, error, value - reach, value + reach) : NONE;
        }
        return new Coefficients(List.of(estimates), sandwich.errors().withOneWay(oneWay.toArray()));
    }

    /** One part's share of the diagonal of S⁻¹·Σ s·sᵀ·S⁻¹, with s = Σ score·X̃. */
    private static double[] diagonal(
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
        return IntStream.range(0, size)
                .mapToDouble(j -> {
                    double[] bread = IntStream.range(0, size)
                            .mapToDouble(k -> Symmetric.get(projection.inverse(), j, k))
                            .toArray();
                    return part.sign() * Math.max(0, Vectors.dot(bread, Symmetric.times(middle, bread)));
                })
                .toArray();
    }
}
