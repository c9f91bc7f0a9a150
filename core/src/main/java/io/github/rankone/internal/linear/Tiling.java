package io.github.rankone.internal.linear;

import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An order of the entries in which passes stay in the cache once the factors outgrow it: by tiles of the second and the
 * third mode, and within a tile by the first, which is then read as a stream.
 */
public final class Tiling {
    /** Two vectors over two tiles of this many indices fill half a megabyte. */
    private static final int TILE_BITS = 14;

    private static final int BUCKET_BITS = 15;
    private static final int CACHED_COLUMNS = 50_000;

    private Tiling() {}

    /** Null where the factors fit in the cache anyway, or the heap has no room for a second copy of the entries. */
    public static int @Nullable [] order(Entries entries, Columns columns) {
        if (columns.count() < CACHED_COLUMNS || entries.count() < columns.count() || !hasRoom(entries)) {
            return null;
        }
        int[] keys = new int[entries.count()];
        int bits = 0;
        for (int mode = Math.min(entries.order(), 3) - 1; mode >= 0; mode--) {
            int length = Integer.SIZE - Integer.numberOfLeadingZeros(entries.size(mode) - 1);
            int kept = mode == 0
                    ? Math.min(length, BUCKET_BITS - bits)
                    : Math.max(0, Math.min(length - TILE_BITS, BUCKET_BITS / 2 - 1));
            int[] indices = entries.indices(mode);
            for (int entry = 0; entry < keys.length; entry++) {
                keys[entry] = (keys[entry] << kept) | (indices[entry] >> (length - kept));
            }
            bits += kept;
        }
        return countingSort(keys, 1 << bits);
    }

    /** For a fit: by the labels of a mode that can be absorbed, if there is one. Null if the order is to stay. */
    public static int @Nullable [] orderOfFit(Entries entries, Columns columns) {
        Design design = Design.of(entries, columns);
        int slot = Runs.dominant(design);
        if (slot < 0) {
            return order(entries, columns);
        }
        return Runs.isSorted(design, slot) || !hasRoom(entries)
                ? null
                : countingSort(Arrays.copyOf(design.term(slot).levels(), entries.count()), design.blockWidth(slot));
    }

    private static boolean hasRoom(Entries entries) {
        return (16.0 * entries.order() + 60) * entries.count()
                <= 0.8 * Runtime.getRuntime().maxMemory();
    }

    private static int[] countingSort(int[] keys, int buckets) {
        int[] next = new int[buckets + 1];
        for (int key : keys) {
            next[key + 1]++;
        }
        for (int bucket = 0; bucket < buckets; bucket++) {
            next[bucket + 1] += next[bucket];
        }
        int[] order = new int[keys.length];
        for (int entry = 0; entry < keys.length; entry++) {
            order[next[keys[entry]]++] = entry;
        }
        return order;
    }
}
