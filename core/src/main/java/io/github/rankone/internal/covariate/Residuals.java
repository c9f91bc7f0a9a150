package io.github.rankone.internal.covariate;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * X̃ = X − MΓ: some centred covariates, less what the labels explain of them.
 *
 * @param chosen which covariates these are
 * @param centres of all covariates
 * @param effects Γ, by chosen covariate and then by column
 */
public record Residuals(int[] chosen, double[] centres, double[][] effects) implements Serializable {
    public int size() {
        return chosen.length;
    }

    Residuals copy() {
        return new Residuals(
                chosen, centres, Arrays.stream(effects).map(double[]::clone).toArray(double[][]::new));
    }

    /** For each chosen covariate, every row's number less the centre. */
    public double[][] centred(Observations rows) {
        return Arrays.stream(chosen)
                .mapToObj(j -> Arrays.stream(rows.covariates()[j], 0, rows.count())
                        .map(number -> number - centres[j])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** block[i] = X̃[from + i, j]. */
    private void fill(int j, Observations rows, Design design, int from, int count, double[] block) {
        double[] numbers = rows.covariates()[chosen[j]];
        double centre = centres[chosen[j]];
        design.multiply(effects[j], from, count, block);
        for (int i = 0; i < count; i++) {
            block[i] = (numbers[from + i] - centre) - block[i];
        }
    }

    /** MᵀW X̃, one covariate after the other. Without weights, every row has weight 1. */
    double[] withLabels(Observations rows, Design design, double @Nullable [] weights, Job job) {
        double[] all = new double[size() * design.columns()];
        double[] one = new double[design.columns()];
        Passes passes = new Passes(design, job);
        for (int j = 0; j < size(); j++) {
            int covariate = j;
            passes.run(one, (from, count, block, sums) -> {
                fill(covariate, rows, design, from, count, block);
                weigh(block, weights, from, count);
                design.scatter(block, from, count, sums);
                return 0;
            });
            System.arraycopy(one, 0, all, j * one.length, one.length);
        }
        return all;
    }

    /** X̃ᵀW X̃, as {@link Symmetric#unpack} takes it. */
    public double[] gram(Observations rows, Design design, double @Nullable [] weights, Job job) {
        double[] gram = new double[size() * (size() + 1) / 2];
        new Passes(design, job).run(gram, (from, count, block, sums) -> {
            double[][] residuals = new double[size()][count];
            for (int j = 0, at = 0; j < size(); j++) {
                fill(j, rows, design, from, count, residuals[j]);
                System.arraycopy(residuals[j], 0, block, 0, count);
                weigh(block, weights, from, count);
                for (int k = 0; k <= j; k++) {
                    sums[at++] += Vectors.dot(residuals[k], block);
                }
            }
            return 0;
        });
        return gram;
    }

    /** Each column of X̃, times a number for each row. */
    public double[][] times(double[] multiples, Observations rows, Design design, Job job) {
        double[][] products = new double[size()][rows.count()];
        new Passes(design, job).sum(null, (from, count, block) -> {
            for (int j = 0; j < size(); j++) {
                fill(j, rows, design, from, count, block);
                weigh(block, multiples, from, count);
                System.arraycopy(block, 0, products[j], from, count);
            }
            return 0;
        });
        return products;
    }

    private static void weigh(double[] block, double @Nullable [] weights, int from, int count) {
        if (weights != null) {
            for (int i = 0; i < count; i++) {
                block[i] *= weights[from + i];
            }
        }
    }
}
