package io.github.rankone.internal.pattern;

import io.github.rankone.Certificate;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.IntList;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.model.ZeroSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Entries split by whether they are 0. A column that no non-zero entry uses is dead and is set to 0, so a zero entry
 * holds exactly if it has a dead column.
 *
 * @param design the rows of the non-zero entries
 * @param impossibleZeros the zero entries without a dead column, as rows of all the entries
 */
public record Support(Batch nonZero, Design design, BitSet live, ZeroSets zeros, int[] impossibleZeros) {
    public static Support of(Batch batch, Columns columns) {
        Batch nonZero = nonZero(batch);
        Design design = Design.of(nonZero.entries(), columns);
        BitSet live = design.usedColumns();
        List<int[]> sets = new ArrayList<>();
        IntList impossible = new IntList();
        BitSet forced = new BitSet();
        for (int row = 0; nonZero.count() < batch.count() && row < batch.count(); row++) {
            if (batch.entries().isZero(row)) {
                int[] dead = deadColumns(batch.entries(), row, columns, live);
                if (dead.length == 0) {
                    impossible.add(row);
                } else if (Arrays.stream(dead).noneMatch(forced::get)) {
                    sets.add(dead);
                    forced.set(dead[0], dead.length == 1);
                }
            }
        }
        return new Support(nonZero, design, live, new ZeroSets(sets), impossible.toArray());
    }

    /** The entries less those whose interval holds both 0 and other numbers. */
    public static Batch firm(Batch batch, Precision precision) {
        if (precision.halfWidth(0) == 0) {
            return batch;
        }
        double[] values = batch.entries().values();
        return batch.select(IntStream.range(0, batch.count())
                .filter(row -> !precision.holdsZero(values[row]))
                .toArray());
    }

    public static Batch nonZero(Batch batch) {
        Entries entries = batch.entries();
        int first = 0;
        while (first < entries.count() && !entries.isZero(first)) {
            first++;
        }
        return first == entries.count()
                ? batch
                : batch.select(IntStream.range(0, entries.count())
                        .filter(row -> !entries.isZero(row))
                        .toArray());
    }

    /** Ascending, without repeats. */
    private static int[] deadColumns(Entries entries, int row, Columns columns, BitSet live) {
        int[] dead = new int[entries.order()];
        int count = 0;
        for (int mode = 0; mode < dead.length; mode++) {
            int column = columns.column(mode, entries.indices(mode)[row]);
            if (!live.get(column)) {
                dead[count++] = column;
            }
        }
        return Columns.sortedDistinct(Arrays.copyOf(dead, count));
    }

    /** The first impossible zero, and non-zero entries that cover its columns with none to spare. */
    public Certificate zeroCertificate(Batch batch, Columns columns) {
        Design all = Design.of(batch.entries(), columns);
        int[] wanted = all.row(impossibleZeros[0]);
        Map<Long, Integer> rowByCover = new LinkedHashMap<>();
        for (int row = 0; row < all.rows(); row++) {
            long cover = batch.entries().isZero(row) ? 0 : cover(all, row, wanted);
            if (cover != 0) {
                rowByCover.putIfAbsent(cover, row);
            }
        }
        List<Long> covers = new ArrayList<>(rowByCover.keySet());
        covers.sort(Comparator.comparingInt(cover -> -Long.bitCount(cover)));
        List<Long> chosen = new ArrayList<>();
        for (long cover : covers) {
            if ((cover & ~union(chosen)) != 0) {
                chosen.add(cover);
            }
        }
        long everything = union(chosen);
        IntList rows = new IntList();
        rows.add(impossibleZeros[0]);
        for (Long cover : List.copyOf(chosen)) {
            chosen.remove(cover);
            if (union(chosen) != everything) {
                chosen.add(cover);
                rows.add(Objects.requireNonNull(rowByCover.get(cover)));
            }
        }
        return batch.certificate(Certificate.Kind.ZERO, rows.toArray(), null);
    }

    /** Bit i says whether the row holds wanted[i]. */
    private static long cover(Design design, int row, int[] wanted) {
        long cover = 0;
        for (int slot = 0; slot < design.width(); slot++) {
            for (int i = 0; i < wanted.length; i++) {
                cover |= design.column(row, slot) == wanted[i] ? 1L << i : 0;
            }
        }
        return cover;
    }

    private static long union(List<Long> covers) {
        long union = 0;
        for (long cover : covers) {
            union |= cover;
        }
        return union;
    }
}
