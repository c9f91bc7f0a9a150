package io.github.rankone.io.internal.write;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.model.Product;

/**
 * One cell of a {@link CellSource}.
 *
 * @param value the value in the returned completion, whatever the status
 * @param extras a number for each extra column; one that is not finite is written as a blank
 */
public record CellValue(CellStatus status, Product value, boolean observed, double... extras) {}
