package io.github.rankone.impute.internal.choice;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Gather;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The half-width of an interval, in a model's own standard deviations. Those alone are too hopeful, and real noise often grows
 * with the value. So the held-out entries are put into bands by their estimates, and each band has the half-width that holds
 * the wanted share of its entries, as in conformal prediction. Between the bands' middles it is interpolated.
 *
 * @param leastVariance is added to the model's own, which may be next to 0 where it has fitted its entries too well
 * @param middles of the bands, ascending, on the model's scale
 * @param misses for each band, its entries' misses in ascending order, or evenly spaced quantiles of them
 */
public record Reach(double leastVariance, double[] middles, double[][] misses) {

    /** For an exact model. */
    public static final Reach NONE = new Reach(0, new double[1], new double[1][0]);

    /** The least variance, as a share of the mean squared miss. */
    private static final double LEAST_SHARE = 0.2;

    private static final int BAND_ENTRIES = 150;
    private static final int MOST_BANDS = 12;
    private static final int MOST_QUANTILES = 999;

    /** From the estimates, the misses and their expected variances of at least {@link HeldOut#FEWEST} entries. */
    static Reach of(double[] estimates, double[] plainMisses, double[] variances) {
        double least = LEAST_SHARE
                * Arrays.stream(plainMisses).map(miss -> miss * miss).average().orElseThrow();
        double[] misses = IntStream.range(0, plainMisses.length)
                .mapToDouble(at -> plainMisses[at] / Math.sqrt(variances[at] + least))
                .toArray();
        int[] order = IntStream.range(0, misses.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> estimates[at]))
                .mapToInt(at -> at)
                .toArray();
        int bands = Math.max(1, Math.min(MOST_BANDS, misses.length / BAND_ENTRIES));
        Reach reach = new Reach(least, new double[bands], new double[bands][]);
        for (int band = 0; band < bands; band++) {
            int[] members = Arrays.copyOfRange(
                    order, Job.cut(order.length, band, bands), Job.cut(order.length, band + 1, bands));
            double[] sorted = Gather.of(misses, members);
            Arrays.sort(sorted);
            int kept = Math.min(MOST_QUANTILES, sorted.length);
            reach.middles[band] = estimates[members[members.length / 2]];
            reach.misses[band] = IntStream.rangeClosed(1, kept)
                    .mapToDouble(rank -> quantile(sorted, rank / (kept + 1.0)))
                    .toArray();
        }
        return reach;
    }

    /** With every miss times a share. */
    Reach times(double share) {
        return new Reach(
                leastVariance,
                middles,
                Arrays.stream(misses)
                        .map(band ->
                                Arrays.stream(band).map(miss -> share * miss).toArray())
                        .toArray(double[][]::new));
    }

    /** A new miss is equally likely to have any of the n + 1 ranks among n held-out ones. Past the last, nothing bounds it. */
    private static double quantile(double[] sorted, double share) {
        int rank = Math.max(1, (int) Math.ceil(share * (sorted.length + 1) - 1e-9));
        return sorted.length == 0 ? 0 : rank > sorted.length ? Double.POSITIVE_INFINITY : sorted[rank - 1];
    }

    /** The half-width on the model's scale. It is infinite if too few entries were held out for this level. */
    double halfWidth(double estimate, double variance, double level) {
        return deviations(estimate, level) * Math.sqrt(variance + leastVariance);
    }

    private double deviations(double estimate, double level) {
        int above = 0;
        while (above < middles.length && middles[above] <= estimate) {
            above++;
        }
        double lower = quantile(misses[Math.max(0, above - 1)], level);
        double upper = quantile(misses[Math.min(above, middles.length - 1)], level);
        if (lower == upper || Double.isInfinite(lower + upper)) {
            return Math.max(lower, upper);
        }
        return lower + (upper - lower) * (estimate - middles[above - 1]) / (middles[above] - middles[above - 1]);
    }
}
