package io.github.rankone.spark;

import io.github.rankone.Loss;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.fit.Structure;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;

/**
 * Finds a few entries that have the structure of all: non-zero ones that span every non-zero entry, and one zero of each
 * kind outside their span. What the data determine, and which zeros are separated, depends on nothing else.
 */
final class Skeleton {
    private Skeleton() {}

    static long sampleSize(Columns columns) {
        return Algebraic.sampleSize(columns.count());
    }

    static Block find(Blocks blocks, Loss loss, Job job) {
        Columns columns = blocks.columns();
        job.progress("sampling the entries");
        Block sample = blocks.sample(sampleSize(columns));
        Block rows = sample.select(sample.rows(row -> sample.values[row] != 0));
        while (true) {
            requireRoom(rows.count(), columns);
            Span span = Span.of(Structure.of(rows.design(columns), columns.rescalings(), job), loss);
            if (span.holdsEverything(columns)) {
                return rows;
            }
            job.progress("checking every entry");
            Block missed = outside(blocks, span, false, Math.max(Algebraic.SMALLEST_SAMPLE, rows.count()));
            if (missed.count() == 0) {
                return blocks.nonZeros() == blocks.count() ? rows : rows.join(zeros(blocks, span, rows.count()));
            }
            rows = rows.join(missed);
        }
    }

    private static Block zeros(Blocks blocks, Span span, int taken) {
        // The driver is sent this many from each of several partitions at once.
        int limit = (int) Math.min(
                Entries.MAX_COUNT / 4,
                Runtime.getRuntime().maxMemory()
                        / (2000 + 200L * blocks.columns().order()));
        Block zeros = outside(blocks, span, true, limit);
        if (zeros.count() == limit) {
            throw new LimitException(
                    "the zeros that may be separated are of too many kinds for the driver; drop the labels"
                            + " that have only zeros, or raise --driver-memory");
        }
        requireRoom(taken + zeros.count(), blocks.columns());
        return zeros;
    }

    /** One zero, or one non-zero entry, of each kind outside the span. */
    private static Block outside(Blocks blocks, Span span, boolean zero, int limit) {
        Columns columns = blocks.columns();
        return blocks.reduce(
                        block -> {
                            Design design = block.design(columns);
                            int[] rows = block.rows(
                                    row -> (block.values[row] == 0) == zero && span.remainder(design, row) != 0);
                            return Picks.of(block, rows, row -> CellSet.mix(span.remainder(design, row)), limit);
                        },
                        Picks.keeping(limit))
                .rows;
    }

    private static void requireRoom(int rows, Columns columns) {
        if ((12.0 * columns.order() + 70) * rows + 150.0 * columns.count()
                > 0.9 * Runtime.getRuntime().maxMemory()) {
            throw new LimitException(
                    "the pattern is too thin: the entries that link its labels do not fit on the driver;"
                            + " raise --driver-memory");
        }
    }
}
