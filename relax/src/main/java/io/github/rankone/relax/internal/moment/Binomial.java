package io.github.rankone.relax.internal.moment;

import java.util.Arrays;

/**
 * The equation left = ratio·right between two monomials. A ratio of 0 says that the left one vanishes.
 *
 * @param slack a bound on the error of the ratio's logarithm
 */
record Binomial(int[] left, double ratio, int[] right, double slack) {
    static Binomial vanishing(int[] monomial) {
        return new Binomial(monomial, 0, new int[0], 0);
    }

    int degree() {
        return Math.max(left.length, right.length);
    }

    /** The equation divided by a variable that is not 0, as often as both sides allow. */
    private Binomial dividedBy(int variable) {
        int times = ratio == 0 ? power(left, variable) : Math.min(power(left, variable), power(right, variable));
        return times == 0
                ? this
                : new Binomial(without(left, variable, times), ratio, without(right, variable, times), slack);
    }

    /** The equation divided by every common factor. */
    Binomial inLowestTerms() {
        Binomial reduced = this;
        for (int variable : left) {
            reduced = reduced.dividedBy(variable);
        }
        return reduced;
    }

    /** The number of factors on both sides. */
    int length() {
        return left.length + right.length;
    }

    /** The same equation with its sides swapped. The ratio must not be 0. */
    Binomial reversed() {
        return new Binomial(right, 1 / ratio, left, slack);
    }

    /** The product of two equations, in lowest terms. */
    Binomial times(Binomial other) {
        return new Binomial(
                        product(left, other.left),
                        ratio * other.ratio,
                        product(right, other.right),
                        slack + other.slack)
                .inLowestTerms();
    }

    private static int[] product(int[] first, int[] second) {
        int[] product = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, product, first.length, second.length);
        Arrays.sort(product);
        return product;
    }

    private static int power(int[] monomial, int variable) {
        int power = 0;
        for (int each : monomial) {
            power += each == variable ? 1 : 0;
        }
        return power;
    }

    private static int[] without(int[] monomial, int variable, int times) {
        int[] rest = new int[monomial.length];
        int kept = 0;
        for (int each : monomial) {
            if (each != variable || times-- <= 0) {
                rest[kept++] = each;
            }
        }
        return Arrays.copyOf(rest, kept);
    }
}
