package io.github.rankone.internal.fit;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.LogFactors;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Under squares, settles the labels whose values are too small to show in the loss. With the other factors held, the best
 * factor of a label is its own times 1 + Σ w·(y − μ)·μ / Σ w·μ², which may also change its sign. A label is settled when
 * that numerator is a negligible share of Σ w·(|y·μ| + μ²), a measure that no other label's size affects, or when its
 * factor has gone to 0 and would not grow again.
 */
final class LightLabels {
    private static final double SETTLED = 1e-7;

    private LightLabels() {}

    /** Sweeps over the modes until every label is settled; null if that takes more sweeps than these. */
    static @Nullable Solution settled(Solution start, int sweeps, Job job) {
        Solution fit = start;
        for (int sweep = 0; sweep < sweeps; sweep++) {
            LogFactors before = fit.point();
            fit = swept(fit, job);
            if (fit.point().equals(before)) {
                return fit;
            }
        }
        return null;
    }

    /** One sweep. It keeps the point itself if every label is settled. */
    static Solution swept(Solution start, Job job) {
        Solution fit = start;
        Columns columns = fit.model().columns();
        RowTerms terms = RowTerms.of(fit, job);
        for (int mode : columns.vectors()) {
            LogFactors next = moved(fit, terms, mode);
            if (next != null) {
                fit = fit.movedTo(next, Double.NaN);
                terms = RowTerms.of(fit, job);
            }
        }
        return fit;
    }

    /** Null if every label of the mode is settled. */
    private static @Nullable LogFactors moved(Solution fit, RowTerms terms, int mode) {
        Columns columns = fit.model().columns();
        double[] fitted = terms.byLabel(terms.curvatures());
        double[] products = new double[fit.data().count()];
        Arrays.setAll(products, row -> Math.sqrt(terms.squares()[row]) * Math.sqrt(terms.curvatures()[row]));
        double[] sizes = terms.byLabel(products);
        BitSet collapsed = terms.collapsedLabels();
        double[][] pulls = new double[2][fitted.length];
        for (int part = 0; part < terms.scores().length; part++) {
            fit.design(part).scatter(terms.scores()[part], 0, fit.data().count(), pulls[part]);
        }
        // Labels of one vector share rows, so each takes only its part of the step.
        int sharing = mode == 0 ? Columns.sharing(columns.structure(), columns.order()) : 1;
        double[] logs = fit.point().logs().clone();
        double[] turns = fit.point().turns().clone();
        boolean any = false;
        for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
            double pull = Math.hypot(pulls[0][column], pulls[1][column]);
            if (fitted[column] > Double.MIN_NORMAL
                    && pull
                            > (collapsed.get(column)
                                    ? 2 * fitted[column]
                                    : SETTLED * (sizes[column] + fitted[column]))) {
                double real = 1 + pulls[0][column] / fitted[column] / sharing;
                double imaginary = pulls[1][column] / fitted[column] / sharing;
                logs[column] += Math.log(Math.max(1e-12, Math.hypot(real, imaginary)));
                turns[column] = fit.data().isComplex()
                        ? turns[column] + Math.atan2(imaginary, real) / (2 * Math.PI)
                        : real < 0 ? 0.5 - turns[column] : turns[column];
                any = true;
            }
        }
        return any ? new LogFactors(logs, turns, fit.point().slopes()) : null;
    }
}
