package io.github.rankone.relax.internal.dense;

import java.util.Arrays;

/** The operations of {@link Dense} as plain loops, which beat a native call on small matrices. */
final class PlainKernels {
    private static final int MAX_SWEEPS = 40;

    private PlainKernels() {}

    /** C = A·B, where B's entry (k, j) is at {@code k·innerStride + j·columnStride}. */
    static void multiply(
            int rows, int columns, int inner, double[] a, double[] b, int innerStride, int columnStride, double[] c) {
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                double sum = 0;
                for (int k = 0; k < inner; k++) {
                    sum += a[i + k * rows] * b[k * innerStride + j * columnStride];
                }
                c[i + j * rows] = sum;
            }
        }
    }

    static boolean cholesky(int n, double[] a) {
        for (int j = 0; j < n; j++) {
            double inverseRoot = 0;
            for (int i = j; i < n; i++) {
                double sum = a[i + j * n];
                for (int k = 0; k < j; k++) {
                    sum -= a[i + k * n] * a[j + k * n];
                }
                if (i == j) {
                    if (!(sum > 0)) {
                        return false;
                    }
                    inverseRoot = 1 / Math.sqrt(sum);
                }
                a[i + j * n] = sum * inverseRoot;
            }
        }
        return true;
    }

    /** Replaces L by L⁻¹, and that by the lower triangle of L⁻ᵀ·L⁻¹. */
    static void invertFromCholesky(int n, double[] a) {
        for (int j = 0; j < n; j++) {
            a[j + j * n] = 1 / a[j + j * n];
            for (int i = j + 1; i < n; i++) {
                double sum = 0;
                for (int k = j; k < i; k++) {
                    sum -= a[i + k * n] * a[k + j * n];
                }
                a[i + j * n] = sum / a[i + i * n];
            }
        }
        for (int j = 0; j < n; j++) {
            for (int i = j; i < n; i++) {
                double sum = 0;
                for (int k = i; k < n; k++) {
                    sum += a[k + i * n] * a[k + j * n];
                }
                a[i + j * n] = sum;
            }
        }
    }

    /** Cyclic Jacobi rotations. Replaces A by its eigenvectors and returns the eigenvalues, in no order. */
    static double[] eigen(int n, double[] a) {
        double[] vectors = Dense.identity(n, 1);
        double negligible = 1e-17 * Vectors.norm(a);
        boolean rotated = true;
        for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
            rotated = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    if (Math.abs(a[p + q * n]) > negligible) {
                        annihilate(n, a, vectors, p, q);
                        rotated = true;
                    }
                }
            }
        }
        double[] values = new double[n];
        Arrays.setAll(values, i -> a[i + i * n]);
        System.arraycopy(vectors, 0, a, 0, n * n);
        return values;
    }

    private static void annihilate(int n, double[] a, double[] vectors, int p, int q) {
        double theta = (a[q + q * n] - a[p + p * n]) / (2 * a[p + q * n]);
        double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
        double cosine = 1 / Math.sqrt(tangent * tangent + 1);
        double sine = tangent * cosine;
        rotate(n, a, p * n, q * n, 1, cosine, sine);
        rotate(n, a, p, q, n, cosine, sine);
        rotate(n, vectors, p * n, q * n, 1, cosine, sine);
        a[p + q * n] = 0;
        a[q + p * n] = 0;
    }

    private static void rotate(int n, double[] a, int first, int second, int stride, double cosine, double sine) {
        for (int k = 0; k < n * stride; k += stride) {
            double x = a[first + k];
            double y = a[second + k];
            a[first + k] = cosine * x - sine * y;
            a[second + k] = sine * x + cosine * y;
        }
    }
}
