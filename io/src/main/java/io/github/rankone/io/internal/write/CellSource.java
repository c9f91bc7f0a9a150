package io.github.rankone.io.internal.write;

import io.github.rankone.io.internal.table.Mode;
import java.util.List;

/** A completed or fitted tensor, as the cell table shows it. */
public interface CellSource {
    List<Mode> modes();

    /** The cell at an index that counts from 0. The array is reused, and must not be kept. */
    CellValue cell(int[] index);

    /** Whether values may have an imaginary part. */
    boolean complex();

    /** Whether {@link CellValue#observed()} is known; without the data it is not, and its column is left out. */
    boolean knowsObserved();

    /** The headings of further numeric columns, such as standardError. */
    default List<String> extraColumns() {
        return List.of();
    }
}
