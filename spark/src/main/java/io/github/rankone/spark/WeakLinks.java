package io.github.rankone.spark;

import io.github.rankone.Loss;
import io.github.rankone.internal.fit.LocalObjective;
import io.github.rankone.internal.fit.Observations;
import io.github.rankone.internal.fit.Point;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.model.Columns;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Looks for an error that sums over many entries hide: where few entries link large groups of labels, one group can be
 * off against another while the descent is nearly 0. The skeleton holds such links and little else, so a Newton step
 * with its Hessian shows them.
 */
final class WeakLinks {
    /** A change of log μ that does not matter. */
    private static final double SMALL = 1e-6;

    /** On a well-linked pattern, a whole step is within this factor of the largest that one label would take alone. */
    private static final double SPREAD = 300;

    private WeakLinks() {}

    /** The descent is that of all entries at the point. */
    static boolean areOff(Loss loss, Observations skeleton, Columns columns, Point point, double[] descent, Job job) {
        Design design = Design.of(skeleton.entries(), columns);
        LocalObjective objective = new LocalObjective(loss, skeleton, design, job);
        objective.evaluate(point, new double[descent.length]);
        NormalMatrix hessian = objective.curvature();
        double[] diagonal = hessian.diagonal();
        double alone = IntStream.range(0, diagonal.length)
                .filter(column -> diagonal[column] > 0)
                .mapToDouble(column -> Math.abs(descent[column]) / diagonal[column])
                .max()
                .orElse(0);
        double[] step = new double[descent.length];
        double enough = SMALL / 10 * Math.sqrt(Arrays.stream(diagonal).sum()) / (design.rows() + 1);
        new ConjugateGradients(hessian, diagonal, null, job).solve(descent, step, enough, 1e-6);
        return IntStream.range(0, design.rows())
                .anyMatch(row -> Math.abs(design.dot(row, step)) > Math.max(SMALL, SPREAD * alone));
    }
}
