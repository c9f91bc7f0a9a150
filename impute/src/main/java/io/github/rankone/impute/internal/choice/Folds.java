package io.github.rankone.impute.internal.choice;

import io.github.rankone.internal.model.Entries;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Deals the entries into folds, by their cells and not by their order, so that the repeats of a cell stay together. Where
 * whole fibres are missing, whole fibres are dealt, since single cells would be far easier to predict than those that are asked for.
 */
final class Folds {

    static final int COUNT = 10;

    private Folds() {}

    /** Each entry's fold. The fibres along one mode stay whole, unless that mode is −1. */
    static byte[] of(Entries entries, int along, long seed) {
        byte[] folds = new byte[entries.count()];
        for (int position = 0; position < folds.length; position++) {
            folds[position] = (byte) Math.floorMod(key(entries, position, along, seed), COUNT);
        }
        return folds;
    }

    /** The mode whose empty fibres hold most of the missing cells, though its other fibres are well filled; else −1. */
    static int missingFibres(Entries entries) {
        double cells = Arrays.stream(entries.shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
        for (int mode = entries.order() - 1; entries.order() > 2 && mode >= 0; mode--) {
            int along = mode;
            long[] keys = IntStream.range(0, entries.count())
                    .mapToLong(position -> key(entries, position, along, 0))
                    .sorted()
                    .toArray();
            long fibres = 1
                    + IntStream.range(1, keys.length)
                            .filter(at -> keys[at] != keys[at - 1])
                            .count();
            double spanned = (double) fibres * entries.size(mode);
            if (entries.size(mode) > 3
                    && fibres >= 5 * COUNT
                    && 2.0 * entries.count() > spanned
                    && cells - spanned > Math.max(0, spanned - entries.count())) {
                return mode;
            }
        }
        return -1;
    }

    /** A hash of an entry's labels, but for that of one mode. */
    private static long key(Entries entries, int position, int without, long seed) {
        long key = seed;
        for (int mode = 0; mode < entries.order(); mode++) {
            key = new SplittableRandom(key + (mode == without ? 0 : entries.indices(mode)[position])).nextLong();
        }
        return key;
    }
}
