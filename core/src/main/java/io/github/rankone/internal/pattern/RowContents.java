package io.github.rankone.internal.pattern;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Numbers that depend on what a table holds, and neither on the order of its rows nor on how its labels are numbered. A
 * search that draws on them finds the same answer however the rows of a file are shuffled.
 *
 * <p>Each label is coloured by the rows that it has, and each row by its own numbers and the colours of its labels, for a
 * few rounds (the colour refinement of Weisfeiler and Leman). Labels that still share a colour hold the same values in the
 * same surroundings, so it rarely matters which of them comes first.
 */
public final class RowContents {
    private static final int ROUNDS = 3;

    private final long[] rows;
    private final long[] columns;

    public RowContents(Observations data, Design design, Job job) {
        rows = new long[data.count()];
        columns = new long[design.columns()];
        Arrays.setAll(rows, row -> ownNumbers(data, row));
        boolean symmetric = data.entries().symmetric();
        for (int round = 0; round < ROUNDS; round++) {
            job.checkpoint();
            for (int slot = 0; slot < design.width(); slot++) {
                for (int row = 0; row < rows.length; row++) {
                    columns[design.column(row, slot)] += CellSet.mix(rows[row] + (symmetric ? 0 : slot));
                }
            }
            for (int row = 0; row < rows.length; row++) {
                long sum = rows[row];
                for (int slot = 0; slot < design.width(); slot++) {
                    sum += CellSet.mix(columns[design.column(row, slot)] + (symmetric ? 0 : slot));
                }
                rows[row] = CellSet.mix(sum);
            }
        }
    }

    private static long ownNumbers(Observations data, int row) {
        long hash = mixed(
                mixed(mixed(mixed(0, data.value(row)), data.entries().imaginary(row)), data.weight(row)),
                data.exposure(row));
        for (double[] covariate : data.covariates()) {
            hash = mixed(hash, covariate[row]);
        }
        return hash;
    }

    private static long mixed(long hash, double number) {
        return CellSet.mix(hash + Double.doubleToLongBits(number + 0.0));
    }

    /** A random word for each row. Rows that are alike in every way get different words, in the order in which they come. */
    public long[] words() {
        LongIds ids = new LongIds();
        int[] seen = new int[rows.length];
        long[] words = new long[rows.length];
        Arrays.setAll(words, row -> CellSet.mix(rows[row] + seen[ids.id(rows[row])]++));
        return words;
    }

    /** The rows in an order that their contents and the seed decide. */
    public int[] rowOrder(long seed) {
        return order(
                Arrays.stream(words()).map(word -> CellSet.mix(word + seed)).toArray());
    }

    /** The columns from one up to another, in an order that their rows decide. */
    public int[] columnOrder(int from, int to) {
        return Arrays.stream(order(Arrays.copyOfRange(columns, from, to)))
                .map(place -> from + place)
                .toArray();
    }

    /** The places of the keys in ascending order, by their high halves and among equals by their low ones. */
    private static int[] order(long[] keys) {
        int[] order = IntStream.range(0, keys.length).toArray();
        for (int shift : new int[] {32, 0}) {
            int[] earlier = order;
            order = IntStream.range(0, keys.length)
                    .mapToLong(at -> ((keys[earlier[at]] << shift) & 0xffffffff00000000L) | at)
                    .sorted()
                    .mapToInt(packed -> earlier[(int) packed])
                    .toArray();
        }
        return order;
    }
}
