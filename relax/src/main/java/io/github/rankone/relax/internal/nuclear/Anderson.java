package io.github.rankone.relax.internal.nuclear;

import io.github.rankone.relax.internal.dense.Dense;
import io.github.rankone.relax.internal.dense.Vectors;
import java.util.Arrays;

/** Anderson acceleration of a fixed-point iteration: the next point mixes the last few images to cancel their steps. */
final class Anderson {
    static final int MEMORY = 8;

    private static final double REGULARISATION = 1e-10;

    private final double[][] imageChanges = new double[MEMORY][];
    private final double[][] stepChanges = new double[MEMORY][];
    private final double[][] products = new double[MEMORY][MEMORY];
    private final double[] lastImage;
    private final double[] lastStep;
    private int seen;

    Anderson(int length) {
        Arrays.setAll(imageChanges, slot -> new double[length]);
        Arrays.setAll(stepChanges, slot -> new double[length]);
        lastImage = new double[length];
        lastStep = new double[length];
    }

    /** Replaces the point by the next one, where the plain iteration would add the step. */
    void advance(double[] point, double[] step) {
        Vectors.add(1, step, point);
        int count = Math.min(seen, MEMORY);
        if (seen > 0) {
            int slot = (seen - 1) % MEMORY;
            Vectors.sum(point, -1, lastImage, imageChanges[slot]);
            Vectors.sum(step, -1, lastStep, stepChanges[slot]);
            for (int other = 0; other < count; other++) {
                products[slot][other] = Vectors.dot(stepChanges[slot], stepChanges[other]);
                products[other][slot] = products[slot][other];
            }
        }
        seen++;
        System.arraycopy(point, 0, lastImage, 0, point.length);
        System.arraycopy(step, 0, lastStep, 0, step.length);
        double[] mixture = mixture(step, count);
        for (int slot = 0; slot < mixture.length; slot++) {
            Vectors.add(-mixture[slot], imageChanges[slot], point);
        }
    }

    /** Whether the last point was a mixture and not the plain iteration's. */
    boolean hasMixed() {
        return seen > 1;
    }

    /** Goes back to the point that the plain iteration would have taken, and forgets the history. */
    void retreat(double[] point) {
        System.arraycopy(lastImage, 0, point, 0, point.length);
        seen = 0;
    }

    /** The γ that minimises ‖step − Σ γₖ·stepChanges[k]‖. */
    private double[] mixture(double[] step, int count) {
        double[] normal = new double[count * count];
        Arrays.setAll(
                normal, at -> products[at / count][at % count] * (at / count == at % count ? 1 + REGULARISATION : 1));
        if (!Dense.invert(count, normal)) {
            return new double[0];
        }
        double[] right = new double[count];
        Arrays.setAll(right, slot -> Vectors.dot(stepChanges[slot], step));
        double[] mixture = new double[count];
        Dense.multiply(count, 1, count, normal, right, mixture);
        return mixture;
    }
}
