package io.github.rankone.internal.fit;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.RowSpace;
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

    private WeakLinks() {}

    /**
     * A row is faint if its curvature is below this share of every one of its labels'. The other rows must determine as
     * much as all do, but for labels whose factor is 0.
     */
    static boolean exist(Solution fit, double faintShare, Job job) {
        Design design = fit.design();
        Observations data = fit.data();
        if (data.weights() == null && fit.family().hasRelativeErrors()) {
            return false;
        }
        double[] curvature = new double[data.count()];
        double[] diagonal = new double[design.columns()];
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
        new Passes(design, job).scatter(fit.point().logs(), measure, diagonal);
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
