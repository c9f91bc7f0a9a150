package io.github.rankone.internal.inference;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of a log fit, which are medians, into expected values. A missing cell is its median times e^ε, with
 * ε of variance s², so its mean is larger by e^(s²/2). The fitted median is itself too large on average by e^(v/2),
 * where v is the variance of its logarithm.
 *
 * @param dispersion the variance of the logarithm of an entry of weight 1
 * @param scatter s²: a missing cell scatters like a given entry of the median weight
 * @param exact gives v; null if it is estimated from the draws
 * @param draws random errors of the log-factors per unit of dispersion
 */
public record LogNormal(
        double dispersion,
        double scatter,
        long degreesOfFreedom,
        @Nullable Covariance exact,
        double[][] draws) {
    /** Enough on a well-linked pattern, where the errors of many labels average out. */
    private static final int DRAWS = 8;

    /** The draws serve if they leave the logarithm of a total this uncertain at most, judged on so many cells. */
    private static final double DRAWN_ERROR = 0.02;

    private static final int PROBED_CELLS = 2000;

    /** Where they do not, up to this many labels get the whole covariance, which takes under a second. */
    private static final int EXACT_LABELS = 1000;

    /** Null unless the loss is log and the data show a scatter. */
    public static @Nullable LogNormal of(Covariances covariances, Covariance covariance, Job job) {
        FitModel model = covariances.model();
        Observations fitted = covariances.fitted();
        double dispersion = model.goodness().dispersion();
        if (!model.family().isLinearInLogs() || !(dispersion > 0)) {
            return null;
        }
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
        return new LogNormal(dispersion, dispersion / weight, model.goodness().degreesOfFreedom(), exact, draws);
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

    /** What multiplies the fitted median of the cell with these columns. */
    double multiplier(int[] row) {
        double variance = exact == null ? 0 : exact.of(Contrast.ofRow(row, FitModel.NO_COVARIATES));
        for (double[] draw : draws) {
            variance += square(draw, row) / draws.length;
        }
        return Math.exp((scatter - dispersion * variance) / 2);
    }

    /**
     * The sum of multiplier × median over all cells, given each mode's factor by column. A normal z of variance v has
     * E cos z = e^(−v/2), and a cell's cosine is the real part of a product over the modes, so the sum is too.
     */
    double sumOverAllCells(Columns columns, double[] factors) {
        double sum = 0;
        for (double[] draw : draws) {
            Product product = Product.of(1, 0);
            for (int mode = 0; mode < columns.order(); mode++) {
                double real = 0;
                double imaginary = 0;
                for (int column = columns.offset(mode);
                        column < columns.offset(mode) + columns.length(mode);
                        column++) {
                    real += factors[column] * Math.cos(Math.sqrt(dispersion) * draw[column]);
                    imaginary += factors[column] * Math.sin(Math.sqrt(dispersion) * draw[column]);
                }
                product = product.times(real, imaginary);
            }
            sum += product.real();
        }
        return Math.exp(scatter / 2) * sum / draws.length;
    }

    /** The variance of a cell over the square of its mean. */
    double relativeVariance() {
        return Math.expm1(scatter);
    }

    /** The relative variance that estimating s² adds to a total. */
    double varianceFromScatter() {
        return scatter * scatter / (2.0 * degreesOfFreedom);
    }
}
