package io.github.rankone.spark;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.partitioned.Partitions;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** The passes of a fit, over the entries on the executors. */
final class BlockPartitions implements Partitions {
    private final Blocks blocks;
    private final @Nullable Pass<IntPredicate> kept;
    private final AtomicLong passes;
    private final long passLimit;
    private final Job job;

    BlockPartitions(Blocks blocks, long passLimit, Job job) {
        this(blocks, null, new AtomicLong(), passLimit, job);
    }

    private BlockPartitions(
            Blocks blocks, @Nullable Pass<IntPredicate> kept, AtomicLong passes, long passLimit, Job job) {
        this.blocks = blocks;
        this.kept = kept;
        this.passes = passes;
        this.passLimit = passLimit;
        this.job = job;
    }

    @Override
    public Columns columns() {
        return blocks.columns();
    }

    @Override
    public long count() {
        return blocks.count();
    }

    @Override
    public long nonZeros() {
        return blocks.nonZeros();
    }

    @Override
    public int ways() {
        return blocks.extremes().indices.length - columns().order();
    }

    @Override
    public Observations extremes() {
        return blocks.observations(blocks.extremes());
    }

    @Override
    public Partitions where(Pass<IntPredicate> test) {
        Pass<IntPredicate> earlier = kept;
        Pass<IntPredicate> both = earlier == null
                ? test
                : (rows, design) -> earlier.apply(rows, design).and(test.apply(rows, design));
        return new BlockPartitions(blocks, both, passes, passLimit, job);
    }

    @Override
    public double[] sum(Pass<double[]> pass) {
        if (passes.incrementAndGet() > passLimit) {
            throw new LimitException("the fit did not converge in " + passLimit
                    + " passes, so the pattern is too thin for" + " the distributed solver; raise " + Limits.PASSES);
        }
        job.progress("fitting, pass " + passes);
        return blocks.sum(onKeptRows(pass));
    }

    @Override
    public double[] squaresByCluster(int[] ways, int size, Pass<double[][]> vectors) {
        job.progress("summing by cluster");
        return blocks.squaresByKey(
                onKeptRows((rows, design) -> ClusterSquares.totals(rows, ways, vectors.apply(rows, design))), size);
    }

    private <T> Blocks.Task<T> onKeptRows(Pass<T> pass) {
        Columns columns = columns();
        Pass<IntPredicate> test = kept;
        return block -> {
            Observations all = block.observations(columns);
            Observations rows = test == null ? all : all.where(test.apply(all, block.design(columns)));
            return pass.apply(rows, Design.of(rows.entries(), columns));
        };
    }

    @Override
    public Observations sample(long size) {
        return blocks.observations(blocks.sample(size));
    }

    @Override
    public Observations firstOfEachKind(Pass<IntToLongFunction> kinds, int limit) {
        Columns columns = columns();
        KeyedSample found = blocks.reduce(
                block -> {
                    IntToLongFunction kind = kinds.apply(block.observations(columns), block.design(columns));
                    int[] rows = block.rows(row -> kind.applyAsLong(row) != 0);
                    return KeyedSample.of(block, rows, row -> CellSet.mix(kind.applyAsLong(row)), limit);
                },
                KeyedSample.keeping(limit));
        return blocks.observations(found.rows);
    }
}
