package io.github.rankone.internal.fit;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.RowSpace;
import io.github.rankone.internal.pattern.Stiffness;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds cells that hang on entries which the arithmetic cannot feel. */
final class WeakLinks {
    /** The least share of its labels' curvature at which an entry still steers a fit that ends with a dense solve. */
    static final double FELT_DENSELY = 1e-12;

    /** The same for a fit by conjugate gradients alone. */
    static final double FELT_BY_ITERATION = 1e-6;

    /** Under squares, a fit this far below its value has gone to 0. */
    private static final double COLLAPSED = 1e-6;

    /** Where labels' curvatures are this far apart, the lighter ones hardly show in the loss. */
    private static final double LIGHT = 1e-6;

    /** A label that is this much heavier than the median one leaves the others' part of the loss to rounding. */
    private static final double OVERWHELMING = 1e10;

    /** Rows this much heavier than the next lighter one stand apart from the rest. */
    private static final double APART = 1e3;

    private final Solution fit;
    private final Job job;

    /** Each row's and each label's; both are empty if all rows weigh alike. */
    private final double[] curvature;

    private final double[] diagonal;

    WeakLinks(Solution fit, Job job) {
        this.fit = fit;
        this.job = job;
        Design design = fit.design();
        Observations data = fit.data();
        boolean alike = data.weights() == null && fit.family().hasRelativeErrors();
        curvature = new double[alike ? 0 : data.count()];
        diagonal = new double[alike ? 0 : design.columns()];
        Passes.Kernel measure = (from, count, block) -> {
            for (int i = 0, row = from; i < count; i++, row++) {
                double size = data.exposure(row) * Math.exp(block[i] + fit.offset(row));
                boolean collapsed = !fit.family().isConvex()
                        && size < COLLAPSED * data.entries().magnitude(row);
                curvature[row] = collapsed ? 0 : data.weight(row) * fit.family().information(size);
                block[i] = curvature[row];
            }
            return 0;
        };
        if (!alike) {
            new Passes(design, job).scatter(fit.point().logs(), measure, diagonal);
        }
        if (!alike && design.isSigned()) {
            System.arraycopy(
                    new LocalNormalMatrix(design, curvature, new Passes(design, job), job).diagonal(),
                    0,
                    diagonal,
                    0,
                    diagonal.length);
        }
    }

    /** Whether some label is so light that a descent on the whole loss may leave it unsettled. */
    boolean hasLightLabels() {
        double light = LIGHT * Arrays.stream(diagonal).max().orElse(0);
        return diagonal.length > 0
                && fit.model().rowSpace(job).live().stream().anyMatch(column -> diagonal[column] < light);
    }

    /** See {@link Stiffness}. */
    boolean isStiff() {
        int covariates = fit.model().regressors().space().rank();
        return curvature.length > 0
                && Stiffness.of(
                        fit.design(),
                        curvature,
                        fit.model().rowSpace(job).rank(fit.model().columns().rescalings()),
                        covariates > 0,
                        job);
    }

    /** Whether the fit is stiff beyond what a descent on the whole loss can resolve. */
    boolean isOverwhelmed() {
        double largest = Arrays.stream(diagonal).max().orElse(0);
        long overwhelmed = Arrays.stream(diagonal)
                .filter(item -> item > 0 && OVERWHELMING * item < largest)
                .count();
        long faintRows = Arrays.stream(curvature)
                .filter(item -> item > 0 && OVERWHELMING * item < largest)
                .count();
        return overwhelmed + faintRows > 0
                && (2 * overwhelmed
                                >= Arrays.stream(diagonal)
                                        .filter(item -> item > 0)
                                        .count()
                        || (2 * faintRows >= curvature.length && hasGap()))
                && isStiff();
    }

    /** Counts may span many orders and still hold each other, as long as the rows in between are there. */
    private boolean hasGap() {
        double[] sorted =
                Arrays.stream(curvature).filter(item -> item > 0).sorted().toArray();
        return IntStream.range(Math.max(1, sorted.length / 2), sorted.length)
                .anyMatch(at -> sorted[at] > APART * sorted[at - 1]);
    }

    /**
     * A row is faint if its curvature is below this share of every one of its labels'. The other rows must determine as
     * much as all do, but for labels whose factor is 0.
     */
    boolean exist(double faintShare) {
        Design design = fit.design();
        double surelyFelt = faintShare * Arrays.stream(diagonal).max().orElse(0);
        IntPredicate felt = row -> {
            boolean found = curvature[row] > surelyFelt;
            for (int slot = 0; !found && slot < design.width(); slot++) {
                found = curvature[row] > faintShare * diagonal[design.column(row, slot)];
            }
            return found;
        };
        int[] faint = IntStream.range(0, curvature.length).filter(felt.negate()).toArray();
        if (faint.length == 0) {
            return false;
        }
        RowSpace rest = RowSpace.of(
                design.select(IntStream.range(0, curvature.length).filter(felt).toArray()),
                fit.model().columns().rescalings(),
                job);
        IntPredicate ambiguous = row -> Arrays.stream(design.row(row))
                        .distinct()
                        .filter(column -> !rest.live().get(column))
                        .count()
                > 1;
        return rest.kernel().nullity() > fit.model().rowSpace(job).kernel().nullity()
                || Arrays.stream(faint).anyMatch(ambiguous);
    }
}
