package io.github.rankone.io.internal.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The shape of the given cells of a matrix. A run-off triangle is a staircase: each row reaches no further than the one above it.
 *
 * @param rows for each row, the columns in which it has a value
 */
public record Staircase(List<BitSet> rows) {
    /** The most labels of a mode for which a shape is looked at. */
    public static final int LARGEST = 2000;

    /** From the row and the column of each entry that passes a test. */
    public static Staircase of(
            int height, int entries, IntUnaryOperator row, IntUnaryOperator column, IntPredicate given) {
        List<BitSet> rows = Stream.generate(BitSet::new).limit(height).toList();
        IntStream.range(0, entries)
                .filter(given)
                .forEach(entry -> rows.get(row.applyAsInt(entry)).set(column.applyAsInt(entry)));
        return new Staircase(rows);
    }

    /** For each row, its number of values. */
    public int[] lengths() {
        return rows.stream().mapToInt(BitSet::cardinality).toArray();
    }

    /** How often some lengths shrink from one to the next; −1 if they ever grow. */
    public static int steps(int... lengths) {
        return IntStream.range(1, lengths.length).anyMatch(at -> lengths[at] > lengths[at - 1])
                ? -1
                : (int) Arrays.stream(lengths).distinct().count() - 1;
    }

    /** Whether no row has a gap between its values, nor at will before them. */
    public boolean isUnbroken(boolean fromLeft) {
        return rows.stream()
                .allMatch(row -> row.length() - (fromLeft ? 0 : Math.max(0, row.nextSetBit(0))) == row.cardinality());
    }
}
