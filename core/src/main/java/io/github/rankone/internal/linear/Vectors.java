package io.github.rankone.internal.linear;

/** Operations on dense vectors. The first one's length counts, and the second may be longer. */
public final class Vectors {
    private Vectors() {}

    /** Two sums, so that an addition need not wait for the one before. */
    public static double dot(double[] a, double[] b) {
        double even = a.length % 2 == 0 ? 0 : a[a.length - 1] * b[a.length - 1];
        double odd = 0;
        for (int i = 1; i < a.length; i += 2) {
            even += a[i - 1] * b[i - 1];
            odd += a[i] * b[i];
        }
        return even + odd;
    }

    public static void addMultiple(double[] sum, double multiple, double[] vector) {
        if (multiple != 0) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += multiple * vector[i];
            }
        }
    }

    public static double sum(double[] vector) {
        double sum = 0;
        for (double item : vector) {
            sum += item;
        }
        return sum;
    }
}
