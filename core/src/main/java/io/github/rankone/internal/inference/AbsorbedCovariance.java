package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import io.github.rankone.internal.linear.SparseSum;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * (MᵀWM)⁻ where one mode has any number of labels and the others have few. That mode's block is a diagonal D, so it is
 * eliminated exactly. With m_j the weighted mean of label j's rows over the other columns, and S the Schur complement,
 * gᵀ(MᵀWM)⁻g = Σ g_j²/D_j + vᵀS⁻v for v = g − Σ g_j·m_j.
 */
final class AbsorbedCovariance implements Covariance {
    private final int first;
    private final double[] diagonal;

    /** Each label's mean, on the other columns as {@link #rest} numbers them. */
    private final int[][] places;

    private final double[][] means;
    private final DenseCovariance complement;

    /** The mode has the columns from its term's offset on, {@code labels} of them. */
    AbsorbedCovariance(Design design, int slot, int labels, double[] weights, int rank, Job job) {
        first = design.term(slot).offset();
        diagonal = new double[labels];
        places = new int[labels][];
        means = new double[labels][];
        Design others = design.ofSlots(IntStream.range(0, design.width())
                .filter(other -> other != slot)
                .toArray());
        double[] coefficients = others.coefficients();
        double[][] matrix = Symmetric.zeros(design.columns() - labels);
        double[] scales = new double[matrix.length];
        Incidence incidence = Incidence.of(design.ofSlots(slot), job);
        SparseSum sum = new SparseSum(matrix.length);
        for (int label = 0; label < labels; label++) {
            job.checkpoint();
            for (int at = incidence.start()[first + label]; at < incidence.start()[first + label + 1]; at++) {
                int row = incidence.rows()[at];
                int[] columns = others.row(row);
                for (int other = 0; other < columns.length; other++) {
                    columns[other] = rest(columns[other]);
                    sum.add(columns[other], weights[row] * coefficients[other]);
                    scales[columns[other]] += weights[row];
                }
                diagonal[label] += weights[row];
                Symmetric.addOuter(matrix, weights[row], columns, coefficients, columns.length);
            }
            double weight = diagonal[label];
            places[label] = sum.places();
            means[label] = Arrays.stream(sum.drain())
                    .map(total -> weight > 0 ? total / weight : 0)
                    .toArray();
            Symmetric.addOuter(matrix, -weight, places[label], means[label], places[label].length);
        }
        complement = DenseCovariance.inverting(
                matrix,
                scales,
                rank
                        - (int) Arrays.stream(diagonal)
                                .filter(weight -> weight > 0)
                                .count(),
                job);
    }

    private boolean isAbsorbed(int column) {
        return column >= first && column < first + diagonal.length;
    }

    private int rest(int column) {
        return column < first ? column : column - diagonal.length;
    }

    @Override
    public double[] times(double[] gradient) {
        double[] product = new double[diagonal.length + complement.lower().length];
        double[] reduced = new double[complement.lower().length];
        for (int column = 0; column < product.length; column++) {
            reduce(column, gradient[column], reduced);
        }
        double[] solved = complement.times(reduced);
        for (int column = 0; column < product.length; column++) {
            int label = column - first;
            product[column] = !isAbsorbed(column)
                    ? solved[rest(column)]
                    : diagonal[label] == 0
                            ? 0
                            : gradient[column] / diagonal[label]
                                    - Vectors.dot(means[label], Gather.of(solved, places[label]));
        }
        return product;
    }

    private void reduce(int column, double multiple, double[] reduced) {
        if (!isAbsorbed(column)) {
            reduced[rest(column)] += multiple;
            return;
        }
        for (int at = 0; multiple != 0 && at < places[column - first].length; at++) {
            reduced[places[column - first][at]] -= multiple * means[column - first][at];
        }
    }

    @Override
    public double of(Contrast contrast) {
        double[] reduced = new double[complement.lower().length];
        double own = 0;
        int[] columns = contrast.columns();
        for (int a = 0; a < columns.length; a++) {
            reduce(columns[a], contrast.multiples()[a], reduced);
            for (int b = 0; isAbsorbed(columns[a]) && b < columns.length; b++) {
                own += columns[a] == columns[b]
                        ? contrast.multiples()[a] * contrast.multiples()[b] / diagonal[columns[a] - first]
                        : 0;
            }
        }
        return own + complement.of(reduced);
    }
}
