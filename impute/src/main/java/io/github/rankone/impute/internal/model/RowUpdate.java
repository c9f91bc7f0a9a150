package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;

/**
 * The posterior of all rows of one mode together, given the other modes, and then the priors that suit it. With τ the noise's
 * precision, a label's rows have the precision τ·Σ w·∏S and the right side τ·Σ w·y·∏u, to which the prior adds its own. The
 * prior's chain makes the whole system block tridiagonal. So one pass forward eliminates each label into the next, and one pass
 * back gives the means and covariances, as in the Rauch–Tung–Striebel smoother.
 */
final class RowUpdate {

    private static final int LABELS_PER_CHECK = 1024;

    private final Prior[] priors;
    private final LabelSums sums;
    private final double noisePrecision;
    private final int rank;

    /** For each component, the precision's element between neighbours, with its sign turned. */
    private final double[] links;

    private final boolean chained;
    private final double[][] means;
    private final double[][][] covariances;

    /** For each component, the expectation of Σ uᵢ·uᵢ₊₁. */
    private final double[] neighbourProducts;

    private RowUpdate(Prior[] priors, LabelSums sums, double noisePrecision) {
        this.priors = priors;
        this.sums = sums;
        this.noisePrecision = noisePrecision;
        rank = priors.length;
        links = Arrays.stream(priors).mapToDouble(Prior::link).toArray();
        chained = Arrays.stream(links).anyMatch(link -> link > 0);
        means = new double[sums.sides().length][rank];
        covariances = new double[means.length][][];
        neighbourProducts = new double[rank];
    }

    static ModeRows of(Prior[] priors, LabelSums sums, double noisePrecision, Job job) {
        RowUpdate update = new RowUpdate(priors, sums, noisePrecision);
        int labels = update.means.length;
        for (int step = 0; step < 2 * labels - 1; step++) {
            if (step % LABELS_PER_CHECK == 0) {
                job.checkpoint();
            }
            if (step < labels) {
                update.forward(step);
            } else {
                update.back(2 * labels - 2 - step);
            }
        }
        return update.rows();
    }

    /** The mean and covariance of a label's row, given the entries of that label and the earlier ones. */
    private void forward(int label) {
        int neighbours = (label > 0 ? 1 : 0) + (label < means.length - 1 ? 1 : 0);
        boolean follows = chained && label > 0;
        double[][] matrix = Packed.unpacked(sums.grams()[label], rank, noisePrecision);
        double[] side = new double[rank];
        for (int r = 0; r < rank; r++) {
            matrix[r][r] += priors[r].precision(neighbours);
            side[r] = noisePrecision * sums.sides()[label][r] + priors[r].side(neighbours);
            if (follows) {
                Kernels.addProduct(matrix[r], -links[r], covariances[label - 1][r], links);
                side[r] += links[r] * means[label - 1][r];
            }
        }
        Packed.invert(matrix);
        covariances[label] = matrix;
        Kernels.addCombination(means[label], side, matrix);
    }

    /** With the gain G = C·diag(links) and the next label's u′ and C′, adds G·u′ to the mean and G·C′·Gᵀ to the covariance C. */
    private void back(int label) {
        if (chained) {
            double[][] covariance = covariances[label];
            double[][] gain = new double[rank][rank];
            double[][] transposed = new double[rank][rank];
            for (int r = 0; r < rank; r++) {
                Kernels.multiply(gain[r], covariance[r], links);
                Kernels.addScaled(transposed[r], links[r], covariance[r]);
            }
            Kernels.addCombination(means[label], means[label + 1], transposed);
            for (int r = 0; r < rank; r++) {
                // This is a row of G·C′, which is the covariance of the two labels' rows.
                double[] between = new double[rank];
                Kernels.addCombination(between, gain[r], covariances[label + 1]);
                Kernels.addCombination(covariance[r], between, transposed);
                neighbourProducts[r] += between[r];
            }
        }
        Kernels.addProduct(neighbourProducts, 1, means[label], means[label + 1]);
    }

    private ModeRows rows() {
        double[][] moments = new double[means.length][];
        Arrays.setAll(moments, label -> ModeRows.moment(means[label], covariances[label]));
        Prior[] suited = new Prior[rank];
        Arrays.setAll(suited, r -> Prior.of(column(means, r), column(moments, Packed.at(r, r)), neighbourProducts[r]));
        return new ModeRows(means, moments, suited);
    }

    private static double[] column(double[][] rows, int column) {
        double[] values = new double[rows.length];
        Arrays.setAll(values, row -> rows[row][column]);
        return values;
    }
}
