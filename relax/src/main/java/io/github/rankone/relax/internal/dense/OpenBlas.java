package io.github.rankone.relax.internal.dense;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotri_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;

import io.github.rankone.LimitException;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;

/**
 * The only class that touches native code. The first call loads the library.
 *
 * <p>OpenBLAS runs on one thread and the callers share out tiles, so rounding does not depend on the thread count.
 */
final class OpenBlas {
    private static final byte LOWER = 'L';
    private static final byte WITH_VECTORS = 'V';
    private static final @Nullable String LOAD_FAILURE = load();

    private OpenBlas() {}

    private static @Nullable String load() {
        try {
            Loader.load(openblas.class);
            openblas.blas_set_num_threads(1);
            return null;
        } catch (LinkageError e) {
            return String.valueOf(e.getMessage()).lines().findFirst().orElse("");
        }
    }

    /** Whether plain loops must stand in, as they do for a matrix of up to so many rows where the library does not load. */
    static boolean isReplaced(int size, int most) {
        return LOAD_FAILURE != null && size <= most;
    }

    private static void requireLibrary() {
        if (LOAD_FAILURE != null) {
            throw new LimitException(
                    "at this size the method needs OpenBLAS, which did not load (" + LOAD_FAILURE
                            + "); add the org.bytedeco:openblas jar for this platform (on the module path, with --add-modules ALL-MODULE-PATH), or use the algebraic or iterative method");
        }
    }

    /** C = A·B, where A has {@code inner} columns. */
    static void multiply(int rows, int columns, int inner, double[] a, double[] b, double[] c) {
        requireLibrary();
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, rows, columns, inner, 1, a, rows, b, inner, 0, c, rows);
    }

    /** C = α·A·Bᵀ + β·C, where A and B have {@code inner} columns. */
    static void multiplyTransposed(
            int rows, int columns, int inner, double alpha, double[] a, double[] b, double beta, double[] c) {
        requireLibrary();
        cblas_dgemm(
                CblasColMajor,
                CblasNoTrans,
                CblasTrans,
                rows,
                columns,
                inner,
                alpha,
                a,
                rows,
                b,
                columns,
                beta,
                c,
                rows);
    }

    /** C = C − A·Aᵀ, in the lower triangle. */
    static void subtractSquare(int size, int inner, double[] a, double[] c) {
        requireLibrary();
        cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, size, inner, -1, a, size, 1, c, size);
    }

    /** B = B·L⁻ᵀ. */
    static void divideByTransposed(int rows, int size, double[] lower, double[] b) {
        requireLibrary();
        cblas_dtrsm(
                CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, rows, size, 1, lower, size, b, rows);
    }

    static boolean cholesky(int size, double[] a) {
        requireLibrary();
        // A NaN passes LAPACK's test for a positive pivot, but spreads to the last one.
        return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, LOWER, size, a, size) == 0 && a[size * size - 1] > 0;
    }

    static void invertFromCholesky(int size, double[] a) {
        requireLibrary();
        LAPACKE_dpotri_work(LAPACK_COL_MAJOR, LOWER, size, a, size);
    }

    /** Replaces A by its eigenvectors and returns the eigenvalues, smallest first. */
    static double[] eigen(int size, double[] a) {
        requireLibrary();
        double[] values = new double[size];
        if (LAPACKE_dsyevd(LAPACK_COL_MAJOR, WITH_VECTORS, LOWER, size, a, size, values) != 0) {
            throw new LimitException("an eigenvalue problem is too badly scaled to solve; use the algebraic method");
        }
        return values;
    }
}
