package io.github.rankone;

import java.util.List;

/**
 * One given cell.
 *
 * @param position its place among the tensor's entries, from 0
 * @param index one index for each mode, from 0
 * @param value the value, or its real part
 * @param imaginary the imaginary part; 0 for real data
 */
public record Entry(int position, List<Integer> index, double value, double imaginary) {
    /** Copies the index. */
    public Entry {
        index = List.copyOf(index);
    }
}
