package io.github.rankone.internal.model;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;

/** Picks the items with the highest scores, without sorting them all. */
public final class Ranking {
    private Ranking() {}

    /** At most {@code wanted} of the items 0…count − 1 with a positive score, highest first, earlier among equals. */
    public static int[] top(int count, int wanted, IntToDoubleFunction score) {
        Comparator<Integer> weakestFirst =
                Comparator.<Integer>comparingDouble(score::applyAsDouble).thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> kept = new PriorityQueue<>(weakestFirst);
        double threshold = 0;
        for (int item = 0; item < count && wanted > 0; item++) {
            if (score.applyAsDouble(item) > threshold) {
                kept.add(item);
                if (kept.size() > wanted) {
                    kept.remove();
                    threshold = score.applyAsDouble(kept.element());
                }
            }
        }
        int[] top = new int[kept.size()];
        for (int i = top.length - 1; i >= 0; i--) {
            top[i] = kept.remove();
        }
        return top;
    }
}
