package io.github.rankone.internal.linear;

import io.github.rankone.internal.model.IntList;

/** A vector that is summed item by item, and emptied in the time of the places that were touched. Not thread-safe. */
public final class SparseSum {
    private final double[] items;
    private final boolean[] touched;
    private final IntList places = new IntList();

    public SparseSum(int size) {
        items = new double[size];
        touched = new boolean[size];
    }

    public void add(int place, double amount) {
        items[place] += amount;
        if (!touched[place]) {
            touched[place] = true;
            places.add(place);
        }
    }

    /** In the order in which they were first touched. */
    public int[] places() {
        return places.toArray();
    }

    /** The items at those places, which are then 0 again. */
    public double[] drain() {
        double[] sums = new double[places.size()];
        for (int at = 0; at < sums.length; at++) {
            sums[at] = items[places.get(at)];
            items[places.get(at)] = 0;
            touched[places.get(at)] = false;
        }
        places.clear();
        return sums;
    }
}
