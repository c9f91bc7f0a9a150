package io.github.rankone;

import java.util.List;

/**
 * The fewest further cells whose values would make the completion unique, if they are not 0.
 *
 * @param cells their indices, from 0
 * @param remaining how many more are needed beyond the candidates; 0 if these suffice
 */
public record Suggestion(List<List<Integer>> cells, int remaining) {
    /** Copies the cells. */
    public Suggestion {
        cells = cells.stream().map(List::copyOf).toList();
    }
}
