package io.github.rankone.impute.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What is believed of one mode: for each label a row with a number for each component. Immutable.
 *
 * @param means each row's expectation
 * @param moments each row's expectation of u·uᵀ, packed
 * @param priors one for each component
 */
record ModeRows(double[][] means, double[][] moments, Prior[] priors) {

    /** Rows that are taken as certain, to start from. */
    static ModeRows at(double[][] means) {
        Prior[] priors = new Prior[means[0].length];
        Arrays.fill(priors, new Prior(0, 0, 1));
        double[][] none = new double[priors.length][priors.length];
        return new ModeRows(
                means, Arrays.stream(means).map(mean -> moment(mean, none)).toArray(double[][]::new), priors);
    }

    int rank() {
        return priors.length;
    }

    /** The packed second moment of a row. */
    static double[] moment(double[] mean, double[][] covariance) {
        double[] moment = new double[Packed.size(mean.length)];
        for (int r = 0; r < mean.length; r++) {
            for (int s = 0; s <= r; s++) {
                moment[Packed.at(r, s)] = mean[r] * mean[s] + covariance[r][s];
            }
        }
        return moment;
    }

    /** The mean square of a component's expectations. */
    double power(int component) {
        return Arrays.stream(means)
                .mapToDouble(mean -> mean[component] * mean[component])
                .average()
                .orElse(0);
    }

    /** The share of that mean square which is variation between the labels. */
    double varyingShare(int component) {
        double mean = Arrays.stream(means)
                .mapToDouble(row -> row[component])
                .average()
                .orElse(0);
        return power(component) > 0 ? 1 - mean * mean / power(component) : 0;
    }

    /** With only these components, which are in their order. */
    ModeRows select(int[] kept) {
        int[] places = IntStream.range(0, kept.length)
                .flatMap(r -> IntStream.rangeClosed(0, r).map(s -> Packed.at(kept[r], kept[s])))
                .toArray();
        return new ModeRows(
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
    ModeRows join(double[][] more) {
        double[][] joined = new double[means.length][rank() + more[0].length];
        for (int label = 0; label < means.length; label++) {
            System.arraycopy(means[label], 0, joined[label], 0, rank());
            System.arraycopy(more[label], 0, joined[label], rank(), more[label].length);
        }
        ModeRows all = at(joined);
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
    ModeRows overshot(ModeRows earlier, double share) {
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
        return new ModeRows(moved, second, priors);
    }
}
