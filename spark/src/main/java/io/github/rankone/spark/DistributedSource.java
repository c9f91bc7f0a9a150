package io.github.rankone.spark;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.algebraic.EntrySource;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.internal.result.Audit;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The entries on the executors, as the algebraic method samples and audits them. */
final class DistributedSource implements EntrySource {
    private final Blocks blocks;

    DistributedSource(Blocks blocks) {
        this.blocks = blocks;
    }

    @Override
    public Columns columns() {
        return blocks.columns();
    }

    /** Entries that are few enough to collect are solved without this source. */
    @Override
    public @Nullable Batch whole() {
        return null;
    }

    @Override
    public Batch sample(int size) {
        return blocks.observations(blocks.sample(size)).batch();
    }

    @Override
    public Audit audit(Completion completion, double tolerance, int limit) {
        Factors factors = completion.factors();
        Determinacy determinacy = completion.determinacy();
        KeyedSample found = blocks.reduce(
                block -> offenders(block, factors, determinacy, tolerance, limit), KeyedSample.keeping(limit));
        return new Audit(found.residual, blocks.observations(found.rows).batch());
    }

    private static KeyedSample offenders(
            Block block, Factors factors, Determinacy determinacy, double tolerance, int limit) {
        Entries entries = block.entries(factors.columns());
        FactorCheck check = new FactorCheck(entries, factors);
        IntList found = new IntList();
        double[] errors = new double[FactorCheck.BLOCK];
        double residual = 0;
        int worst = -1;
        for (int from = 0; from < block.count(); from += errors.length) {
            int count = Math.min(errors.length, block.count() - from);
            check.errors(from, count, errors);
            for (int i = 0, row = from; i < count; i++, row++) {
                if (errors[i] > residual) {
                    residual = errors[i];
                    worst = row;
                }
                // A non-zero entry with a dead column has an error of 1, so only a zero needs to be asked for that.
                boolean mayBeOpen = !determinacy.fixesLiveCells() || entries.isZero(row);
                if (errors[i] > tolerance
                        || (mayBeOpen && determinacy.status(entries.index(row)) != CellStatus.DETERMINED)) {
                    found.add(row);
                }
            }
        }
        // Each block's worst entry goes first, by the leading bits of its error.
        int first = residual > tolerance ? worst : -1;
        long rank = ~Double.doubleToLongBits(residual) & -1L << 24;
        IntToLongFunction key = row -> {
            long random = KeyedSample.randomKey(block, row, limit);
            return row == first ? rank | random >>> 39 : random;
        };
        return KeyedSample.of(block, found.toArray(), key, limit).withResidual(residual);
    }
}
