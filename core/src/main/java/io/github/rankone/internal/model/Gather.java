package io.github.rankone.internal.model;

/** Picks the items of an array at given positions. */
public final class Gather {
    private Gather() {}

    public static int[] of(int[] items, int[] positions) {
        int[] chosen = new int[positions.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = items[positions[i]];
        }
        return chosen;
    }

    public static double[] of(double[] items, int[] positions) {
        double[] chosen = new double[positions.length];
        for (int i = 0; i < chosen.length; i++) {
            chosen[i] = items[positions[i]];
        }
        return chosen;
    }
}
