package io.github.rankone.relax.internal.sdp;

import io.github.rankone.relax.internal.dense.Dense;
import io.github.rankone.relax.internal.dense.Vectors;
import java.util.Arrays;

/**
 * One block of the iterate, of the search direction and of their work space.
 *
 * <p>The direction is that of Helmberg, Kojima and Monteiro. With the dual residual R = Σ yᵢ·Aᵢ − C − Z, a target μ and
 * the predictor's second-order term S:
 *
 * <pre>
 * ΔZ = Σ Δyᵢ·Aᵢ + R
 * ΔX = μ·Z⁻¹ − X − Z⁻¹·(ΔZ·X + S), made symmetric
 * </pre>
 */
final class BlockIterate {
    final BlockData data;
    final double[] x;
    final double[] z;
    final double[] zInverse;
    final double[] dx;
    final double[] dz;

    private final int n;
    private final double[] residual;
    private final double[] residualTimesX;
    private final double[] secondOrder;
    private final double[] work;
    private final double[] product;

    /** Starts at multiples of the identity that are large for the data, as Toh, Todd and Tütüncü do. */
    BlockIterate(BlockData data, double[] b) {
        this.data = data;
        n = data.size();
        double primalScale = Math.max(10, Math.sqrt(n));
        double dualScale = Math.max(primalScale, Vectors.norm(data.objective()));
        for (int k = 0; k < data.constraints().length; k++) {
            primalScale = Math.max(primalScale, n * (1 + Math.abs(b[data.constraints()[k]])) / (1 + data.norm(k)));
            dualScale = Math.max(dualScale, data.norm(k));
        }
        x = Dense.identity(n, primalScale);
        z = Dense.identity(n, dualScale);
        zInverse = new double[n * n];
        dx = new double[n * n];
        dz = new double[n * n];
        residual = new double[n * n];
        residualTimesX = new double[n * n];
        secondOrder = new double[n * n];
        work = new double[n * n];
        product = new double[n * n];
    }

    /** Computes R and returns its squared norm. */
    double updateResidual(double[] y) {
        for (int at = 0; at < residual.length; at++) {
            residual[at] = -data.objective()[at] - z[at];
        }
        data.addAdjoint(y, residual);
        return Vectors.dot(residual, residual);
    }

    /** Computes what both directions of an iteration need, and sets S = 0; false if Z is singular. */
    boolean prepare() {
        Dense.multiply(n, n, n, residual, x, residualTimesX);
        Arrays.fill(secondOrder, 0);
        System.arraycopy(z, 0, zInverse, 0, z.length);
        return Dense.invert(n, zInverse);
    }

    /** S = ΔZ·ΔX. */
    void keepSecondOrderTerm() {
        Dense.multiply(n, n, n, dz, dx, secondOrder);
    }

    /** Adds ⟨Aᵢ, μ·Z⁻¹ − Z⁻¹·(R·X + S)⟩ to sums[i]. */
    void addRightHandSide(double mu, double[] sums) {
        Vectors.sum(residualTimesX, 1, secondOrder, work);
        Dense.multiply(n, n, n, zInverse, work, product);
        for (int at = 0; at < work.length; at++) {
            work[at] = mu * zInverse[at] - product[at];
        }
        data.apply(work, sums);
    }

    /** Computes ΔZ and ΔX from Δy. */
    void direction(double mu, double[] dy) {
        System.arraycopy(residual, 0, dz, 0, dz.length);
        data.addAdjoint(dy, dz);
        Dense.multiply(n, n, n, dz, x, work);
        Vectors.add(1, secondOrder, work);
        Dense.multiply(n, n, n, zInverse, work, product);
        for (int at = 0; at < dx.length; at++) {
            dx[at] = mu * zInverse[at] - x[at] - product[at];
        }
        Dense.symmetrise(n, dx);
    }

    /** Moves ΔZ and ΔX by the effect of a small change of Δy, without repeating the rounding of the large part. */
    void correctDirection(double[] change) {
        Arrays.fill(product, 0);
        data.addAdjoint(change, product);
        Vectors.add(1, product, dz);
        Dense.multiply(n, n, n, product, x, work);
        Dense.multiply(n, n, n, zInverse, work, product);
        Vectors.add(-1, product, dx);
        Dense.symmetrise(n, dx);
    }

    /**
     * Nearly the largest α up to the limit for which point + α·direction is positive definite; 0 if there is none of
     * any use. Trial Cholesky factorisations cost less than an eigenvalue, and most blocks pass the first.
     */
    double longestStep(double[] point, double[] direction, double limit, int bisections) {
        double outside = limit;
        double inside = limit;
        for (double shrink = 0.8; !isInside(point, direction, inside); shrink = Math.max(0.3, shrink * shrink)) {
            outside = inside;
            inside *= shrink;
            if (inside < 1e-10) {
                return 0;
            }
        }
        for (int round = 0; round < bisections && inside < outside; round++) {
            double middle = (inside + outside) / 2;
            if (isInside(point, direction, middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }

    private boolean isInside(double[] point, double[] direction, double step) {
        Vectors.sum(point, step, direction, work);
        return Dense.cholesky(n, work);
    }

    /** ⟨X + α·ΔX, Z + β·ΔZ⟩. */
    double gapAfter(double primalStep, double dualStep) {
        Vectors.sum(x, primalStep, dx, work);
        Vectors.sum(z, dualStep, dz, product);
        return Vectors.dot(work, product);
    }
}
