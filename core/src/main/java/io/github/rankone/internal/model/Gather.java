package io.github.rankone.internal.model;

import java.util.SplittableRandom;

/** Picks the items of an array at given positions. */
public final class Gather {
    private Gather() {}

    /** The positions 0…count − 1 in random order. */
    public static int[] permutation(int count, SplittableRandom random) {
        int[] positions = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            positions[i] = positions[other];
            positions[other] = i;
        }
        return positions;
    }

    /** One position from each of {@code size} equal stretches of 0…count − 1, the same on every call. */
    public static int[] spread(int count, int size) {
        int[] positions = new int[size];
        double stretch = (double) count / size;
        for (int i = 0; i < size; i++) {
            positions[i] = Math.min(count - 1, (int) ((i + (CellSet.mix(i) >>> 11) * 0x1p-53) * stretch));
        }
        return positions;
    }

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
