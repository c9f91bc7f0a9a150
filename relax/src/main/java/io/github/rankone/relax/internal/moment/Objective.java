package io.github.rankone.relax.internal.moment;

import io.github.rankone.relax.internal.dense.Vectors;
import java.util.SplittableRandom;

/**
 * A generic coercive quadratic: f = (x − p)ᵀQ(x − p) + Σ z² over the unknowns x and the reciprocals z. Q is the
 * identity plus a small random matrix, and p has random entries of size near 1, like those of a scaled completion.
 */
public final class Objective {
    private static final double SMALLEST_CENTRE = 0.5;

    private final double[][] form;

    private Objective(double[][] form) {
        this.form = form;
    }

    public static Objective draw(int unknowns, SplittableRandom random) {
        double[] centre = new double[unknowns + 1];
        for (int i = 1; i <= unknowns; i++) {
            centre[i] = (random.nextBoolean() ? 1 : -1) * (SMALLEST_CENTRE + random.nextDouble());
        }
        return around(centre, random);
    }

    /**
     * An objective whose p is near the first moments of an optimum that had a higher rank. It then measures their variance, which is 0 at rank 1.
     */
    static Objective near(double[] moments, int unknowns, SplittableRandom random) {
        double[] centre = new double[unknowns + 1];
        for (int i = 1; i <= unknowns; i++) {
            centre[i] = Math.copySign(Math.max(SMALLEST_CENTRE, Math.abs(moments[i])), moments[i])
                    * (0.95 + 0.1 * random.nextDouble());
        }
        return around(centre, random);
    }

    private static Objective around(double[] centre, SplittableRandom random) {
        int size = centre.length;
        double[][] form = new double[size][size];
        for (int i = 1; i < size; i++) {
            for (int j = 1; j <= i; j++) {
                form[i][j] = (i == j ? 1 : 0) + (random.nextDouble() - 0.5) / size;
                form[j][i] = form[i][j];
            }
        }
        for (int i = 1; i < size; i++) {
            form[0][i] = -Vectors.dot(form[i], centre);
            form[i][0] = form[0][i];
        }
        form[0][0] = -Vectors.dot(form[0], centre);
        return new Objective(form);
    }

    /** The entry of F, where f = [1 x z]·F·[1 x z]ᵀ. */
    double coefficient(int i, int j) {
        if (Math.max(i, j) < form.length) {
            return form[i][j];
        }
        return i == j ? 1 : 0;
    }
}
