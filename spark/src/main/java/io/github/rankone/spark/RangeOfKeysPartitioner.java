package io.github.rankone.spark;

import org.apache.spark.Partitioner;

/** Cuts the keys 0…count − 1 into equal runs, so that sorted partitions keep the order of the whole. */
final class RangeOfKeysPartitioner extends Partitioner {
    private static final long serialVersionUID = 1L;

    private final long count;
    private final int parts;

    RangeOfKeysPartitioner(long count, int parts) {
        this.count = count;
        this.parts = parts;
    }

    @Override
    public int numPartitions() {
        return parts;
    }

    @Override
    public int getPartition(Object key) {
        return (int) Math.min(parts - 1, (Long) key * parts / count);
    }
}
