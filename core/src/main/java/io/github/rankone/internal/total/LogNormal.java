package io.github.rankone.internal.total;

import io.github.rankone.CellStatus;
import io.github.rankone.Estimate;
import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.DenseCovariance;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The totals of a log fit as release 1.1 saved them, which assume log-normal noise. They are computed only to verify such a file.
 *
 * <p>A missing cell is its median times e^ε, with
 * ε of variance s², so its mean is larger by e^(s²/2). The fitted median is itself too large on average by e^(v/2),
 * where v is the variance of its logarithm.
 *
 * @param goodness its dispersion is the variance of the logarithm of an entry of weight 1
 * @param scatter s²: a missing cell scatters like a given entry of the median weight
 * @param exact gives v; null if it is estimated from the draws
 * @param draws random errors of the log-factors per unit of dispersion
 */
record LogNormal(
        GoodnessOfFit goodness,
        Covariance covariance,
        double scatter,
        @Nullable Covariance exact,
        double[][] draws) implements TotalEstimator {
    /** Enough on a well-linked pattern, where the errors of many labels average out. */
    private static final int DRAWS = 8;

    /** The draws serve if they leave the logarithm of a total this uncertain at most, judged on so many cells. */
    private static final double DRAWN_ERROR = 0.02;

    private static final int PROBED_CELLS = 2000;

    /** Where they do not, up to this many labels get the whole covariance, which takes under a second. */
    private static final int EXACT_LABELS = 1000;

    static LogNormal of(Covariances covariances, Covariance covariance, Job job) {
        FitModel model = covariances.model();
        Observations fitted = covariances.fitted();
        double dispersion = model.goodness().dispersion();

        double weight = fitted.weights() == null
                ? 1
                : Arrays.stream(fitted.weights(), 0, fitted.count()).sorted().toArray()[fitted.count() / 2];
        boolean visited = Cells.count(fitted.entries().shape()) <= MissingTotals.VISITED;
        Covariance exact = visited && covariance instanceof DenseCovariance
                ? covariances.errors().kind() == ErrorModel.Kind.MODEL ? covariance : covariances.dense(job)
                : null;
        double[][] draws = exact == null ? covariances.draws(DRAWS, job) : new double[0][];
        if (exact == null && !(dispersion * disagreement(draws, model) <= DRAWN_ERROR)) {
            exact = visited && model.determinacy().columns().count() <= EXACT_LABELS ? covariances.dense(job) : null;
            draws = new double[0][];
        }
        return new LogNormal(model.goodness(), covariance, dispersion / weight, exact, draws);
    }

    /** The standard error of the draws' estimate of the mean of v/2 over the cells, per unit of dispersion. */
    private static double disagreement(double[][] draws, FitModel model) {
        Columns columns = model.determinacy().columns();
        SplittableRandom random = new SplittableRandom(1);
        List<int[]> rows = Stream.generate(() ->
                        Arrays.stream(columns.shape()).map(random::nextInt).toArray())
                .limit(PROBED_CELLS)
                .filter(cell -> model.determinacy().status(cell) == CellStatus.DETERMINED)
                .map(columns::row)
                .toList();
        double[] means = Arrays.stream(draws)
                .mapToDouble(draw -> rows.stream()
                        .mapToDouble(row -> square(draw, row) / 2)
                        .average()
                        .orElse(0))
                .toArray();
        double mean = Arrays.stream(means).sum() / means.length;
        return Math.sqrt(
                Arrays.stream(means).map(each -> (each - mean) * (each - mean)).sum()
                        / (means.length - 1)
                        / means.length);
    }

    private static double square(double[] draw, int[] row) {
        double error = 0;
        for (int column : row) {
            error += draw[column];
        }
        return error * error;
    }

    /** False on a large pattern that is linked so weakly that v cannot be had. */
    boolean isKnown() {
        return exact != null || draws.length > 0;
    }

    @Override
    public double ofCell(int[] row) {
        double variance = exact == null ? 0 : exact.of(Contrast.ofRow(row, FitModel.NO_COVARIATES));
        for (double[] draw : draws) {
            variance += square(draw, row) / draws.length;
        }
        return Math.exp((scatter - goodness.dispersion() * variance) / 2);
    }

    /**
     * The sum of multiplier × median over all cells, given each mode's factor by column. A normal z of variance v has
     * E cos z = e^(−v/2), and a cell's cosine is the real part of a product over the modes, so the sum is too.
     */
    private double sumOverAllCells(Columns columns, double[] factors) {
        double sum = 0;
        for (double[] draw : draws) {
            Product product = Product.of(1, 0);
            for (int mode = 0; mode < columns.order(); mode++) {
                double real = 0;
                double imaginary = 0;
                for (int column = columns.offset(mode);
                        column < columns.offset(mode) + columns.length(mode);
                        column++) {
                    real += factors[column] * Math.cos(Math.sqrt(goodness.dispersion()) * draw[column]);
                    imaginary += factors[column] * Math.sin(Math.sqrt(goodness.dispersion()) * draw[column]);
                }
                product = product.times(real, imaginary);
            }
            sum += product.real();
        }
        return Math.exp(scatter / 2) * sum / draws.length;
    }

    /**
     * Corrects a sum of medians that was taken by the factors. False if the draws are too few for so uncertain a label.
     *
     * @param given the sum of multiplier × median over the given cells
     */
    boolean correct(CellSum sum, Columns columns, double[] factors, double given) {
        double expected = sumOverAllCells(columns, factors) - given;
        boolean mixed = sum.hasMixedSigns();
        boolean turned = expected * sum.value < 0;
        // For the errors it is enough to correct all cells alike.
        double multiplier = Math.exp(scatter / 2);
        sum.value = expected;
        sum.size = mixed ? Double.POSITIVE_INFINITY : Math.abs(expected);
        sum.variance *= multiplier * multiplier;
        Arrays.setAll(sum.gradient, column -> multiplier * sum.gradient[column]);
        return mixed || !turned;
    }

    @Override
    public Optional<Estimate> estimate(CellSum sum, int column) {
        double value = sum.value;
        if (value == 0 && sum.variance == 0) {
            return Optional.of(new Estimate(0, 0, 0, 0));
        }
        double ofCells = Math.max(0, sum.variance) * Math.expm1(scatter);
        double ofFit = goodness.dispersion() * covariance.of(sum.gradient)
                + value * value * scatter * scatter / (2.0 * (double) goodness.degreesOfFreedom());
        double error = goodness.intervalDegrees() == 0 ? Double.NaN : Math.sqrt(ofCells + ofFit);
        double quantile = goodness.quantile();
        if (sum.hasMixedSigns()) {
            return Optional.of(new Estimate(value, error, value - quantile * error, value + quantile * error));
        }
        // The total and its estimate are taken to be log-normal with one mean, so the logarithm of their ratio is
        // normal.
        double logOfCells = Math.log1p(ofCells / (value * value));
        double logOfFit = Math.log1p(ofFit / (value * value));
        double centre = value * Math.exp((logOfFit - logOfCells) / 2);
        double factor = Math.exp(Math.signum(value) * quantile * Math.sqrt(logOfCells + logOfFit));
        return Optional.of(new Estimate(value, error, centre / factor, centre * factor));
    }
}
