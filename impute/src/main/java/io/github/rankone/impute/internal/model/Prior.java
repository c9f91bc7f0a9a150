package io.github.rankone.impute.internal.model;

import java.util.Arrays;

/**
 * The prior of one component within one mode: a stationary chain along the labels, uᵢ − mean = ρ·(uᵢ₋₁ − mean) + noise.
 * So a label with few entries is drawn toward its mode's mean and its neighbours, and not toward 0.
 *
 * @param correlation ρ, which is 0 where the order of the labels means nothing
 * @param variance of the noise
 */
record Prior(double mean, double correlation, double variance) {

    private static final double[] CORRELATIONS = {0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99, 0.997};

    /** The odds for no correlation against any one other value. */
    private static final double ODDS = 9;

    /** The variance has an inverse gamma prior of shape 1, whose scale is this times 1 − ρ². */
    private static final double SCALE = 0.01;

    /**
     * The likeliest prior for a component whose rows have these expectations.
     *
     * @param squares of each uᵢ²
     * @param links of Σ uᵢ·uᵢ₊₁
     */
    static Prior of(double[] means, double[] squares, double links) {
        int count = means.length;
        double sum = Arrays.stream(means).sum();
        double ends = means[0] + means[count - 1];
        double all = Arrays.stream(squares).sum();
        double inner = all - squares[0] - squares[count - 1];
        Prior best = new Prior(0, 0, 1);
        double highest = Double.NEGATIVE_INFINITY;
        for (double rho : count < 3 ? new double[] {0} : CORRELATIONS) {
            // With Q the chain's precision at unit noise, these are 1ᵀQ1 and 1ᵀQu, and the misfit is (u − mean)ᵀQ(u −
            // mean).
            double weight = (1 - rho) * (count * (1 - rho) + 2 * rho);
            double pull = (1 - rho) * (sum * (1 - rho) + rho * ends);
            double misfit = Math.max(0, all + rho * rho * inner - 2 * rho * links - pull * pull / weight);
            double scale = SCALE * (1 - rho * rho);
            double variance = (misfit + 2 * scale) / (count + 2);
            double score = 1.5 * Math.log(1 - rho * rho)
                    - (count / 2.0 + 1) * Math.log(variance)
                    + (rho == 0 ? Math.log(ODDS) : 0);
            if (score > highest) {
                highest = score;
                best = new Prior(pull / weight, rho, variance);
            }
        }
        return best;
    }

    /** The diagonal element of the precision at a label with so many neighbours. */
    double precision(int neighbours) {
        return (1 + (neighbours - 1) * correlation * correlation) / variance;
    }

    /** The element between two neighbours, with its sign turned. */
    double link() {
        return correlation / variance;
    }

    /** The precision's row at such a label, times the mean. */
    double side(int neighbours) {
        return (precision(neighbours) - neighbours * link()) * mean;
    }
}
