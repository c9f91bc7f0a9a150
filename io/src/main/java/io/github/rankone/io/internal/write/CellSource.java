package io.github.rankone.io.internal.write;

import io.github.rankone.internal.model.Cells;
import io.github.rankone.io.internal.table.Mode;
import java.util.Iterator;
import java.util.List;

/** A completed or fitted tensor, as the cell table shows it. */
public interface CellSource {
    List<Mode> modes();

    /** The cell at an index that counts from 0, with these covariates. */
    CellValue cell(int[] index, double[] covariates);

    /** The indices of the whole table; by default all, with the last mode fastest. */
    default Iterator<int[]> all() {
        return everyCell(modes());
    }

    /** How many those are. */
    default double count() {
        return DenseCells.count(modes());
    }

    static Iterator<int[]> everyCell(List<Mode> modes) {
        int[] shape = modes.stream().mapToInt(Mode::size).toArray();
        return new Iterator<>() {
            private final int[] cell = new int[shape.length];
            private boolean more = true;

            @Override
            public boolean hasNext() {
                return more;
            }

            @Override
            public int[] next() {
                int[] current = cell.clone();
                more = Cells.advance(cell, shape);
                return current;
            }
        };
    }

    /** Whether values may have an imaginary part. */
    boolean complex();

    /** Whether {@link CellValue#observed()} is known; without the data it is not, and its column is left out. */
    boolean knowsObserved();

    /** Whether the cells are estimates. Their status then tells the given ones from the others, and never says "determined". */
    default boolean isImputed() {
        return false;
    }

    /** The headings of further numeric columns, such as standardError. */
    default List<String> extraColumns() {
        return List.of();
    }
}
