package io.github.rankone.internal.model;

/** The weighted mean of each cell's entries, in a hash table that points to the cell's first entry. */
public final class CellMeans {

    private final Entries entries;

    /** One more than the position of a cell's first entry; 0 where the slot is empty. */
    private final int[] slots;

    private final double[] means;

    /** The rows must all have a weight. */
    public CellMeans(Observations rows) {
        entries = rows.entries();
        slots = new int[(int) Math.min(Integer.MAX_VALUE - 8, 2L * rows.count() + 1)];
        means = new double[rows.count()];
        double[] weights = new double[rows.count()];
        for (int row = 0; row < rows.count(); row++) {
            int slot = slotOf(entries.index(row));
            slots[slot] = slots[slot] == 0 ? row + 1 : slots[slot];
            int first = slots[slot] - 1;
            weights[first] += rows.weight(row);
            double share = rows.weight(row) / weights[first];
            means[first] = means[first] == rows.value(row)
                    ? means[first]
                    : (1 - share) * means[first] + share * rows.value(row);
        }
    }

    /** NaN if the cell has no entry. */
    public double mean(int[] index) {
        int first = slots[slotOf(index)] - 1;
        return first < 0 ? Double.NaN : means[first];
    }

    private int slotOf(int[] index) {
        int slot = Math.floorMod(CellSet.hash(index), slots.length);
        while (slots[slot] != 0 && !isAt(slots[slot] - 1, index)) {
            slot = slot + 1 == slots.length ? 0 : slot + 1;
        }
        return slot;
    }

    private boolean isAt(int position, int[] index) {
        for (int mode = 0; mode < index.length; mode++) {
            if (entries.indices(mode)[position] != index[mode]) {
                return false;
            }
        }
        return true;
    }
}
