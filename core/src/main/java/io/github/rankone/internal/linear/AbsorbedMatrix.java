package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Schur complement that is left of MᵀWM once the term of some {@link Runs} is absorbed: Rᵀ·W·(R x less its weighted mean in each run), for the other terms R. Its
 * vectors have all of M's columns, and are 0 in the absorbed ones. Not thread-safe.
 */
final class AbsorbedMatrix implements NormalMatrix {
    private static final int SLICES = 4;

    /** A solve that needs more products than this gains too little from absorbing. */
    private static final int MOST_ITERATIONS = 400;

    private final Design design;
    private final Runs runs;
    private final double @Nullable [] weights;
    private final Job job;
    private final double[] diagonal;

    /** For each absorbed label, 1 over its weight, or 0 if it has none. */
    private final double[] inverses;

    private final double[][] partial;

    /** The diagonal is that of MᵀWM. */
    AbsorbedMatrix(Design design, Runs runs, double @Nullable [] weights, double[] diagonal, Job job) {
        this.design = design;
        this.runs = runs;
        this.weights = weights;
        this.job = job;
        inverses = Arrays.copyOfRange(diagonal, runs.first(), runs.first() + runs.labels());
        for (int label = 0; label < inverses.length; label++) {
            inverses[label] = inverses[label] > Double.MIN_NORMAL ? 1 / inverses[label] : 0;
        }
        this.diagonal = diagonal.clone();
        Arrays.fill(this.diagonal, runs.first(), runs.first() + runs.labels(), 0);
        partial = new double[runs.others().rows() / design.columns() < 64 ? 2 : SLICES][];
    }

    /** That of the other terms alone, which is larger, and serves as well on a well-linked pattern. */
    @Override
    public double[] diagonal() {
        return diagonal;
    }

    /** A graph costs less than the effort allows, and once it stands, an earlier solve has needed it. */
    @Override
    public double patience(int effort) {
        return effort <= ConjugateGradients.FIRST_EFFORT && design.hasGraphs() ? 0 : 0.3 * effort;
    }

    @Override
    public int iterationLimit() {
        return MOST_ITERATIONS;
    }

    @Override
    public void multiply(double[] x, double[] out) {
        int[] start = runs.start();
        if (runs.others().width() == 2) {
            slices(out, (first, last, sums) -> multiplyPair(x, first, last, sums));
            return;
        }
        pass(x, out, (label, from, block) -> {
            double mean = sum(label, from, block) * inverses[label];
            for (int row = start[label], end = start[label + 1]; row < end; row++) {
                block[row - from] = weight(row) * (block[row - from] - mean);
            }
        });
    }

    /** A panel has two other terms, and its solver spends most of its time here. */
    private void multiplyPair(double[] x, int first, int last, double[] sums) {
        int[] start = runs.start();
        int[] firstLevels = runs.others().term(0).levels();
        int[] secondLevels = runs.others().term(1).levels();
        int a = runs.others().term(0).offset();
        int b = runs.others().term(1).offset();
        for (int label = first; label < last; label++) {
            int from = start[label];
            int to = start[label + 1];
            double mean = 0;
            for (int row = from; row < to; row++) {
                mean += weight(row) * (x[a + firstLevels[row]] + x[b + secondLevels[row]]);
            }
            mean *= inverses[label];
            for (int row = from; row < to; row++) {
                int i = a + firstLevels[row];
                int j = b + secondLevels[row];
                double product = weight(row) * (x[i] + x[j] - mean);
                sums[i] += product;
                sums[j] += product;
            }
        }
    }

    /** Σ b²/weight over the absorbed labels: how much of a right-hand side they answer by themselves. */
    double absorbedEnergy(double[] b) {
        double sum = 0;
        for (int label = 0; label < inverses.length; label++) {
            sum += b[runs.first() + label] * inverses[label] * b[runs.first() + label];
        }
        return sum;
    }

    /** The right-hand side for the other columns. */
    double[] reduce(double[] b) {
        double[] reduced = new double[diagonal.length];
        int[] start = runs.start();
        pass(null, reduced, (label, from, block) -> {
            double level = -b[runs.first() + label] * inverses[label];
            for (int row = start[label], end = start[label + 1]; row < end; row++) {
                block[row - from] = weight(row) * level;
            }
        });
        for (int column = 0; column < reduced.length; column++) {
            reduced[column] += diagonal[column] == 0 ? 0 : b[column];
        }
        return reduced;
    }

    /** Fills in the absorbed columns of a solution for the others. */
    void expand(double[] b, double[] solution) {
        pass(
                solution,
                null,
                (label, from, block) -> solution[runs.first() + label] =
                        (b[runs.first() + label] - sum(label, from, block)) * inverses[label]);
    }

    private double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    private double sum(int label, int from, double[] block) {
        double sum = 0;
        for (int row = runs.start()[label], end = runs.start()[label + 1]; row < end; row++) {
            sum += weight(row) * block[row - from];
        }
        return sum;
    }

    /** Works on one label's part of a block that begins at some row. */
    private interface Step {
        void take(int label, int from, double[] block);
    }

    /** Hands the step R x in blocks of whole runs, and sets {@code out} to Rᵀ times what it leaves there. */
    private void pass(double @Nullable [] x, double @Nullable [] out, Step step) {
        int[] start = runs.start();
        slices(out, (first, last, sums) -> {
            double[] block = new double[2 * Passes.BLOCK];
            for (int label = first; label < last; ) {
                int from = start[label];
                int end = label + 1;
                while (end < last && start[end] - from < Passes.BLOCK) {
                    end++;
                }
                int count = start[end] - from;
                block = count > block.length ? new double[count] : block;
                if (x != null) {
                    runs.others().multiply(x, from, count, block);
                }
                for (; label < end; label++) {
                    step.take(label, from, block);
                }
                if (out != null) {
                    runs.others().scatter(block, from, count, sums);
                }
            }
        });
    }

    private interface Slice {
        void take(int firstLabel, int lastLabel, double[] sums);
    }

    /** Sets {@code out} to the total of the slices' sums. */
    private void slices(double @Nullable [] out, Slice work) {
        job.parallel(partial.length, slice -> {
            if (out != null) {
                partial[slice] = slice == 0 ? out : partial[slice] == null ? new double[out.length] : partial[slice];
                Arrays.fill(partial[slice], 0);
            }
            work.take(
                    Job.cut(runs.labels(), slice, partial.length),
                    Job.cut(runs.labels(), slice + 1, partial.length),
                    out == null ? new double[0] : partial[slice]);
        });
        for (int slice = 1; out != null && slice < partial.length; slice++) {
            Vectors.addMultiple(out, 1, partial[slice]);
        }
    }

    /** Each other term's own block is the Laplacian of a graph, which is eliminated as any pattern is. A block without one keeps its diagonal. */
    @Override
    public Preconditioner eliminate(int effort) {
        List<LabelGraph> graphs = design.graphs(job);
        List<Preconditioner> blocks = graphs.stream()
                .map(graph -> graph.eliminate(runs, weights, inverses, effort, job))
                .toList();
        return (residual, out) -> {
            for (int column = 0; column < out.length; column++) {
                out[column] = diagonal[column] > Double.MIN_NORMAL ? residual[column] / diagonal[column] : 0;
            }
            blocks.forEach(block -> block.apply(residual, out));
        };
    }
}
