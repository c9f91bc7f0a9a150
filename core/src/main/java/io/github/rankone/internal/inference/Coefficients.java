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
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The slopes with their errors, from sums over the rows wherever those are. */
public final class Coefficients {
    /** The error of the regression on the labels passes into a sandwich in full. */
    private static final double ACCURACY = 1e-7;

    private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    private Coefficients() {}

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

    /** For a settled projection. A slope that the data do not determine is all NaN. */
    public static List<Estimate> of(
            FitModel model, ErrorModel errors, Projection projection, RowSums rows, RowSums.Pass<Scores> scores) {
        double[] variances = errors.kind() == ErrorModel.Kind.MODEL
                ? Arrays.stream(Symmetric.diagonal(projection.inverse()))
                        .map(item -> model.goodness().dispersion() * item)
                        .toArray()
                : sandwich(errors, projection, rows, scores);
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
        return List.of(estimates);
    }

    /** The diagonal of S⁻¹·Σ s·sᵀ·S⁻¹, with s = Σ score·X̃. Where two ways give a negative variance, the larger one's holds. */
    private static double[] sandwich(
            ErrorModel errors, Projection projection, RowSums rows, RowSums.Pass<Scores> scores) {
        Residuals residuals = projection.residuals();
        RowSums.Pass<double[][]> vectors = (part, design, job) ->
                residuals.times(scores.apply(part, design, job).scores(), part, design, job);
        int size = residuals.size();
        double[] sums = new double[size];
        double[] largest = new double[size];
        for (ErrorModel.Part part : errors.parts()) {
            double[][] middle = Symmetric.unpack(
                    part.ways().length == 0
                            ? rows.sum((own, design, job) -> LocalSums.squares(vectors.apply(own, design, job)))
                            : rows.squaresByCluster(part.ways(), size, vectors),
                    size);
            for (int j = 0; j < size; j++) {
                int row = j;
                double[] bread = IntStream.range(0, size)
                        .mapToDouble(k -> Symmetric.get(projection.inverse(), row, k))
                        .toArray();
                double variance =
                        part.sign() * errors.correction() * Vectors.dot(bread, Symmetric.times(middle, bread));
                sums[j] += variance;
                largest[j] = Math.max(largest[j], variance);
            }
        }
        Arrays.setAll(sums, j -> sums[j] > 0 ? sums[j] : largest[j]);
        return sums;
    }
}
