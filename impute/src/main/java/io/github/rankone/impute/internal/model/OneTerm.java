package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.internal.pattern.NoisySigns;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds the rank-1 term that best fits some signed residuals, by alternating least squares from several starts. */
final class OneTerm {

    private static final int STARTS = 3;
    private static final int SWEEPS = 12;

    /** Each label is drawn toward 0 as if by so many entries, which keeps a term from fitting a few entries by huge factors. */
    private static final double RIDGE = 2;

    private final Entries entries;
    private final double[] weights;

    private OneTerm(Entries entries, double[] weights) {
        this.entries = entries;
        this.weights = weights;
    }

    /** The factors of a term, by mode and label. The first start has the signs of the engine, and the others are random. */
    static double[][] fit(Entries residuals, double[] weights, SplittableRandom random, Job job) {
        OneTerm search = new OneTerm(residuals, weights);
        double[][] best = null;
        double highest = 0;
        for (int start = 0; best == null || start < STARTS; start++) {
            job.checkpoint();
            double[][] factors = start == 0
                    ? search.signs(random, job)
                    : Arrays.stream(residuals.shape())
                            .mapToObj(labels -> random.doubles(labels, -1, 1).toArray())
                            .toArray(double[][]::new);
            double gain = 0;
            for (int step = 0; step < SWEEPS * factors.length; step++) {
                gain = search.update(factors, step % factors.length);
            }
            if (best == null || gain > highest) {
                best = factors;
                highest = gain;
            }
        }
        return balanced(best);
    }

    /** Solves for one mode's factors, and returns by how much the term then lowers the penalised sum of squares. */
    private double update(double[][] factors, int mode) {
        double[] others = new double[entries.count()];
        Arrays.fill(others, 1);
        for (int other = 0; other < factors.length; other++) {
            if (other != mode) {
                double[] factor = normalised(factors[other]);
                int[] labels = entries.indices(other);
                for (int at = 0; at < others.length; at++) {
                    others[at] *= factor[labels[at]];
                }
            }
        }
        double[] sides = new double[factors[mode].length];
        double[] squares = new double[sides.length];
        int[] labels = entries.indices(mode);
        for (int at = 0; at < others.length; at++) {
            sides[labels[at]] += weights[at] * others[at] * entries.values()[at];
            squares[labels[at]] += weights[at] * others[at] * others[at];
        }
        Arrays.setAll(factors[mode], label -> sides[label] / (squares[label] + RIDGE));
        return Kernels.dot(factors[mode], sides);
    }

    /** Scales a vector in place to a mean square of 1, unless it is 0. */
    private static double[] normalised(double[] factor) {
        double size = size(factor);
        Arrays.setAll(factor, label -> size > 0 ? factor[label] / size : 0);
        return factor;
    }

    private static double size(double[] factor) {
        return Math.sqrt(Kernels.dot(factor, factor) / factor.length);
    }

    /** Spreads the term's size, which the last mode holds, evenly over the modes. */
    private static double[][] balanced(double[][] factors) {
        double share = StrictMath.pow(size(factors[factors.length - 1]), 1.0 / factors.length);
        return Arrays.stream(factors)
                .map(factor -> Arrays.stream(normalised(factor))
                        .map(number -> share * number)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The signs that the rank-1 engine finds for the largest residuals, in which the leading term shows best. */
    private double[][] signs(SplittableRandom random, Job job) {
        int labels = Arrays.stream(entries.shape()).sum();
        Entries largest = entries.select(Ranking.top(
                entries.count(),
                (int) (random.nextDouble(3, 6) * labels),
                at -> weights[at] * Math.abs(entries.values()[at])));
        Columns columns = Columns.of(largest);
        double[] turns = new NoisySigns(
                        Design.of(largest, columns), largest.values(), largest::magnitude, columns.rescalings(), job)
                .turns();
        return IntStream.range(0, entries.order())
                .mapToObj(mode -> IntStream.range(0, entries.size(mode))
                        .map(label -> columns.column(mode, label))
                        .mapToDouble(column -> column == Columns.NONE ? 0 : LogFactors.sign(turns[column]))
                        .toArray())
                .toArray(double[][]::new);
    }
}
