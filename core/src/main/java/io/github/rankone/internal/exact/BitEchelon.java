package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.IntList;
import java.util.Arrays;

/** Elimination over GF(2), 64 columns to a word, with tables of row combinations (the method of four Russians). */
final class BitEchelon extends Echelon {
    private static final int PANEL = 32;
    private static final int TABLE_BITS = 8;

    /** With fewer rows to reduce, the tables cost more than they save. */
    private static final int TABLE_ROWS = 256;

    private final int words;

    /** The pivots come in panels, each clear in the others' columns; this holds where each panel ends. */
    private final IntList panelEnds = new IntList();

    private long[][] tables = new long[0][];

    BitEchelon(int columns, Job job) {
        super(columns, job);
        words = columns / Long.SIZE + 1;
    }

    @Override
    long[] newRow() {
        return new long[words];
    }

    @Override
    void setColumn(long[][] rows, int first, int column, long lanes) {
        for (; lanes != 0; lanes &= lanes - 1) {
            rows[first + Long.numberOfTrailingZeros(lanes)][column >> 6] |= 1L << column;
        }
    }

    @Override
    int[] add(long[][] rows) {
        for (int panel = 0; panel < panelEnds.size(); panel++) {
            reduceAll(rows, 0, panel == 0 ? 0 : panelEnds.get(panel - 1), panelEnds.get(panel));
        }
        IntList independent = new IntList();
        for (int next = 0; next < rows.length && rank() < columns; ) {
            int first = rank();
            for (; next < rows.length && rank() < first + PANEL; next++) {
                if (join(rows[next], first)) {
                    independent.add(next);
                }
            }
            panelEnds.add(rank());
            reduceAll(rows, next, first, rank());
        }
        return independent.toArray();
    }

    /** Adds a row to the panel that begins at pivot {@code first}, unless it depends on the pivots. */
    private boolean join(long[] row, int first) {
        reduce(row, first, rank());
        int pivot = firstColumn(row);
        if (pivot >= columns) {
            return false;
        }
        for (long[] other : pivotRows.subList(first, rank())) {
            if (bit(other, pivot) != 0) {
                xor(other, row, pivot >> 6);
            }
        }
        pivotRows.add(row);
        pivots.add(pivot);
        return true;
    }

    private void reduce(long[] row, int first, int end) {
        for (int i = first; i < end; i++) {
            if (bit(row, pivots.get(i)) != 0) {
                xor(row, pivotRows.get(i), pivots.get(i) >> 6);
            }
        }
    }

    private void reduceAll(long[][] rows, int from, int first, int end) {
        job.checkpoint();
        int count = rows.length - from;
        if (count < TABLE_ROWS || end - first < PANEL) {
            for (int row = from; row < rows.length; row++) {
                reduce(rows[row], first, end);
            }
            return;
        }
        int[] panel = new int[PANEL];
        Arrays.setAll(panel, i -> pivots.get(first + i));
        int firstWord = Arrays.stream(panel).min().orElseThrow() >> 6;
        fillTables(first, firstWord);
        int parts = (long) count * (words - firstWord) < 100_000 ? 1 : 8;
        job.parallel(parts, part -> {
            for (int row = Job.cut(count, part, parts); row < Job.cut(count, part + 1, parts); row++) {
                reduceByTables(rows[from + row], panel, firstWord);
            }
        });
    }

    /** Table t holds every sum of the pivot rows 8t to 8t + 7 of the panel. */
    private void fillTables(int first, int firstWord) {
        if (tables.length == 0) {
            tables = new long[(PANEL / TABLE_BITS) << TABLE_BITS][words];
        }
        for (int table = 0; table < PANEL / TABLE_BITS; table++) {
            int base = table << TABLE_BITS;
            for (int subset = 1; subset < 1 << TABLE_BITS; subset++) {
                long[] sum = tables[base + subset];
                System.arraycopy(tables[base + (subset & (subset - 1))], firstWord, sum, firstWord, words - firstWord);
                xor(sum, pivotRows.get(first + table * TABLE_BITS + Integer.numberOfTrailingZeros(subset)), firstWord);
            }
        }
    }

    private void reduceByTables(long[] row, int[] panel, int firstWord) {
        int key = 0;
        for (int i = 0; i < PANEL; i++) {
            key |= bit(row, panel[i]) << i;
        }
        long[] a = tables[key & 0xff];
        long[] b = tables[0x100 | ((key >> 8) & 0xff)];
        long[] c = tables[0x200 | ((key >> 16) & 0xff)];
        long[] d = tables[0x300 | (key >>> 24)];
        for (int word = firstWord; key != 0 && word < row.length; word++) {
            row[word] ^= a[word] ^ b[word] ^ c[word] ^ d[word];
        }
    }

    @Override
    void solve(long[] values, boolean homogeneous) {
        for (int i = rank() - 1; i >= 0; i--) {
            long[] row = pivotRows.get(i);
            int pivot = pivots.get(i);
            long sum = homogeneous ? 0 : -bit(row, columns);
            for (int word = pivot >> 6; word < words; word++) {
                for (long bits = row[word]; bits != 0; bits &= bits - 1) {
                    int column = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                    sum ^= column == pivot || column == columns ? 0 : values[column];
                }
            }
            values[pivot] = sum;
        }
    }

    private int firstColumn(long[] row) {
        for (int word = 0; word < words; word++) {
            if (row[word] != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(row[word]);
            }
        }
        return columns;
    }

    private static int bit(long[] row, int column) {
        return (int) (row[column >> 6] >>> column) & 1;
    }

    private static void xor(long[] sum, long[] term, int firstWord) {
        for (int word = firstWord; word < sum.length; word++) {
            sum[word] ^= term[word];
        }
    }
}
