package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.internal.model.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some labels' values, added up in each fibre, against which another label is held: is it their sum? */
final class Tally {
    /** A label that misses in one fibre of so many is still a total, with a slip or a stale cell. */
    private static final int FIBRES_PER_SLIP = 5;

    /** What such a slip takes off the evidence. */
    private static final double SLIP_BITS = 8;

    /** How a margin comes from its parts. */
    enum Kind {
        SUM,
        MEAN,
        LATEST
    }

    private final Slices slices;
    private final double[] sums;
    private final double[] sizes;
    private final double[] latest;
    private final int[] counts;

    /** The last place to which the values are written; 0 if they are not rounded. */
    private final double unit;

    Tally(Slices slices, int decimals) {
        this.slices = slices;
        sums = new double[slices.fibres()];
        sizes = new double[sums.length];
        latest = new double[sums.length];
        counts = new int[sums.length];
        unit = decimals > Decimals.MOST ? 0 : Math.pow(10, -decimals);
    }

    /** Adds a label's values, or with a sign of −1 takes them off. */
    void add(int label, int sign) {
        for (int fibre = 0; fibre < sums.length; fibre++) {
            double value = slices.values()[label][fibre];
            if (!Double.isNaN(value)) {
                sums[fibre] += sign * value;
                sizes[fibre] += sign * Math.abs(value);
                counts[fibre] += sign;
                latest[fibre] = value;
            }
        }
    }

    private double miss(Kind kind, double value, int fibre) {
        return Math.abs(value
                - switch (kind) {
                    case SUM -> sums[fibre];
                    case MEAN -> sums[fibre] / counts[fibre];
                    case LATEST -> latest[fibre];
                });
    }

    /** Rounding errors of n parts add up to about √n/2 units at the most, and the margin has its own. */
    private double allowance(Kind kind, int fibre) {
        return noise(fibre) + (kind == Kind.LATEST ? 0 : kind == Kind.MEAN ? unit : unit * Math.sqrt(counts[fibre]));
    }

    private double noise(int fibre) {
        return 1e-12 * sizes[fibre];
    }

    /** The fibres in which the label is the margin, up to rounding and this share of itself; none unless that is nearly all. */
    int[] matches(Kind kind, int label, double share) {
        IntList matched = new IntList();
        int slips = 0;
        int absent = 0;
        boolean several = false;
        for (int fibre = 0; fibre < sums.length && FIBRES_PER_SLIP * slips <= sums.length; fibre++) {
            double value = slices.values()[label][fibre];
            if (Double.isNaN(value)) {
                absent += counts[fibre] > 0 ? 1 : 0;
            } else if (counts[fibre] > 0
                    && miss(kind, value, fibre) <= allowance(kind, fibre) + share * Math.abs(value)) {
                matched.add(fibre);
                several |= counts[fibre] > 1;
            } else if (value != 0 || counts[fibre] > 0) {
                slips++;
            }
        }
        return several
                        && matched.size() > 1
                        && FIBRES_PER_SLIP * slips <= matched.size() + slips
                        && absent <= matched.size()
                ? matched.toArray()
                : new int[0];
    }

    /**
     * How unlikely these matches are by chance, in bits. In a table of rank 1, one factor that happens to be the sum of
     * others makes every fibre match. So a match counts only as far as the parts stray from fixed shares of the label.
     */
    double evidence(Kind kind, int label, int[] parts, int[] matched) {
        double[] margin = slices.values()[label];
        double[] stray = new double[sums.length];
        for (int part : parts) {
            double[] values = slices.values()[part];
            int[] both = Arrays.stream(matched)
                    .filter(fibre -> !Double.isNaN(values[fibre]))
                    .toArray();
            double share = Arrays.stream(both)
                            .mapToDouble(fibre -> values[fibre] * margin[fibre])
                            .sum()
                    / Arrays.stream(both)
                            .mapToDouble(fibre -> margin[fibre] * margin[fibre])
                            .sum();
            for (int fibre : both) {
                stray[fibre] =
                        Math.hypot(stray[fibre], Double.isFinite(share) ? values[fibre] - share * margin[fibre] : 0);
            }
        }
        boolean exact = Arrays.stream(matched).allMatch(fibre -> miss(kind, margin[fibre], fibre) <= noise(fibre));
        double bits = 0;
        for (int fibre : matched) {
            // The parts stray by their own rounding in any case, and the margin may have been written with eight
            // digits.
            double beyondRounding = stray[fibre] / (kind == Kind.MEAN ? counts[fibre] : 1) - allowance(kind, fibre) / 2;
            double window = Math.max(exact ? unit : 2 * allowance(kind, fibre), 1e-7 * sizes[fibre]);
            bits += 2 * beyondRounding > window ? Math.log(2 * beyondRounding / window) / Math.log(2) : 0;
        }
        long given = IntStream.range(0, sums.length)
                .filter(fibre -> counts[fibre] > 0 && !Double.isNaN(margin[fibre]))
                .count();
        return bits - SLIP_BITS * (given - matched.length);
    }
}
