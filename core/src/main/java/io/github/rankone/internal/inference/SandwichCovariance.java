package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.covariate.CovariateSpace;
import io.github.rankone.internal.covariate.LocalSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.linear.SparseSum;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * H⁻·B·H⁻, where B sums s·sᵀ over the clusters, and s the rows of a cluster times their scores.
 *
 * <p>Two kinds of noise leave no trace in the scores. That of a singleton gets the variance of the loss, and that of a
 * label within one cluster is its {@link OwnNoise}.
 */
final class SandwichCovariance implements Covariance {

    private final Covariance bread;
    private final Observations rows;
    private final Design design;
    private final CovariateSpace covariates;
    private final double[] scores;
    private final List<Sandwich.Part> parts;

    /** For each part, every row's cluster. */
    private final int[][] clusters;

    private final double multiple;
    private final OwnNoise ownNoise;

    /** The information of each singleton, and 0 for any other row. */
    private final double[] unseen;

    private final Job job;

    SandwichCovariance(
            Covariance bread,
            FitModel model,
            Sandwich sandwich,
            Observations rows,
            Design design,
            Scores perRow,
            Job job) {
        this.bread = bread;
        this.rows = rows;
        this.design = design;
        this.job = job;
        covariates = model.slopes().space();
        scores = perRow.scores();
        parts = sandwich.parts(rows.clusters().length > sandwich.errors().clusters().length);
        clusters = parts.stream()
                .map(part -> part.ways().length == 0
                        ? IntStream.range(0, rows.count()).toArray()
                        : LocalSums.clusters(rows, part.ways()))
                .toArray(int[][]::new);
        double dispersion = model.goodness().dispersion();
        double unit = dispersion > 0 ? 1 / dispersion : 0;
        multiple = Double.isFinite(sandwich.correction()) ? sandwich.correction() * unit : 0;
        ownNoise = OwnNoise.of(sandwich, rows, design, perRow, unit);
        unseen = new double[rows.count()];
        Arrays.setAll(unseen, row -> sandwich.singletons().contains(design, row) ? perRow.information()[row] : 0);
    }

    @Override
    public int @Nullable [] replicates() {
        return ownNoise.replicates();
    }

    @Override
    public double[] times(double[] gradient) {
        return times(gradient, this::middle);
    }

    private double[] times(double[] gradient, UnaryOperator<double[]> middle) {
        double[] product = bread.times(middle.apply(bread.times(gradient)));
        for (int column = 0; column < design.columns(); column++) {
            product[column] += gradient[column] == 0 ? 0 : ownNoise.variances()[column] * gradient[column];
        }
        return product;
    }

    @Override
    public double of(double[] gradient) {
        double[] solved = bread.times(gradient);
        double variance = Vectors.dot(solved, middle(solved));
        for (int column = 0; column < design.columns(); column++) {
            variance += gradient[column] == 0 ? 0 : ownNoise.variances()[column] * gradient[column] * gradient[column];
        }
        return variance < 0 && parts.size() > 1 ? Double.NaN : Math.max(0, variance);
    }

    @Override
    public double of(Contrast contrast) {
        return of(contrast.dense(design.columns()));
    }

    /** B·u, by a pass over the rows. */
    private double[] middle(double[] u) {
        job.checkpoint();
        int count = rows.count();
        double[] moves = new double[count];
        design.multiply(u, 0, count, moves);
        covariates.addTo(moves, rows, 0, count, Arrays.copyOfRange(u, design.columns(), u.length));
        double[] back = new double[count];
        Arrays.setAll(back, row -> moves[row] * unseen[row]);
        Arrays.setAll(moves, row -> moves[row] * scores[row]);
        for (int part = 0; part < clusters.length; part++) {
            double[] totals = LocalSums.totals(
                    new double[][] {moves}, clusters[part], LocalSums.sizes(clusters[part], count).length)[0];
            double weight = parts.get(part).sign() * multiple;
            for (int row = 0; row < count; row++) {
                back[row] += weight * scores[row] * totals[clusters[part][row]];
            }
        }
        double[] product = new double[u.length];
        design.scatter(back, 0, count, product);
        covariates.scatter(back, rows, 0, count, product);
        return product;
    }

    /** In full, for a bread that takes any vector. */
    DenseCovariance dense() {
        double[][] middle = Symmetric.zeros(design.columns() + covariates.size());
        SparseSum sum = new SparseSum(middle.length);
        for (int part = 0; part < clusters.length; part++) {
            int count = LocalSums.sizes(clusters[part], rows.count()).length;
            Incidence members =
                    Incidence.of(new Design(List.of(new Term(clusters[part], 0)), rows.count(), count), job);
            for (int cluster = 0; cluster < count; cluster++) {
                job.checkpoint();
                for (int at = members.start()[cluster]; at < members.start()[cluster + 1]; at++) {
                    addRow(members.rows()[at], scores[members.rows()[at]], sum);
                }
                int[] places = sum.places();
                Symmetric.addOuter(middle, parts.get(part).sign() * multiple, places, sum.drain(), places.length);
            }
        }
        for (int row = 0; row < unseen.length; row++) {
            if (unseen[row] > 0) {
                addRow(row, 1, sum);
                int[] places = sum.places();
                Symmetric.addOuter(middle, unseen[row], places, sum.drain(), places.length);
            }
        }
        return new DenseCovariance(
                DenseCovariance.ofMap(unit -> times(unit, u -> Symmetric.times(middle, u)), middle.length, job)
                        .lower(),
                replicates());
    }

    /** Adds a multiple of a row's labels and centred covariates. */
    private void addRow(int row, double amount, SparseSum sum) {
        for (int slot = 0; slot < design.width(); slot++) {
            sum.add(design.column(row, slot), design.sign(slot) * amount);
        }
        for (int j = 0; j < covariates.size(); j++) {
            sum.add(
                    design.columns() + j,
                    (rows.covariates()[j][row] - covariates.centres()[j]) * amount);
        }
    }
}
