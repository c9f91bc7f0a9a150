package io.github.rankone.internal.inference;

import io.github.rankone.internal.linear.Vectors;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The median of |y − μ| / |y| over a fit's rows. A zero whose fit is not 0 counts as missed by 100%. Singletons are left
 * out, since the fit meets them whatever they are.
 */
public final class MedianMiss {
    /** The number of classes of a {@link #histogram}. */
    public static final int CLASSES = 1 << 14;

    /** The share by which the median of a histogram may differ from the exact one. */
    public static final double RESOLUTION = 1.0 / 128;

    /** A class holds the doubles with the same exponent and the same seven leading bits. */
    private static final int DROPPED_BITS = 45;

    private static final long FIRST_CLASS = Double.doubleToLongBits(0x1p-64) >>> DROPPED_BITS;

    private MedianMiss() {}

    /** One row's miss, from |y − μ| and |y|. */
    public static double of(double distance, double size) {
        return distance == 0 ? 0 : size == 0 ? 1 : distance / size;
    }

    private static int classOf(double miss) {
        return (int) Math.max(0, Math.min(CLASSES - 1, (Double.doubleToLongBits(miss) >>> DROPPED_BITS) - FIRST_CLASS));
    }

    /** Counts the misses by class, and skips NaN. The histograms of several parts of the rows add up. */
    public static double[] histogram(double[] misses) {
        double[] counts = new double[CLASSES];
        for (double miss : misses) {
            counts[classOf(miss)] += Double.isNaN(miss) ? 0 : 1;
        }
        return counts;
    }

    /** The median to within the {@link #RESOLUTION}; NaN if nothing was counted. */
    public static double ofHistogram(double[] counts) {
        return median(
                counts,
                (found, place) -> Double.longBitsToDouble((2 * (found + FIRST_CLASS) + 1) << (DROPPED_BITS - 1)));
    }

    /** The exact median of the misses that are not NaN. Of many misses, only the class that holds it is sorted. */
    public static double exact(double[] misses) {
        if (misses.length < CLASSES) {
            double[] sorted = Arrays.stream(misses)
                    .filter(miss -> !Double.isNaN(miss))
                    .sorted()
                    .toArray();
            return sorted.length == 0 ? Double.NaN : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        }
        return median(
                histogram(misses),
                (found, place) -> Arrays.stream(misses)
                        .filter(miss -> classOf(miss) == found && !Double.isNaN(miss))
                        .sorted()
                        .toArray()[(int) place]);
    }

    /** Gives the miss that has a place, counted from 0, within a class. */
    private interface Member {
        double at(int found, long place);
    }

    private static double median(double[] counts, Member member) {
        long total = (long) Vectors.sum(counts);
        return total == 0
                ? Double.NaN
                : LongStream.of((total - 1) / 2, total / 2)
                        .distinct()
                        .mapToDouble(rank -> {
                            int found = 0;
                            long place = rank;
                            while (place >= (long) counts[found]) {
                                place -= (long) counts[found++];
                            }
                            return member.at(found, place);
                        })
                        .average()
                        .orElseThrow();
    }
}
