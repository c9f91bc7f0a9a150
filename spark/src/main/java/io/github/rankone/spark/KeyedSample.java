package io.github.rankone.spark;

import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;

/**
 * A sample of entries for the driver, each with a key. Merging keeps those with the least keys, and the first of those
 * that share one. Random keys thus give an even sample of any number of candidates, in one pass.
 */
final class KeyedSample implements Serializable {
    private static final long serialVersionUID = 1L;

    final Block rows;
    private final long[] keys;

    /** The largest error that the pass saw, picked or not. */
    final double residual;

    private KeyedSample(Block rows, long[] keys, double residual) {
        this.rows = rows;
        this.keys = keys;
        this.residual = residual;
    }

    static KeyedSample all(Block block, int[] rows) {
        return of(block, rows, block::position, Integer.MAX_VALUE);
    }

    static KeyedSample of(Block block, int[] rows, IntToLongFunction key, int limit) {
        long[] keys = Arrays.stream(rows).mapToLong(key).toArray();
        int[] kept = least(keys, limit);
        return new KeyedSample(block.select(Gather.of(rows, kept)), at(keys, kept), 0);
    }

    KeyedSample withResidual(double error) {
        return new KeyedSample(rows, keys, error);
    }

    static Blocks.Merge<KeyedSample> keeping(int limit) {
        return (earlier, later) -> {
            double residual = Math.max(earlier.residual, later.residual);
            if (later.keys.length == 0) {
                return earlier.withResidual(residual);
            }
            long[] keys = LongStream.concat(Arrays.stream(earlier.keys), Arrays.stream(later.keys))
                    .toArray();
            int[] kept = least(keys, limit);
            return new KeyedSample(earlier.rows.join(later.rows).select(kept), at(keys, kept), residual);
        };
    }

    /** A key that is not negative, and the same whenever the entry is met with this seed. */
    static long randomKey(Block block, int row, long seed) {
        return CellSet.mix(CellSet.mix(block.position(row)) + seed) >>> 1;
    }

    /** Where the least distinct keys first occur, ascending. */
    private static int[] least(long[] keys, int limit) {
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int distinct = 0;
        for (int i = 0; i < sorted.length && distinct < limit; i++) {
            if (distinct == 0 || sorted[i] != sorted[distinct - 1]) {
                sorted[distinct++] = sorted[i];
            }
        }
        BitSet taken = new BitSet();
        IntList kept = new IntList();
        for (int i = 0; i < keys.length; i++) {
            int rank = Arrays.binarySearch(sorted, 0, distinct, keys[i]);
            if (rank >= 0 && !taken.get(rank)) {
                taken.set(rank);
                kept.add(i);
            }
        }
        return kept.toArray();
    }

    private static long[] at(long[] keys, int[] places) {
        return Arrays.stream(places).mapToLong(place -> keys[place]).toArray();
    }
}
