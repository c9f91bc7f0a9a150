package io.github.rankone.internal.model;

/** A set of cells, held as 64-bit fingerprints, so that a cell costs about 12 bytes at any order. */
public final class CellSet {
    private final long[] slots;
    private final boolean symmetric;
    private int size;

    /** Room for this many cells. If symmetric, the permutations of a cell are one. */
    public CellSet(int capacity, boolean symmetric) {
        this.symmetric = symmetric;
        slots = new long[(int) Math.min(capacity * 3L / 2 + 2, Integer.MAX_VALUE - 8)];
    }

    /** Whether the cell is new. */
    public boolean add(int[] cell) {
        long fingerprint = fingerprint(cell);
        int slot = slot(fingerprint);
        boolean added = slots[slot] == 0;
        slots[slot] = fingerprint;
        size += added ? 1 : 0;
        return added;
    }

    public boolean contains(int[] cell) {
        return slots[slot(fingerprint(cell))] != 0;
    }

    public int size() {
        return size;
    }

    private int slot(long fingerprint) {
        int slot = (int) (((fingerprint >>> 32) * slots.length) >>> 32);
        while (slots[slot] != 0 && slots[slot] != fingerprint) {
            slot = slot + 1 == slots.length ? 0 : slot + 1;
        }
        return slot;
    }

    private long fingerprint(int[] cell) {
        long hash = symmetric ? 0 : hash(cell);
        for (int mode = 0; symmetric && mode < cell.length; mode++) {
            hash += mix(cell[mode]);
        }
        return hash == 0 ? 1 : hash;
    }

    public static long hash(int[] cell) {
        long hash = 0;
        for (int index : cell) {
            hash = mix(hash + index);
        }
        return hash;
    }

    /** SplitMix64's step: any change of the input changes half of the output. */
    public static long mix(long value) {
        long mixed = value + 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
