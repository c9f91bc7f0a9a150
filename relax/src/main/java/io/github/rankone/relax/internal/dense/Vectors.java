package io.github.rankone.relax.internal.dense;

/** Sums over arrays of doubles. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] x, double[] y) {
        return dot(x, 0, y, 0, x.length);
    }

    /** Four partial sums, because one would wait for each addition in turn. */
    public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += x[xFrom + i] * y[yFrom + i];
            second += x[xFrom + i + 1] * y[yFrom + i + 1];
            third += x[xFrom + i + 2] * y[yFrom + i + 2];
            fourth += x[xFrom + i + 3] * y[yFrom + i + 3];
        }
        for (; i < length; i++) {
            first += x[xFrom + i] * y[yFrom + i];
        }
        return (first + second) + (third + fourth);
    }

    public static boolean isFinite(double[] x) {
        for (double each : x) {
            if (!Double.isFinite(each)) {
                return false;
            }
        }
        return true;
    }

    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** y = y + α·x. */
    public static void add(double alpha, double[] x, double[] y) {
        for (int i = 0; i < x.length; i++) {
            y[i] += alpha * x[i];
        }
    }

    /** sum = x + α·y. */
    public static void sum(double[] x, double alpha, double[] y, double[] sum) {
        for (int i = 0; i < x.length; i++) {
            sum[i] = x[i] + alpha * y[i];
        }
    }
}
