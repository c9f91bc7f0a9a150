package io.github.rankone.internal.total;

/** What a total and its error need to know about some missing cells. All values are in one unit, near that of the data. */
final class CellSum {
    /** Whether every cell is given or 0. */
    boolean isEmpty = true;

    double value;

    /** The sum of the cells' variances under the loss, per unit of dispersion. */
    double variance;

    /** The sum of the cells' sizes, which is more than that of the value where their signs differ. */
    double size;

    /** That sum before any correction of the cells; 0 where they are summed by their factors. */
    double plainSize;

    /** The derivative of the value in each log-factor. */
    final double[] gradient;

    CellSum(int columns) {
        gradient = new double[columns];
    }

    boolean hasMixedSigns() {
        return size > Math.abs(value) * (1 + 1e-9);
    }

    /** Adds a cell with these columns, or with the sign −1 takes it off. */
    void add(int[] row, double mean, double ownVariance, int sign) {
        value += sign * mean;
        size += sign * Math.abs(mean);
        variance += sign * ownVariance;
        for (int column : row) {
            gradient[column] += sign * mean;
        }
    }
}
