package io.github.rankone.internal.generate;

import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.UnionFind;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/** Random sets of distinct cells, as {@code indices[mode][entry]}. */
final class Patterns {
    private static final int BAND_REACH = 3;

    private Patterns() {}

    static int[][] random(int[] shape, boolean symmetric, boolean band, int count, SplittableRandom random) {
        double cells = Cells.distinct(shape, symmetric);
        if (count < 1 || count > cells) {
            throw new IllegalArgumentException(
                    "the number of entries must be between 1 and " + (long) cells + ", not " + count);
        }
        int[][] indices = new int[shape.length][count];
        CellSet seen = new CellSet(count, false);
        int[] cell = new int[shape.length];
        long repeats = 0;
        for (int entry = 0; entry < count; ) {
            draw(shape, band, random, cell);
            if (symmetric) {
                Arrays.sort(cell);
            }
            if (seen.add(cell)) {
                for (int mode = 0; mode < cell.length; mode++) {
                    indices[mode][entry] = cell[mode];
                }
                entry++;
                repeats = 0;
            } else if (++repeats > 1_000_000 + 50L * count) {
                throw new IllegalArgumentException(
                        "the pattern has room for about " + entry + " entries, not " + count);
            }
        }
        return indices;
    }

    private static void draw(int[] shape, boolean band, SplittableRandom random, int[] cell) {
        double centre = band ? random.nextDouble() : 0;
        for (int mode = 0; mode < cell.length; mode++) {
            int index = band
                    ? (int) (centre * shape[mode]) + random.nextInt(-BAND_REACH, BAND_REACH + 1)
                    : random.nextInt(shape[mode]);
            cell[mode] = Math.max(0, Math.min(shape[mode] - 1, index));
        }
    }

    /**
     * The paper's construction: two paths of pairs (i, j) through all rows and columns, one random k for each, and
     * further random k until the slices link all pairs, so that the minors leave one dimension.
     */
    static int[][] strong(int[] shape, boolean symmetric, SplittableRandom random) {
        if (shape.length != 3 || shape[0] != shape[1] || symmetric) {
            throw new IllegalArgumentException("the strong pattern needs a shape n x n x m and is not symmetric");
        }
        int pairs = 2 * shape[0] - 1;
        int[] rows = Gather.permutation(shape[0], random);
        int[] columns = Gather.permutation(shape[1], random);
        IntList[] indices = {new IntList(), new IntList(), new IntList()};
        UnionFind classes = new UnionFind(pairs);
        int[] firstPair = new int[shape[2]];
        Arrays.fill(firstPair, -1);
        Set<Long> seen = new HashSet<>();
        for (int drawn = 0; drawn < pairs || classes.size(0) < pairs; drawn++) {
            int pair = drawn < pairs ? drawn : random.nextInt(pairs);
            int slice = random.nextInt(shape[2]);
            if (seen.add((long) pair * shape[2] + slice)) {
                int level = (pair + 1) / 2;
                indices[0].add(rows[pair % 2 == 1 || pair == 0 ? level : level - 1]);
                indices[1].add(columns[pair % 2 == 1 ? level - 1 : level]);
                indices[2].add(slice);
                firstPair[slice] = firstPair[slice] < 0 ? pair : firstPair[slice];
                classes.union(pair, firstPair[slice]);
            }
        }
        return new int[][] {indices[0].toArray(), indices[1].toArray(), indices[2].toArray()};
    }
}
