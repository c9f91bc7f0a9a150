package io.github.rankone.relax.internal.nuclear;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.dense.TiledMatrix;
import io.github.rankone.relax.internal.dense.Vectors;
import io.github.rankone.relax.internal.minors.Adjacency;
import io.github.rankone.relax.internal.minors.Minors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Proves that a feasible v·vᵀ minimises the trace, without solving the relaxation.
 *
 * <p>It does if some Y = Σ yₑ·(eᵢeⱼᵀ + eⱼeᵢᵀ) over the cells, orthogonal to the weights of every class but the pivot's,
 * has Y·v = v and I − Y ⪰ 0. Write Y·v as B·y, and let P project onto those weights. The y of least norm is (I − P)·Bᵀp
 * with B·(I − P)·Bᵀp = v, which conjugate gradients solve. A Cholesky factorisation then shows that I − Y is positive
 * definite on the complement of v.
 */
final class DualCertificate {
    private static final double ACCURACY = 1e-8;
    private static final int MAX_ITERATIONS = 300;

    private final Minors minors;
    private final Adjacency adjacency;
    private final double[] v;
    private final Job job;
    private final int[] tiedCells;
    private final double[] diagonal;
    private final double[] work;

    private DualCertificate(Minors minors, Adjacency adjacency, double[] v, Job job) {
        this.minors = minors;
        this.adjacency = adjacency;
        this.v = v;
        this.job = job;
        tiedCells = IntStream.range(0, minors.dimension() > 1 ? minors.cells() : 0)
                .filter(cell -> minors.classes()[cell] > 0)
                .toArray();
        work = new double[v.length];
        diagonal = new double[v.length];
        Arrays.setAll(work, vertex -> v[vertex] * v[vertex]);
        Arrays.setAll(diagonal, vertex -> adjacency.sumAround(vertex, work));
    }

    /** False means only that this certificate fails. */
    static boolean proves(Minors minors, Adjacency adjacency, double[] v, Job job) {
        DualCertificate certificate = new DualCertificate(minors, adjacency, v, job);
        double[] y = certificate.onCells(certificate.solveForP());
        return certificate.fixesV(y) && certificate.slackIsDefinite(y);
    }

    private double[] solveForP() {
        int n = v.length;
        double[] p = new double[n];
        double[] residual = v.clone();
        double[] scaled = new double[n];
        double[] direction = new double[n];
        double[] image = new double[n];
        double goal = 0.9 * ACCURACY * Vectors.norm(v);
        double previous = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS && Vectors.norm(residual) > goal; iteration++) {
            job.checkpoint();
            for (int vertex = 0; vertex < n; vertex++) {
                scaled[vertex] = residual[vertex] / diagonal[vertex];
            }
            double current = Vectors.dot(residual, scaled);
            Vectors.sum(scaled, current / previous, direction, direction);
            previous = current;
            multiply(direction, image);
            double step = current / Vectors.dot(direction, image);
            Vectors.add(step, direction, p);
            Vectors.add(-step, image, residual);
        }
        return p;
    }

    /** image = B·(I − P)·Bᵀp, where (B·Bᵀp)ᵢ = Σ (vⱼ²·pᵢ + vᵢ·vⱼ·pⱼ) over the neighbours j of i. */
    private void multiply(double[] p, double[] image) {
        for (int vertex = 0; vertex < v.length; vertex++) {
            work[vertex] = v[vertex] * p[vertex];
        }
        for (int vertex = 0; vertex < v.length; vertex++) {
            image[vertex] = diagonal[vertex] * p[vertex] + v[vertex] * adjacency.sumAround(vertex, work);
        }
        double[] multiples = projection(p);
        for (int cell : tiedCells) {
            scatter(cell, -multiples[minors.classes()[cell]] * minors.weights()[cell], image);
        }
    }

    /** P·Bᵀp, as a multiple of each class's weights. */
    private double[] projection(double[] p) {
        double[] multiples = new double[minors.dimension()];
        double[] squares = new double[multiples.length];
        for (int cell : tiedCells) {
            double weight = minors.weights()[cell];
            multiples[minors.classes()[cell]] += weight * gather(cell, p);
            squares[minors.classes()[cell]] += weight * weight;
        }
        for (int each = 1; each < multiples.length; each++) {
            multiples[each] /= squares[each];
        }
        return multiples;
    }

    /** (Bᵀp)[cell]. */
    private double gather(int cell, double[] p) {
        int i = minors.from()[cell];
        int j = minors.to()[cell];
        return p[i] * v[j] + p[j] * v[i];
    }

    /** Adds a multiple of a cell's column of B. */
    private void scatter(int cell, double multiple, double[] sums) {
        int i = minors.from()[cell];
        int j = minors.to()[cell];
        sums[i] += multiple * v[j];
        sums[j] += multiple * v[i];
    }

    private double[] onCells(double[] p) {
        double[] multiples = projection(p);
        double[] y = new double[minors.cells()];
        for (int cell = 0; cell < y.length; cell++) {
            y[cell] = gather(cell, p) - multiples[minors.classes()[cell]] * minors.weights()[cell];
        }
        return y;
    }

    private boolean fixesV(double[] y) {
        double[] residual = v.clone();
        for (int cell = 0; cell < y.length; cell++) {
            scatter(cell, -y[cell], residual);
        }
        return Vectors.norm(residual) <= ACCURACY * Vectors.norm(v);
    }

    /** Whether I − Y + v·vᵀ/‖v‖² is positive definite. */
    private boolean slackIsDefinite(double[] y) {
        TiledMatrix slack = new TiledMatrix(v.length);
        slack.addOuterProduct(1 / Vectors.dot(v, v), v);
        for (int vertex = 0; vertex < v.length; vertex++) {
            slack.add(vertex, vertex, 1);
        }
        for (int cell = 0; cell < y.length; cell++) {
            int row = minors.to()[cell];
            int column = minors.from()[cell];
            slack.add(row, column, row == column ? -2 * y[cell] : -y[cell]);
        }
        return slack.factor(job);
    }
}
