package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The normal matrix of entries in memory. */
public final class LocalNormalMatrix implements NormalMatrix {
    private final Design design;
    private final double @Nullable [] weights;
    private final Passes passes;
    private final Job job;

    /** Without weights, every row has weight 1. */
    public LocalNormalMatrix(Design design, double @Nullable [] weights, Passes passes, Job job) {
        this.design = design;
        this.weights = weights;
        this.passes = passes;
        this.job = job;
    }

    @Override
    public double[] diagonal() {
        double[] diagonal = new double[design.columns()];
        Design unsigned = design.unsigned();
        passes.run(diagonal, (from, count, block, sums) -> {
            Arrays.fill(block, 1);
            weigh(from, count, block);
            unsigned.scatter(block, from, count, sums);
            return 0;
        });
        return diagonal;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        if (design.width() == 2 || (design.width() == 3 && !design.isSigned())) {
            passes.fusedNormalProduct(x, weights, out);
        } else {
            passes.scatter(x, this::weigh, out);
        }
    }

    private double weigh(int from, int count, double[] block) {
        if (weights != null) {
            for (int i = 0; i < count; i++) {
                block[i] *= weights[from + i];
            }
        }
        return 0;
    }

    /** Null unless a term can be absorbed. The diagonal is this matrix's. */
    @Nullable
    AbsorbedMatrix absorbed(double[] diagonal) {
        Runs runs = design.runs();
        return runs == null || !runs.resolves(weights)
                ? null
                : new AbsorbedMatrix(design, runs, weights, diagonal, job);
    }

    @Override
    public Preconditioner eliminate(int effort) {
        return Eliminations.choose(design, weights, effort, job);
    }

    @Override
    public int iterationLimit() {
        return (int) Math.max(400, Math.min(20_000, 1e10 / (1.0 + design.rows()) / design.width()));
    }
}
