package io.github.rankone.io.internal.write;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.model.Product;

/**
 * One cell of a {@link CellSource}.
 *
 * @param value the value in the returned completion, whatever the status
 * @param extras a number for each extra column; one that is not finite is written as a blank
 */
public record CellValue(CellStatus status, Product value, boolean observed, double... extras) {
    /** A cell with a label or a combination that the result never saw. It has no value to show, and no extras. */
    public static final CellValue UNKNOWN = new CellValue(CellStatus.FREE, new Product(Double.NaN, 0, 0), false);

    public boolean isKnown() {
        return !Double.isNaN(value.re());
    }
}
