package io.github.rankone.io.internal.summary;

import io.github.rankone.CellStatus;
import io.github.rankone.LimitException;
import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cells that the data determine in theory, and so loosely that their numbers are useless. On a thin pattern a cell
 * hangs on a long chain of entries, and the noise of each multiplies into it.
 */
final class UncertainCells {
    /** A cell is useless if its interval is this many times as wide as the root mean square of the entries. */
    private static final double WIDTH = 10;

    /** A large cell has a wide interval although it is well known, so its relative error must also be above this. */
    private static final double RELATIVE_ERROR = 0.3;

    /** The summary speaks of such cells from this share of the determined ones on. */
    private static final double MANY = 0.002;

    /** A table with more cells is sampled. */
    private static final int SAMPLED = 20_000;

    /** Without a covariance the errors come from a few fits of pure noise, which a larger fit gets only on a thin pattern. */
    private static final int DRAWN_ENTRIES = 100_000;

    private static final int THIN = 3;
    private static final int DRAWS = 8;

    private UncertainCells() {}

    /** A sentence that begins with a space, or nothing. */
    static String sentence(Fit fit, @Nullable Covariance covariance, Job job) {
        FitModel model = fit.model();
        Observations rows = fit.fitted();
        boolean affordable = covariance != null
                || rows.count()
                        <= Math.max(
                                DRAWN_ENTRIES,
                                (long) THIN * model.determinacy().columns().count());
        if (model.isComplex() || model.slopes().size() > 0 || !(model.goodness().dispersion() > 0) || !affordable) {
            return "";
        }
        try {
            double share = share(fit, covariance != null ? covariance::of : drawn(fit, job), job);
            return share < MANY
                    ? ""
                    : " About " + Wording.percent(share)
                            + " of the determined cells are too uncertain to use: their intervals are over "
                            + Wording.amount(WIDTH)
                            + " times as wide as the entries are large. More entries would narrow them.";
        } catch (LimitException limit) {
            return " The time limit left no room to see how uncertain they are.";
        }
    }

    private static ToDoubleFunction<Contrast> drawn(Fit fit, Job job) {
        double[][] draws = fit.covariances().draws(DRAWS, job);
        return cell -> Arrays.stream(draws)
                        .mapToDouble(draw -> Math.pow(cell.dot(draw), 2))
                        .sum()
                / DRAWS;
    }

    private static double share(Fit fit, ToDoubleFunction<Contrast> variance, Job job) {
        FitModel model = fit.model();
        Observations rows = fit.fitted();
        double size = Math.sqrt(IntStream.range(0, rows.count())
                        .mapToDouble(row -> Math.pow(rows.value(row) / rows.exposure(row), 2))
                        .sum()
                / rows.count());
        int[] shape = rows.entries().shape();
        int[] cell = new int[shape.length];
        SplittableRandom random = new SplittableRandom(1);
        int determined = 0;
        int useless = 0;
        for (int count = 0; count < Math.min(SAMPLED, Cells.count(shape)); count++) {
            job.checkpoint();
            if (Cells.count(shape) > SAMPLED) {
                Arrays.setAll(cell, mode -> random.nextInt(shape[mode]));
            } else {
                Cells.advance(cell, shape);
            }
            if (model.cells().statusOfSpan(cell, FitModel.NO_COVARIATES) == CellStatus.DETERMINED) {
                double value = model.value(cell, FitModel.NO_COVARIATES).real();
                double error = Math.sqrt(model.goodness().dispersion()
                        * variance.applyAsDouble(model.cells().logarithm(cell, FitModel.NO_COVARIATES)));
                double width = Math.abs(model.family().intervalEnd(value, 2 * error)
                        - model.family().intervalEnd(value, -2 * error));
                determined++;
                useless += error > RELATIVE_ERROR && width > WIDTH * size ? 1 : 0;
            }
        }
        return determined == 0 ? 0 : useless / (double) determined;
    }
}
