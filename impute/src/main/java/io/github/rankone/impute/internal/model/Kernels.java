package io.github.rankone.impute.internal.model;

/**
 * The loops in which the time goes. Each runs over whole arrays with one index, which is the form that the JVM turns into
 * vector instructions, and takes up to four vectors at once, since starting a loop costs as much as a short one does.
 */
final class Kernels {

    private Kernels() {}

    /** Adds common∘Σ scale·vector to a sum, over up to four chosen vectors; ∘ multiplies element by element. */
    static void addProducts(
            double[] sum, double[] common, double[][] vectors, int[] chosen, double[] scales, int count) {
        if (count > 2) {
            addFour(
                    sum,
                    common,
                    scales[0],
                    vectors[chosen[0]],
                    scales[1],
                    vectors[chosen[1]],
                    scales[2],
                    vectors[chosen[2]],
                    count > 3 ? scales[3] : 0,
                    vectors[chosen[count - 1]]);
        } else if (count > 0) {
            addTwo(sum, common, scales[0], vectors[chosen[0]], count > 1 ? scales[1] : 0, vectors[chosen[count - 1]]);
        }
    }

    private static void addTwo(double[] sum, double[] common, double p, double[] a, double q, double[] b) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += common[k] * (p * a[k] + q * b[k]);
        }
    }

    private static void addFour(
            double[] sum,
            double[] common,
            double p,
            double[] a,
            double q,
            double[] b,
            double r,
            double[] c,
            double s,
            double[] d) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += common[k] * (p * a[k] + q * b[k] + (r * c[k] + s * d[k]));
        }
    }

    /** Writes a∘b into the first array, and returns it. */
    static double[] multiply(double[] product, double[] a, double[] b) {
        for (int k = 0; k < product.length; k++) {
            product[k] = a[k] * b[k];
        }
        return product;
    }

    /** Adds Σ scale·vector to a sum, over all the vectors. */
    static void addCombination(double[] sum, double[] scales, double[][] vectors) {
        int at = 0;
        for (; at + 3 < vectors.length; at += 4) {
            addFour(
                    sum,
                    scales[at],
                    vectors[at],
                    scales[at + 1],
                    vectors[at + 1],
                    scales[at + 2],
                    vectors[at + 2],
                    scales[at + 3],
                    vectors[at + 3]);
        }
        for (; at < vectors.length; at++) {
            addScaled(sum, scales[at], vectors[at]);
        }
    }

    private static void addFour(
            double[] sum, double p, double[] a, double q, double[] b, double r, double[] c, double s, double[] d) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += p * a[k] + q * b[k] + (r * c[k] + s * d[k]);
        }
    }

    /** Adds scale·a∘b to a sum. */
    static void addProduct(double[] sum, double scale, double[] a, double[] b) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += scale * a[k] * b[k];
        }
    }

    static void addScaled(double[] sum, double scale, double[] vector) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += scale * vector[k];
        }
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
