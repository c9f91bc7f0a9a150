package io.github.rankone.relax.internal.dense;

/** Products and factorisations of column-major matrices. Only those of more than {@link #SMALL} rows load OpenBLAS, and where it is absent, plain loops serve up to {@link #PLAIN_LIMIT}. */
public final class Dense {
    /** A rough speed of OpenBLAS on one thread, in operations per second, for estimates. */
    public static final double FLOPS = 2.5e10;

    static final int SMALL = 10;

    private static final int PLAIN_LIMIT = 256;

    private Dense() {}

    private static boolean isPlain(int size) {
        return size <= SMALL || OpenBlas.isReplaced(size, PLAIN_LIMIT);
    }

    public static double[] identity(int size, double scale) {
        double[] matrix = new double[size * size];
        for (int i = 0; i < size; i++) {
            matrix[i + i * size] = scale;
        }
        return matrix;
    }

    /** C = A·B, where A has {@code inner} columns. */
    public static void multiply(int rows, int columns, int inner, double[] a, double[] b, double[] c) {
        if (isPlain(Math.max(rows, columns))) {
            PlainKernels.multiply(rows, columns, inner, a, b, 1, inner, c);
        } else {
            OpenBlas.multiply(rows, columns, inner, a, b, c);
        }
    }

    /** C = A·Bᵀ, where A and B have {@code inner} columns. */
    public static void multiplyTransposed(int rows, int columns, int inner, double[] a, double[] b, double[] c) {
        if (isPlain(Math.max(rows, columns))) {
            PlainKernels.multiply(rows, columns, inner, a, b, columns, 1, c);
        } else {
            OpenBlas.multiplyTransposed(rows, columns, inner, 1, a, b, 0, c);
        }
    }

    /** Replaces the lower triangle of A by L, where A = L·Lᵀ; false if A is not positive definite. */
    public static boolean cholesky(int size, double[] a) {
        return isPlain(size) ? PlainKernels.cholesky(size, a) : OpenBlas.cholesky(size, a);
    }

    /** Replaces a symmetric matrix by its inverse; false if it is not positive definite. */
    public static boolean invert(int size, double[] a) {
        if (!cholesky(size, a)) {
            return false;
        }
        if (isPlain(size)) {
            PlainKernels.invertFromCholesky(size, a);
        } else {
            OpenBlas.invertFromCholesky(size, a);
        }
        for (int j = 0; j < size; j++) {
            for (int i = j + 1; i < size; i++) {
                a[j + i * size] = a[i + j * size];
            }
        }
        return true;
    }

    /** A = (A + Aᵀ)/2. */
    public static void symmetrise(int size, double[] a) {
        for (int j = 0; j < size; j++) {
            for (int i = j + 1; i < size; i++) {
                double mean = (a[i + j * size] + a[j + i * size]) / 2;
                a[i + j * size] = mean;
                a[j + i * size] = mean;
            }
        }
    }
}
