package io.github.rankone.impute.internal.model;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is believed of one mode: for each label a row with a number for each component. Immutable.
 *
 * @param means each row's expectation
 * @param moments each row's expectation of u·uᵀ, packed
 * @param priors one for each component
 */
record Rows(double[][] means, double[][] moments, Prior[] priors) {

    private static final int LABELS_PER_CHECK = 1024;

    /** Rows that are taken as certain, to start from. */
    static Rows at(double[][] means) {
        Prior[] priors = new Prior[means[0].length];
        Arrays.fill(priors, new Prior(0, 0, 1));
        double[][] none = new double[priors.length][priors.length];
        return new Rows(
                means, Arrays.stream(means).map(mean -> moment(mean, none)).toArray(double[][]::new), priors);
    }

    int rank() {
        return priors.length;
    }

    /**
     * The posterior of all rows together, given the other modes and the noise's precision, and then the priors that suit it.
     * The chain makes the precision block tridiagonal, so one pass forward eliminates each label into the next, and one pass back
     * gives the means and covariances, as in Kalman smoothing.
     */
    Rows updated(LabelSums sums, double noisePrecision, Job job) {
        int labels = means.length;
        int rank = rank();
        double[] links = Arrays.stream(priors).mapToDouble(Prior::link).toArray();
        boolean chained = Arrays.stream(links).anyMatch(link -> link > 0);
        double[][][] covariances = new double[labels][][];
        double[][] next = new double[labels][rank];
        for (int label = 0; label < labels; label++) {
            if (label % LABELS_PER_CHECK == 0) {
                job.checkpoint();
            }
            int neighbours = (label > 0 ? 1 : 0) + (label < labels - 1 ? 1 : 0);
            boolean follows = chained && label > 0;
            double[][] matrix = new double[rank][rank];
            double[] side = new double[rank];
            for (int r = 0; r < rank; r++) {
                for (int s = 0; s <= r; s++) {
                    matrix[r][s] = noisePrecision * sums.grams()[label][Packed.at(r, s)]
                            - (follows ? links[r] * covariances[label - 1][r][s] * links[s] : 0);
                    matrix[s][r] = matrix[r][s];
                }
                matrix[r][r] += priors[r].precision(neighbours);
                side[r] = noisePrecision * sums.sides()[label][r]
                        + priors[r].side(neighbours)
                        + (follows ? links[r] * next[label - 1][r] : 0);
            }
            Packed.invert(matrix);
            covariances[label] = matrix;
            Arrays.setAll(next[label], r -> Kernels.dot(matrix[r], side));
        }
        double[] neighbourly = new double[rank];
        for (int label = labels - 2; label >= 0; label--) {
            if (chained) {
                smooth(next[label], covariances[label], next[label + 1], covariances[label + 1], links, neighbourly);
            }
            for (int r = 0; r < rank; r++) {
                neighbourly[r] += next[label][r] * next[label + 1][r];
            }
        }
        double[][] second = IntStream.range(0, labels)
                .mapToObj(label -> moment(next[label], covariances[label]))
                .toArray(double[][]::new);
        return new Rows(
                next,
                second,
                IntStream.range(0, rank)
                        .mapToObj(r -> Prior.of(column(next, r), column(second, Packed.at(r, r)), neighbourly[r]))
                        .toArray(Prior[]::new));
    }

    /** With the gain G = C·diag(links), adds G·u′ to a mean and G·C′·Gᵀ to its covariance C, and the diagonal of G·C′ to a sum. */
    private static void smooth(
            double[] mean,
            double[][] covariance,
            double[] laterMean,
            double[][] laterCovariance,
            double[] links,
            double[] neighbourly) {
        int rank = mean.length;
        double[][] gain = new double[rank][rank];
        double[][] transposed = new double[rank][rank];
        for (int r = 0; r < rank; r++) {
            for (int s = 0; s < rank; s++) {
                gain[r][s] = covariance[r][s] * links[s];
                transposed[s][r] = gain[r][s];
            }
        }
        double[][] between = Packed.product(gain, laterCovariance);
        double[][] added = Packed.product(between, transposed);
        for (int r = 0; r < rank; r++) {
            mean[r] += Kernels.dot(gain[r], laterMean);
            Kernels.addScaled(covariance[r], 1, added[r]);
            neighbourly[r] += between[r][r];
        }
    }

    private static double[] moment(double[] mean, double[][] covariance) {
        double[] moment = new double[Packed.size(mean.length)];
        for (int r = 0; r < mean.length; r++) {
            for (int s = 0; s <= r; s++) {
                moment[Packed.at(r, s)] = mean[r] * mean[s] + covariance[r][s];
            }
        }
        return moment;
    }

    private static double[] column(double[][] rows, int column) {
        double[] values = new double[rows.length];
        Arrays.setAll(values, row -> rows[row][column]);
        return values;
    }

    /** The mean square of a component's expectations. */
    double power(int component) {
        return Arrays.stream(means)
                .mapToDouble(mean -> mean[component] * mean[component])
                .average()
                .orElse(0);
    }

    /** With only these components, which are in their order. */
    Rows select(int[] kept) {
        int[] places = IntStream.range(0, kept.length)
                .flatMap(r -> IntStream.rangeClosed(0, r).map(s -> Packed.at(kept[r], kept[s])))
                .toArray();
        return new Rows(
                pick(means, kept),
                pick(moments, places),
                Arrays.stream(kept).mapToObj(r -> priors[r]).toArray(Prior[]::new));
    }

    private static double[][] pick(double[][] rows, int[] places) {
        return Arrays.stream(rows)
                .map(row ->
                        Arrays.stream(places).mapToDouble(place -> row[place]).toArray())
                .toArray(double[][]::new);
    }

    /** With further components, which are taken as certain. */
    Rows join(double[][] more) {
        double[][] joined = new double[means.length][rank() + more[0].length];
        for (int label = 0; label < means.length; label++) {
            System.arraycopy(means[label], 0, joined[label], 0, rank());
            System.arraycopy(more[label], 0, joined[label], rank(), more[label].length);
        }
        Rows all = at(joined);
        System.arraycopy(priors, 0, all.priors, 0, rank());
        return all;
    }

    double[] averageMoment() {
        double[] average = new double[Packed.size(rank())];
        Arrays.stream(moments).forEach(moment -> Kernels.addScaled(average, 1.0 / moments.length, moment));
        return average;
    }

    /** For each row u, the variance of u·v, where v is independent of it and has this second moment. */
    double[] variances(double[] other) {
        double[] variances = new double[means.length];
        for (int label = 0; label < means.length; label++) {
            double sum = 0;
            for (int r = 0, at = 0; r < rank(); r++) {
                for (int s = 0; s <= r; s++, at++) {
                    sum += (r == s ? 1 : 2) * (moments[label][at] - means[label][r] * means[label][s]) * other[at];
                }
            }
            variances[label] = Math.max(0, sum);
        }
        return variances;
    }

    /** With the means moved on by a share of the step that led here from earlier rows, and the same covariances. */
    Rows overshot(Rows earlier, double share) {
        double[][] moved = new double[means.length][rank()];
        double[][] second = new double[means.length][];
        for (int label = 0; label < means.length; label++) {
            double[] mean = means[label];
            second[label] = moments[label].clone();
            for (int r = 0, at = 0; r < mean.length; r++) {
                moved[label][r] = mean[r] + share * (mean[r] - earlier.means[label][r]);
                for (int s = 0; s <= r; s++, at++) {
                    second[label][at] += moved[label][r] * moved[label][s] - mean[r] * mean[s];
                }
            }
        }
        return new Rows(moved, second, priors);
    }
}
