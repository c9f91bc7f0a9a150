package io.github.rankone.io.internal.read.meaning;

import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;

/** How finely numbers are written. */
final class Decimals {
    /** Numbers with more decimals count as not rounded. */
    static final int MOST = 9;

    private static final int FEWEST = -9;

    private Decimals() {}

    /** The fewest decimals that write all these numbers: −2 if all are whole hundreds, and over {@link #MOST} if none do. */
    static int of(DoubleStream numbers) {
        int decimals = FEWEST;
        for (PrimitiveIterator.OfDouble each = numbers.iterator(); each.hasNext() && decimals <= MOST; ) {
            double number = each.nextDouble();
            while (decimals <= MOST && !fits(number, decimals)) {
                decimals++;
            }
        }
        return decimals;
    }

    private static boolean fits(double number, int decimals) {
        double scale = Math.pow(10, Math.abs(decimals));
        return Math.abs(number) < 1e15
                && (decimals < 0
                        ? number % scale == 0
                        : Math.abs(number * scale) < 1e15 && Math.rint(number * scale) / scale == number);
    }
}
