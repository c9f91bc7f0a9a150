package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;

/** Small dense symmetric matrices, of which row i holds the items up to the diagonal. */
public final class Symmetric {
    private Symmetric() {}

    public static double[][] zeros(int size) {
        double[][] lower = new double[size][];
        Arrays.setAll(lower, i -> new double[i + 1]);
        return lower;
    }

    /** From the items row by row, which may be followed by other numbers. */
    public static double[][] unpack(double[] items, int size) {
        double[][] lower = new double[size][];
        for (int i = 0, start = 0; i < size; i++, start += i) {
            lower[i] = Arrays.copyOfRange(items, start, start + i + 1);
        }
        return lower;
    }

    public static double get(double[][] lower, int i, int j) {
        return lower[Math.max(i, j)][Math.min(i, j)];
    }

    public static double[] diagonal(double[][] lower) {
        double[] diagonal = new double[lower.length];
        Arrays.setAll(diagonal, i -> lower[i][i]);
        return diagonal;
    }

    /** Adds weight·v·vᵀ, for the vector v that has the first {@code count} items at their places. A place may repeat. */
    public static void addOuter(double[][] lower, double weight, int[] places, double[] items, int count) {
        for (int a = 0; a < count; a++) {
            double[] row = lower[places[a]];
            double multiple = weight * items[a];
            for (int b = 0; b < count; b++) {
                if (places[b] < row.length) {
                    row[places[b]] += multiple * items[b];
                }
            }
        }
    }

    /** The product with the vector's first items. */
    public static double[] times(double[][] lower, double[] vector) {
        double[] product = new double[lower.length];
        for (int i = 0; i < lower.length; i++) {
            double[] row = lower[i];
            product[i] = Vectors.dot(row, vector);
            for (int j = 0; j < i && vector[i] != 0; j++) {
                product[j] += row[j] * vector[i];
            }
        }
        return product;
    }

    /**
     * Sweeps up to {@code most} columns, each time the one with the largest share of its scale left among those that are
     * above their floor. Afterwards the swept block holds minus its inverse, and any other column holds its regression on
     * the swept ones, with what that leaves of it on the diagonal (Goodnight, The American Statistician 33, 1979).
     */
    public static boolean[] sweep(double[][] lower, double[] scales, double[] floors, int most, Job job) {
        boolean[] swept = new boolean[lower.length];
        for (int step = 0; step < most; step++) {
            job.checkpoint();
            int pivot = -1;
            for (int i = 0; i < lower.length; i++) {
                if (!swept[i]
                        && lower[i][i] > floors[i]
                        && (pivot < 0 || lower[i][i] / scales[i] > lower[pivot][pivot] / scales[pivot])) {
                    pivot = i;
                }
            }
            if (pivot < 0) {
                break;
            }
            sweep(lower, pivot);
            swept[pivot] = true;
        }
        return swept;
    }

    private static void sweep(double[][] lower, int k) {
        double[] column = new double[lower.length];
        Arrays.setAll(column, i -> get(lower, i, k));
        for (int i = 0; i < lower.length; i++) {
            Vectors.addMultiple(lower[i], -column[i] / column[k], column);
        }
        for (int i = 0; i < lower.length; i++) {
            lower[Math.max(i, k)][Math.min(i, k)] = (i == k ? -1 : column[i]) / column[k];
        }
    }

    /** Turns a swept matrix into a generalised inverse, in which the columns that were not swept are 0. */
    public static double[][] inverse(double[][] lower, boolean[] swept) {
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                lower[i][j] = swept[i] && swept[j] ? 0 - lower[i][j] : 0;
            }
        }
        return lower;
    }
}
