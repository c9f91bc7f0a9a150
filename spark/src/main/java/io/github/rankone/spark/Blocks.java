package io.github.rankone.spark;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Anchor;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * All entries, on the executors, and the passes over them. A pass merges its parts in the order of the entries, so a
 * task that is run again, or elsewhere, changes no digit of the answer.
 */
final class Blocks implements AutoCloseable {
    /** What a pass makes of one block. It runs on many threads at once. */
    interface Task<T> extends Serializable {
        T apply(Block block);
    }

    /** Merges what earlier and later entries gave. It may change and return the first. */
    interface Merge<T> extends Serializable {
        T apply(T earlier, T later);
    }

    /** The most results that are merged in one place. */
    private static final int FAN_IN = 16;

    /** The driver's heap that one result may take for each column, which is most when it holds picked entries. */
    private static final long RESULT_BYTES = 2000;

    private final JavaRDD<Block> blocks;
    private final Dictionary dictionary;
    private final Columns columns;
    private final long count;
    private final long checksum;
    private final Job job;
    private final Block extremes;
    private final long nonZeros;

    /** Stores the blocks, by a first pass over them. */
    Blocks(JavaRDD<Block> blocks, Dictionary dictionary, long count, long checksum, Job job) {
        this.blocks = blocks.persist(StorageLevel.MEMORY_AND_DISK());
        this.dictionary = dictionary;
        this.count = count;
        this.checksum = checksum;
        this.job = job;
        columns = dictionary.columns();
        Columns shared = columns;
        ExtremeEntries found = null;
        try {
            found = reduce(block -> ExtremeEntries.of(block, shared), (earlier, later) -> earlier.merge(later, shared));
        } finally {
            if (found == null) {
                blocks.unpersist(false);
            }
        }
        extremes = found.rows;
        nonZeros = found.nonZeros;
    }

    Dictionary dictionary() {
        return dictionary;
    }

    Columns columns() {
        return columns;
    }

    long count() {
        return count;
    }

    long nonZeros() {
        return nonZeros;
    }

    /** The largest entry, and the first zero and the first negative one if there are any. */
    Block extremes() {
        return extremes;
    }

    /** One pass. Throws {@link LimitException} if the rows are no longer those that were first read. */
    <T> T reduce(Task<T> task, Merge<T> merge) {
        job.checkpoint();
        Broadcast<BroadcastBytes<Task<T>>> shared = BroadcastBytes.send(task, blocks.context());
        try {
            JavaPairRDD<Long, Partial<T>> partials = JavaPairRDD.fromJavaRDD(blocks.mapPartitionsWithIndex(
                    (part, own) -> {
                        Partial<T> partial = new Partial<>();
                        own.forEachRemaining(
                                block -> partial.add(shared.value().open().apply(block), block.checksum, merge));
                        return List.of(new Tuple2<>((long) part, partial)).iterator();
                    },
                    false));
            // A tree, since the driver could not hold a vector from each of thousands of partitions.
            for (int parts = partials.getNumPartitions(); parts > driverFanIn(); parts = partials.getNumPartitions()) {
                partials = JavaPairRDD.fromJavaRDD(partials.repartitionAndSortWithinPartitions(
                                new RangeOfKeysPartitioner(parts, (parts + FAN_IN - 1) / FAN_IN))
                        .values()
                        .mapPartitionsWithIndex(
                                (part, own) -> List.of(new Tuple2<>((long) part, Partial.of(own, merge)))
                                        .iterator(),
                                false));
            }
            Partial<T> whole = Partial.of(partials.values().collect().iterator(), merge);
            if (whole.checksum != checksum) {
                throw changed();
            }
            return Objects.requireNonNull(whole.value);
        } finally {
            shared.destroy();
        }
    }

    private long driverFanIn() {
        return Math.max(1, Math.min(FAN_IN, Runtime.getRuntime().maxMemory() / (RESULT_BYTES * columns.count())));
    }

    /** One pass that adds up vectors of equal length. */
    double[] sum(Task<double[]> task) {
        return reduce(task, Blocks::add);
    }

    /**
     * Adds up the vectors that the blocks give for each key, and returns the sum of those totals' outer products and then the
     * number of keys. The keys may be as many as the entries, so they meet on the executors, in the order of the entries.
     */
    double[] squaresByKey(Task<Map<Long, double[]>> task, int size) {
        job.checkpoint();
        Broadcast<BroadcastBytes<Task<Map<Long, double[]>>>> shared = BroadcastBytes.send(task, blocks.context());
        try {
            return blocks
                    .flatMapToPair(block -> shared.value().open().apply(block).entrySet().stream()
                            .map(total -> new Tuple2<>(total.getKey(), new Tuple2<>(block.start, total.getValue())))
                            .iterator())
                    .repartitionAndSortWithinPartitions(new HashPartitioner(blocks.getNumPartitions()))
                    .mapPartitions(
                            totals -> List.of(ClusterSquares.of(totals, size)).iterator())
                    .collect()
                    .stream()
                    .reduce(Blocks::add)
                    .orElseThrow();
        } finally {
            shared.destroy();
        }
    }

    private static double[] add(double[] earlier, double[] later) {
        Arrays.setAll(earlier, i -> earlier[i] + later[i]);
        return earlier;
    }

    /** All entries, in their order. */
    Observations collect() {
        Block whole = Block.join(blocks.collect());
        if (whole.checksum != checksum) {
            throw changed();
        }
        return whole.observations(columns);
    }

    private static LimitException changed() {
        return new LimitException("the rows changed when Spark computed them again; write them to a file first");
    }

    /** Entries on the driver in the terms of the core, whose positions are ints: beyond those, only their order is kept. */
    Observations observations(Block some) {
        long divisor = count / Integer.MAX_VALUE + 1;
        int[] positions = IntStream.range(0, some.count())
                .map(row -> (int) (some.position(row) / divisor))
                .toArray();
        return some.observations(columns).on(new Batch(some.entries(columns), positions));
    }

    /** About this many non-zero entries, spread evenly, and the largest entry. */
    Block sample(long size) {
        double share = (double) size / Math.max(1, nonZeros);
        long largest = extremes.position(Anchor.find(extremes.entries(columns), job));
        return reduce(
                        block -> KeyedSample.all(
                                block,
                                block.rows(row -> block.position(row) == largest
                                        || (block.values[row] != 0
                                                && KeyedSample.randomKey(block, row, 1) * 0x1p-63 < share))),
                        KeyedSample.keeping(Integer.MAX_VALUE))
                .rows;
    }

    @Override
    public void close() {
        blocks.unpersist(false);
    }

    /** The merged results of some consecutive blocks; without a value if there are none. */
    private static final class Partial<T> implements Serializable {
        private static final long serialVersionUID = 1L;

        private @Nullable T value;
        private long checksum;

        static <T> Partial<T> of(Iterator<Partial<T>> parts, Merge<T> merge) {
            Partial<T> whole = new Partial<>();
            parts.forEachRemaining(part -> whole.add(part.value, part.checksum, merge));
            return whole;
        }

        void add(@Nullable T later, long laterChecksum, Merge<T> merge) {
            if (later != null) {
                value = value == null ? later : merge.apply(value, later);
            }
            checksum += laterChecksum;
        }
    }
}
