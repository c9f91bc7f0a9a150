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

/**
 * H⁻·B·H⁻, where B sums s·sᵀ over the clusters, and s the rows of a cluster times their scores.
 *
 * <p>The scores of a label that lies within one cluster sum to 0, so B misses the noise in that label's own level. Its
 * variance is estimated from the label's rows as if they were independent, and added.
 */
final class SandwichCovariance implements Covariance {
    private static final int UNSEEN = -1;
    private static final int SEVERAL = -2;

    private final Covariance bread;
    private final Observations rows;
    private final Design design;
    private final CovariateSpace covariates;
    private final double[] scores;
    private final List<ErrorModel.Part> parts;

    /** For each part, every row's cluster. */
    private final int[][] clusters;

    private final double multiple;
    private final double[] ownNoise;
    private final Job job;

    SandwichCovariance(
            Covariance bread,
            FitModel model,
            ErrorModel errors,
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
        parts = errors.parts();
        clusters = parts.stream()
                .map(part -> part.ways().length == 0
                        ? IntStream.range(0, rows.count()).toArray()
                        : LocalSums.clusters(rows, part.ways()))
                .toArray(int[][]::new);
        double dispersion = model.goodness().dispersion();
        double unit = dispersion > 0 ? 1 / dispersion : 0;
        multiple = Double.isFinite(errors.correction()) ? errors.correction() * unit : 0;
        ownNoise = new double[design.columns() + covariates.size()];
        for (int part = 0; part < clusters.length; part++) {
            if (parts.get(part).sign() > 0) {
                addOwnNoise(clusters[part], perRow.information(), unit);
            }
        }
    }

    /** A row counts for one label only, the one with the fewest rows among those that lie within its cluster. */
    private void addOwnNoise(int[] clusterOf, double[] rowInformation, double unit) {
        int[] home = new int[design.columns()];
        Arrays.fill(home, UNSEEN);
        double[] information = new double[home.length];
        for (int slot = 0; slot < design.width(); slot++) {
            for (int row = 0; row < rows.count(); row++) {
                int column = design.column(row, slot);
                home[column] = home[column] == UNSEEN || home[column] == clusterOf[row] ? clusterOf[row] : SEVERAL;
                information[column] += rowInformation[row];
            }
        }
        int[] degrees = design.degrees();
        double[] shares = new double[home.length];
        for (int row = 0; row < rows.count(); row++) {
            int finest = -1;
            for (int slot = 0; slot < design.width(); slot++) {
                int column = design.column(row, slot);
                finest = home[column] != SEVERAL && (finest < 0 || degrees[column] < degrees[finest]) ? column : finest;
            }
            if (finest >= 0) {
                // A label with one row shows no scatter, and gets that of the model.
                shares[finest] += degrees[finest] == 1
                        ? 1
                        : scores[row]
                                * scores[row]
                                * unit
                                / information[finest]
                                * degrees[finest]
                                / (degrees[finest] - 1);
            }
        }
        for (int column = 0; column < home.length; column++) {
            ownNoise[column] =
                    Math.max(ownNoise[column], information[column] > 0 ? shares[column] / information[column] : 0);
        }
    }

    @Override
    public double[] times(double[] gradient) {
        return times(gradient, this::middle);
    }

    private double[] times(double[] gradient, UnaryOperator<double[]> middle) {
        double[] product = bread.times(middle.apply(bread.times(gradient)));
        Arrays.setAll(product, i -> product[i] + ownNoise[i] * gradient[i]);
        return product;
    }

    @Override
    public double of(double[] gradient) {
        double[] solved = bread.times(gradient);
        double variance = Vectors.dot(solved, middle(solved));
        for (int i = 0; i < gradient.length; i++) {
            variance += ownNoise[i] * gradient[i] * gradient[i];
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
        Arrays.setAll(moves, row -> moves[row] * scores[row]);
        double[] back = new double[count];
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
        double[][] middle = Symmetric.zeros(ownNoise.length);
        double[] coefficients = design.coefficients();
        SparseSum sum = new SparseSum(middle.length);
        for (int part = 0; part < clusters.length; part++) {
            int count = LocalSums.sizes(clusters[part], rows.count()).length;
            Incidence members =
                    Incidence.of(new Design(List.of(new Term(clusters[part], 0)), rows.count(), count), job);
            for (int cluster = 0; cluster < count; cluster++) {
                job.checkpoint();
                for (int at = members.start()[cluster]; at < members.start()[cluster + 1]; at++) {
                    int row = members.rows()[at];
                    for (int slot = 0; slot < coefficients.length; slot++) {
                        sum.add(design.column(row, slot), coefficients[slot] * scores[row]);
                    }
                    for (int j = 0; j < covariates.size(); j++) {
                        sum.add(
                                design.columns() + j,
                                (rows.covariates()[j][row] - covariates.centres()[j]) * scores[row]);
                    }
                }
                int[] places = sum.places();
                Symmetric.addOuter(middle, parts.get(part).sign() * multiple, places, sum.drain(), places.length);
            }
        }
        return DenseCovariance.ofMap(unit -> times(unit, u -> Symmetric.times(middle, u)), middle.length, job);
    }
}
