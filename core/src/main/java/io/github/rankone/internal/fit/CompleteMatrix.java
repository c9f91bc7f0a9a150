package io.github.rankone.internal.fit;

import io.github.rankone.Structure;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Least squares on a matrix of which every cell is given once, with one weight. Its best rank-1 fit is the leading singular
 * pair (Eckart and Young, 1936), and is unique just if the first singular value exceeds the second.
 *
 * <p>For any rank-1 fit σ·u·vᵀ with the residual R, the second singular value is at most ‖R‖₂. So a stationary fit is
 * the best one if ‖R‖₂ &lt; σ, which holds if Σ R² &lt; σ², and otherwise shows in a factorisation of σ²·I − RᵀR.
 */
final class CompleteMatrix {
    /** The most labels of the shorter side for that factorisation, which then takes about a second. */
    private static final int MOST_FACTORED = 1000;

    /** Squared singular values that differ by less than this share are taken to be equal. */
    private static final double TIED = 1e-7;

    private static final int POWER_STEPS = 100_000;

    /** The entries that the power method may visit in all. */
    private static final double POWER_WORK = 1e8;

    private CompleteMatrix() {}

    /** Labels whose values are all 0 are not among the fitted rows, and do not count. */
    static boolean isComplete(Solution fit) {
        Observations data = fit.data();
        if (data.entries().order() != 2
                || data.entries().structure() != Structure.GENERAL
                || data.isComplex()
                || data.covariates().length > 0
                || data.count() == 0) {
            return false;
        }
        if ((long) side(fit, 0).length * side(fit, 1).length != data.count()) {
            return false;
        }
        CellSet cells = new CellSet(data.count(), false);
        return IntStream.range(0, data.count())
                .allMatch(row -> cells.add(data.entries().index(row))
                        && data.weight(row) == data.weight(0)
                        && data.exposure(row) == data.exposure(0));
    }

    /** The columns that a mode uses, ascending. */
    private static int[] side(Solution fit, int mode) {
        return fit.design().ofSlots(mode).usedColumns().stream().toArray();
    }

    /** The leading singular pair as nearly as the power method gets to it. */
    static LogFactors start(Solution fit, Job job) {
        Design design = fit.design();
        double[] values = fit.data().entries().values();
        double[] vectors =
                new SplittableRandom(1).doubles(design.columns(), -0.5, 1).toArray();
        double change = 1;
        for (int step = 0;
                change > 1e-28 && step < 2 * Math.max(10, (int) Math.min(POWER_STEPS, POWER_WORK / design.rows() / 2));
                step++) {
            job.checkpoint();
            Term solved = design.term(step % 2);
            Term held = design.term(1 - step % 2);
            double[] products = new double[vectors.length];
            double[] squares = new double[vectors.length];
            for (int row = 0; row < design.rows(); row++) {
                double other = vectors[held.column(row)];
                products[solved.column(row)] += values[row] * other;
                squares[solved.column(row)] += other * other * fit.data().exposure(0);
            }
            double moved = 0;
            double size = 0;
            for (int column = 0; column < vectors.length; column++) {
                if (squares[column] > 0) {
                    moved += Math.pow(products[column] / squares[column] - vectors[column], 2);
                    vectors[column] = products[column] / squares[column];
                    size += vectors[column] * vectors[column];
                }
            }
            change = moved / size;
        }
        return new LogFactors(
                Arrays.stream(vectors)
                        .map(item -> Math.log(Math.max(1e-150, Math.abs(item))))
                        .toArray(),
                Arrays.stream(vectors).map(item -> item < 0 ? 0.5 : 0).toArray());
    }

    /**
     * The most that a rival can gain on a fit with these means; infinite unless the fit is shown to be the leading pair. By
     * Temple's inequality that is the squared gradient over the gap between σ² and the square of the second singular value.
     */
    static double gain(Solution fit, double[] means, Job job) {
        double[] residuals = residuals(fit, means);
        double first = Vectors.dot(means, means);
        double second = Vectors.dot(residuals, residuals);
        for (double gap = 1e-2; second > (1 - TIED) * first && gap >= TIED; gap /= 10) {
            second = isBelow(fit, residuals, (1 - gap) * first, job) ? (1 - gap) * first : second;
        }
        double[] pulls = new double[fit.design().columns()];
        double[] weights = new double[pulls.length];
        for (int row = 0; row < means.length; row++) {
            fit.design().addRow(row, residuals[row] * means[row], pulls);
            fit.design().addRow(row, means[row] * means[row], weights);
        }
        double gradient = IntStream.range(0, pulls.length)
                .mapToDouble(column -> weights[column] > 0 ? pulls[column] / weights[column] * pulls[column] : 0)
                .sum();
        return second < first && Arrays.stream(means).allMatch(mean -> mean != 0)
                ? 4 * fit.data().weight(0) * gradient * first / (first - second)
                : Double.POSITIVE_INFINITY;
    }

    /** Whether the second singular value equals that of the fit, so that a whole circle of fits is as good. */
    static boolean isTied(Solution fit, Job job) {
        double[] means =
                IntStream.range(0, fit.data().count()).mapToDouble(fit::mean).toArray();
        double[] residuals = residuals(fit, means);
        double first = Vectors.dot(means, means);
        return Vectors.dot(residuals, residuals) >= (1 - TIED) * first
                && !isBelow(fit, residuals, (1 - TIED) * first, job)
                && isBelow(fit, residuals, (1 + TIED) * first, job);
    }

    private static double[] residuals(Solution fit, double[] means) {
        return IntStream.range(0, means.length)
                .mapToDouble(
                        row -> fit.data().value(row) - Family.meeting(fit.data().value(row), means[row]))
                .toArray();
    }

    /** Whether ‖R‖₂² is below a bound, as the pivots of bound·I − RᵀR show. False also where the matrix is too large to tell. */
    private static boolean isBelow(Solution fit, double[] residuals, double bound, Job job) {
        int shorter = side(fit, 0).length <= side(fit, 1).length ? 0 : 1;
        int[] across = side(fit, shorter);
        int[] along = side(fit, 1 - shorter);
        if (across.length > MOST_FACTORED) {
            return false;
        }
        double[][] vectors = new double[across.length][along.length];
        for (int row = 0; row < residuals.length; row++) {
            vectors[Arrays.binarySearch(across, fit.design().column(row, shorter))][
                            Arrays.binarySearch(along, fit.design().column(row, 1 - shorter))] =
                    residuals[row];
        }
        double[][] matrix = Symmetric.zeros(across.length);
        job.parallel(
                matrix.length,
                i -> Arrays.setAll(matrix[i], j -> (i == j ? 1 : 0) - Vectors.dot(vectors[i], vectors[j]) / bound));
        double[] ones = DoubleStream.generate(() -> 1).limit(matrix.length).toArray();
        boolean[] positive = Symmetric.sweep(matrix, ones, new double[ones.length], ones.length, job);
        return IntStream.range(0, ones.length).allMatch(i -> positive[i]);
    }
}
