package io.github.rankone.relax.internal.method;

import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import java.util.Arrays;

/**
 * A tensor without its dead indices, which no non-zero entry uses. Every method gives those the value 0, which meets
 * the zero entries that have one and loses no completion. The live indices keep their order.
 */
final class LivePart {
    private static final int DEAD = -1;

    private final Entries whole;
    private final Columns columns;
    private final int[] liveIndex;
    private final int[] shape;

    LivePart(Entries whole) {
        this.whole = whole;
        columns = Columns.of(whole);
        liveIndex = new int[columns.count()];
        Arrays.fill(liveIndex, DEAD);
        double[] values = whole.values();
        for (int mode = 0; mode < whole.order(); mode++) {
            int[] places = columns.places(whole, mode);
            int offset = columns.offset(mode);
            for (int entry = 0; entry < whole.count(); entry++) {
                if (values[entry] != 0) {
                    liveIndex[offset + places[entry]] = 0;
                }
            }
        }
        shape = new int[whole.order()];
        for (int mode = 0; mode < shape.length; mode++) {
            shape[mode] = mode == 0 || !columns.symmetric() ? number(mode) : shape[0];
        }
    }

    private int number(int mode) {
        int count = 0;
        for (int column = columns.offset(mode); column < columns.offset(mode) + columns.length(mode); column++) {
            liveIndex[column] = liveIndex[column] == DEAD ? DEAD : count++;
        }
        return count;
    }

    Columns columns() {
        return columns;
    }

    /** Whether no entry is non-zero. */
    boolean isEmpty() {
        return shape[0] == 0;
    }

    /** Whether every index is live. */
    private boolean isWhole() {
        return Arrays.equals(shape, whole.shape());
    }

    /** The entries whose indices are all live, renumbered. There must be one. */
    Entries entries() {
        if (isWhole()) {
            return whole;
        }
        int[][] places = new int[shape.length][];
        Arrays.setAll(places, mode -> columns.places(whole, mode));
        int[][] indices = new int[shape.length][whole.count()];
        double[] values = new double[whole.count()];
        int count = 0;
        for (int entry = 0; entry < values.length; entry++) {
            boolean live = true;
            for (int mode = 0; mode < shape.length; mode++) {
                indices[mode][count] = liveIndex[columns.offset(mode) + places[mode][entry]];
                live &= indices[mode][count] != DEAD;
            }
            values[count] = whole.values()[entry];
            count += live ? 1 : 0;
        }
        return new Entries(shape, whole.symmetric(), count, indices, values, null);
    }

    /** An index's number among the live ones; negative if it is dead or outside the shape. */
    int liveIndex(int mode, int index) {
        if (mode >= shape.length) {
            return index == 0 ? 0 : DEAD;
        }
        int column = index < columns.size(mode) ? columns.column(mode, index) : Columns.NONE;
        return column == Columns.NONE ? DEAD : liveIndex[column];
    }

    /** The factors of the whole tensor from those of the live part, which are joined, with a symmetric scale last. */
    Factors expand(double[] point) {
        double[] numbers = new double[columns.count()];
        int next = 0;
        for (int column = 0; column < numbers.length; column++) {
            numbers[column] = liveIndex[column] == DEAD ? 0 : point[next++];
        }
        return new Factors(columns, next < point.length ? point[next] : 1, numbers, null);
    }

    /** A matrix over the first two modes, with zeros put in at the dead indices. */
    double[][] expand(double[][] matrix) {
        if (matrix.length == 0) {
            return matrix;
        }
        int width = shape.length > 1 ? whole.size(1) : 1;
        double[][] expanded = new double[whole.size(0)][width];
        for (int i = 0; i < expanded.length; i++) {
            int row = liveIndex(0, i);
            for (int j = 0; row != DEAD && j < width; j++) {
                int column = liveIndex(1, j);
                expanded[i][j] = column == DEAD ? 0 : matrix[row][column];
            }
        }
        return expanded;
    }
}
