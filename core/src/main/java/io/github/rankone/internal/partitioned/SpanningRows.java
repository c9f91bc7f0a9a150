package io.github.rankone.internal.partitioned;

import io.github.rankone.LimitException;
import io.github.rankone.internal.covariate.CovariateSpace;
import io.github.rankone.internal.covariate.Regressors;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.RowSpace;
import java.io.Serializable;

/**
 * Finds the <i>skeleton</i>: non-zero rows that span every non-zero row with its covariates, and one zero of each kind outside their span.
 * What the data determine, and which zeros are separated, depends on nothing else.
 */
final class SpanningRows {
    private SpanningRows() {}

    /** What some rows span. */
    record Span(RowSpace labels, CovariateSpace covariates) implements Serializable {
        /** 0 for a row within it, and the same for rows that differ by such rows. */
        long remainder(Observations rows, Design design, int row, boolean withSigns) {
            return labels.remainder(design, row, withSigns) ^ covariates.remainder(rows, design, row);
        }
    }

    static Observations find(Partitions all, boolean withSigns, Job job) {
        Columns columns = all.columns();
        job.progress("sampling the entries");
        Observations sample = all.sample(RowSpace.sampleSize(columns.count()));
        Observations rows = sample.where(row -> sample.value(row) != 0);
        while (true) {
            requireRoom(rows.count(), columns);
            Design design = Design.of(rows.entries(), columns);
            Span span = new Span(
                    RowSpace.of(design, columns.rescalings(), job),
                    Regressors.of(rows, design, job).space());
            if (span.labels.spansEverything(columns.count(), withSigns)
                    && span.covariates.dependences().isEmpty()) {
                return rows;
            }
            job.progress("checking every entry");
            Observations missed =
                    outside(all, span, withSigns, false, Math.max(RowSpace.SMALLEST_SAMPLE, rows.count()));
            if (missed.count() == 0) {
                return all.nonZeros() == all.count() ? rows : rows.join(zeros(all, span, rows.count()));
            }
            rows = rows.join(missed);
        }
    }

    private static Observations zeros(Partitions all, Span span, int taken) {
        // This many may arrive from each of several partitions at once.
        int limit = (int) Math.min(
                Entries.MAX_COUNT / 4,
                Runtime.getRuntime().maxMemory() / (2000 + 200L * all.columns().order()));
        Observations zeros = outside(all, span, false, true, limit);
        if (zeros.count() == limit) {
            throw new LimitException(
                    "the zeros that may be separated are of too many kinds for the driver; drop the labels"
                            + " that have only zeros");
        }
        requireRoom(taken + zeros.count(), all.columns());
        return zeros;
    }

    /** One zero, or one non-zero row, of each kind outside the span. */
    private static Observations outside(Partitions all, Span span, boolean withSigns, boolean zero, int limit) {
        return all.firstOfEachKind(
                (rows, design) ->
                        row -> (rows.value(row) == 0) == zero ? span.remainder(rows, design, row, withSigns) : 0,
                limit);
    }

    private static void requireRoom(int rows, Columns columns) {
        if ((12.0 * columns.order() + 70) * rows + 150.0 * columns.count()
                > 0.9 * Runtime.getRuntime().maxMemory()) {
            throw new LimitException(
                    "the pattern is too thin: the entries that link its labels do not fit on the driver");
        }
    }
}
