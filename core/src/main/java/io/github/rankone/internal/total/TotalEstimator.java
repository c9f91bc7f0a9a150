package io.github.rankone.internal.total;

import io.github.rankone.Estimate;
import java.util.Optional;

/** Turns the fitted values of some missing cells into a prediction of their total. */
interface TotalEstimator {

    /** What multiplies a label's factor before the cells of a vast table are summed by their factors. */
    default double ofLabel(int column) {
        return 1;
    }

    /** What multiplies the cell with these columns where the cells are summed one by one. */
    default double ofCell(int[] row) {
        double product = 1;
        for (int column : row) {
            product *= ofLabel(column);
        }
        return product;
    }

    /**
     * The total in the unit of the sum; empty if it is too uncertain to be trusted.
     *
     * @param column the label whose cells these are, or {@link MissingTotals#ALL}
     */
    Optional<Estimate> estimate(CellSum sum, int column);
}
