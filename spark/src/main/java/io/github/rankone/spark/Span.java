package io.github.rankone.spark;

import io.github.rankone.Loss;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.fit.Structure;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Columns;
import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The row space of some entries, for the executors to hold other rows against.
 *
 * @param kernel a random kernel vector modulo the prime; null if the rows fix every cell of live columns
 * @param signKernel random kernel vectors over GF(2); null if they would decide nothing, or signs do not matter
 */
record Span(BitSet live, long @Nullable [] kernel, long @Nullable [] signKernel) implements Serializable {
    static Span of(Structure structure, Loss loss) {
        return new Span(
                structure.live(),
                structure.kernel().vector(),
                loss == Loss.LOG ? structure.kernel().signVectors() : null);
    }

    boolean holdsEverything(Columns columns) {
        return kernel == null && signKernel == null && live.cardinality() == columns.count();
    }

    /** 0 for a row in the span, and the same for two rows that differ by such rows; otherwise as good as random. */
    long remainder(Design design, int row) {
        long sum = 0;
        long parity = 0;
        for (int slot = 0; slot < design.width(); slot++) {
            int column = design.column(row, slot);
            long term = !live.get(column) ? CellSet.mix(column + 1L) >>> 4 : kernel == null ? 0 : kernel[column];
            sum = FiniteField.PRIME.add(sum, term);
            parity ^= signKernel == null ? 0 : signKernel[column];
        }
        return sum ^ parity;
    }

    /** A block without the zeros outside the span. Once that is the span of the fitted rows, these are the separated ones. */
    Block fitted(Block block, Columns columns) {
        Design design = block.design(columns);
        int[] rows = block.rows(row -> block.values[row] != 0 || remainder(design, row) == 0);
        return rows.length == block.count() ? block : block.select(rows);
    }
}
