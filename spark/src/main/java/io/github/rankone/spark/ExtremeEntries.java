package io.github.rankone.spark;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Anchor;
import io.github.rankone.internal.model.Columns;
import java.io.Serializable;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The entries that settle the factors' scale and the loss: the largest, the first zero and the first negative one. */
final class ExtremeEntries implements Serializable {
    private static final long serialVersionUID = 1L;

    final Block rows;
    final long nonZeros;

    private ExtremeEntries(Block among, Columns columns, long nonZeros) {
        int largest = among.count() == 0 ? -1 : Anchor.find(among.entries(columns), Job.unlimited(1));
        int zero = first(among, row -> among.values[row] == 0);
        int negative = first(among, row -> among.values[row] < 0);
        rows = among.select(IntStream.of(largest, zero, negative)
                .filter(row -> row >= 0)
                .sorted()
                .distinct()
                .toArray());
        this.nonZeros = nonZeros;
    }

    static ExtremeEntries of(Block block, Columns columns) {
        return new ExtremeEntries(block, columns, block.count() - block.rows(row -> block.values[row] == 0).length);
    }

    ExtremeEntries merge(ExtremeEntries later, Columns columns) {
        return new ExtremeEntries(rows.join(later.rows), columns, nonZeros + later.nonZeros);
    }

    private static int first(Block block, IntPredicate wanted) {
        return IntStream.range(0, block.count()).filter(wanted).findFirst().orElse(-1);
    }
}
