package io.github.rankone.io.internal.table;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The cells that a user lists, with the text of their rows.
 *
 * @param cells an index for each row, which is {@link Mode#ABSENT} in a mode that lacks the row's label
 * @param headings of the columns of {@code fields}
 * @param fields for each row, what is written before its value
 * @param warning about labels that the modes lack; null if there are none
 */
public record CellList(
        int[][] cells,
        List<String> headings,
        List<List<String>> fields,
        @Nullable String warning) {
    public static boolean isKnown(int[] cell) {
        return Arrays.stream(cell).noneMatch(index -> index == Mode.ABSENT);
    }

    /** The cells whose labels the modes have. */
    public List<int[]> known() {
        return Arrays.stream(cells).filter(CellList::isKnown).toList();
    }
}
