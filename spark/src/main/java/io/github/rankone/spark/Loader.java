package io.github.rankone.spark;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.internal.table.CellSpace;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Reads the rows once, and leaves them on the executors as blocks with their final indices, evenly spread. */
final class Loader {
    /** A block's work should outweigh that on a vector of the factors' size. */
    private static final int ROWS_PER_COLUMN = 4;

    private static final int LARGEST_BLOCK = 1 << 22;

    private Loader() {}

    /** Throws IllegalArgumentException for a bad row or no entries, and {@link LimitException} for too many labels. */
    static Blocks load(SparkTensor tensor, Limits limits, Job job) {
        job.progress("reading the rows");
        RowLayout layout = tensor.layout();
        long labelLimit = limits.labels();
        JavaRDD<RawBlock> raw = tensor.selected()
                .mapPartitions(rows -> new Packer(rows, layout, labelLimit))
                .persist(StorageLevel.MEMORY_AND_DISK());
        try {
            List<Census> census = raw.mapPartitions(
                            blocks -> List.of(new Census(blocks)).iterator())
                    .collect();
            long[] starts = new long[census.size() + 1];
            for (int part = 0; part < census.size(); part++) {
                if (census.get(part).problem != null) {
                    throw new IllegalArgumentException(census.get(part).problem);
                }
                starts[part + 1] = starts[part] + census.get(part).count;
            }
            job.progress("numbering the labels");
            Dictionary dictionary = Dictionary.collect(raw, layout, labelLimit);

            long count = starts[census.size()];
            if (count == 0) {
                throw new IllegalArgumentException("no row has a value"
                        + (layout.weighted() || layout.exposed() ? " with a positive weight and exposure" : ""));
            }
            new CellSpace(dictionary.modes()).columns().forEach(column -> tensor.labelCheck.accept(column.labels()));
            Broadcast<BroadcastBytes<Dictionary>> shared = BroadcastBytes.send(dictionary, raw.context());
            JavaRDD<Block> numbered = raw.mapPartitionsWithIndex(
                    (part, blocks) -> renumbered(blocks, shared.value().open(), starts[part], layout.labelFields()),
                    false);
            int blockRows = (int) Math.min(
                    LARGEST_BLOCK,
                    Math.max(
                            Packer.BLOCK_ROWS,
                            (long) ROWS_PER_COLUMN * dictionary.columns().count()));
            long largest = census.stream().mapToLong(part -> part.count).max().orElseThrow();
            JavaRDD<Block> blocks =
                    balanced(numbered, count, largest, blockRows).mapPartitions(small -> joined(small, blockRows));
            long checksum = census.stream().mapToLong(part -> part.checksum).sum();
            return new Blocks(blocks, dictionary, count, checksum, job);
        } finally {
            raw.unpersist(false);
        }
    }

    private static Iterator<Block> renumbered(Iterator<RawBlock> blocks, Dictionary dictionary, long start, int order) {
        IntList[] finalIndex = Stream.generate(IntList::new).limit(order).toArray(IntList[]::new);
        return drain(blocks, () -> {
            RawBlock raw = blocks.next();
            Block block = raw.block;
            int[][] indices = new int[order][];
            for (int mode = 0; mode < order; mode++) {
                for (String label : raw.newLabels[mode]) {
                    // Only rows that changed since they were first read have an unknown label, and the checksum tells.
                    finalIndex[mode].add(Math.max(0, dictionary.indexOf(mode, label)));
                }
                indices[mode] = Arrays.stream(block.indices[mode])
                        .map(finalIndex[mode]::get)
                        .toArray();
            }
            return new Block(
                    indices,
                    block.values,
                    block.weights,
                    block.exposure,
                    block.covariates,
                    start + block.start,
                    null,
                    block.checksum);
        });
    }

    /** Cuts the entries into equal stretches if one partition would hold up every pass, or most are nearly empty. */
    private static JavaRDD<Block> balanced(JavaRDD<Block> blocks, long count, long largest, int blockRows) {
        int cores = blocks.context().defaultParallelism();
        int given = blocks.getNumPartitions();
        int parts = (int) Math.max(cores, Math.min(count / blockRows, Math.max(given, cores)));
        boolean skewed = largest > 1.5 * count / parts + Packer.BLOCK_ROWS;
        if (!skewed && given <= 4L * parts) {
            return blocks;
        }
        return blocks.mapToPair(block -> new Tuple2<>(block.start, block))
                .repartitionAndSortWithinPartitions(new RangeOfKeysPartitioner(count, parts))
                .values();
    }

    private static Iterator<Block> joined(Iterator<Block> blocks, int blockRows) {
        return drain(blocks, () -> {
            List<Block> parts = new ArrayList<>();
            for (int rows = 0;
                    rows < blockRows && blocks.hasNext();
                    rows += parts.get(parts.size() - 1).count()) {
                parts.add(blocks.next());
            }
            return Block.join(parts);
        });
    }

    /** Makes blocks on demand while the source lasts, so that a partition need not fit in memory. */
    private static Iterator<Block> drain(Iterator<?> source, Supplier<Block> maker) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return source.hasNext();
            }

            @Override
            public Block next() {
                return maker.get();
            }
        };
    }

    /** What one partition holds. */
    private static final class Census implements Serializable {
        private static final long serialVersionUID = 1L;

        private long count;
        private long checksum;
        private @Nullable String problem;

        Census(Iterator<RawBlock> blocks) {
            while (blocks.hasNext()) {
                RawBlock raw = blocks.next();
                count += raw.block.count();
                checksum += raw.block.checksum;
                problem = raw.problem;
            }
        }
    }
}
