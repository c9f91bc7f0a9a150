package io.github.rankone;

/**
 * A cell of a completed table. A product beyond the range of doubles is infinite or 0 here; the factors still hold it.
 *
 * @param value the value, or its real part
 * @param imaginary the imaginary part; 0 over the reals
 * @param status whether the data determine the cell
 */
public record Cell(double value, double imaginary, CellStatus status) {}
