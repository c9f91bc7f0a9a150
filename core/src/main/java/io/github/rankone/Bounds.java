package io.github.rankone;

/**
 * Where a cell lies in every completion that meets the entries within their rounding, or within the tolerance.
 *
 * @param lower no such completion has a lower value; −∞ if the data do not bound the cell
 * @param upper none has a higher value; ∞ likewise
 * @param exact whether these are the least and the greatest value, to about nine digits; otherwise they may be wider
 */
public record Bounds(double lower, double upper, boolean exact) {}
