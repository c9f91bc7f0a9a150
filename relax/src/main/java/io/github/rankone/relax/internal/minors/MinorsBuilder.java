package io.github.rankone.relax.internal.minors;

import io.github.rankone.internal.job.Job;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Solves the minors in one pass, without forming them. They say that A[i,j,k] = X[i,j]·c[k] in every slice that is not
 * all zero, so two entries of one cell give the ratio of their slices' c. Slices linked in this way form a class.
 */
final class MinorsBuilder {
    private static final int NONE = -1;
    private static final int CHECKPOINT_MASK = (1 << 16) - 1;

    private final Slices entries;
    private final double entrySlack;
    private final Job job;
    private final int[] cellOf;
    private final int[] witnesses;
    private final RatioClasses sliceClasses;

    MinorsBuilder(Slices entries, double tolerance, Job job) {
        Job.requireHeap(100.0 * entries.count(), "the reduction to a matrix");
        this.entries = entries;
        this.job = job;
        entrySlack = RatioClasses.slackOf(tolerance);
        PairNumbers pairs = new PairNumbers(
                entries.rows(), entries.rowCount(), entries.columns(), entries.columnCount(), entries.count(), job);
        cellOf = pairs.numbers;
        witnesses = new int[pairs.count()];
        Arrays.fill(witnesses, NONE);
        sliceClasses = new RatioClasses(entries.sliceCount());
    }

    Minors build(int[] pivot) {
        if (linkSlices()) {
            applyZeros();
        }
        int pivotEntry = witnesses[cellOf[pivot.length == 0 ? entries.largest() : entryAt(pivot)]];
        int cells = 0;
        int pivotCell = 0;
        for (int witness : witnesses) {
            pivotCell = witness == pivotEntry ? cells : pivotCell;
            if (witness != NONE) {
                witnesses[cells++] = witness;
            }
        }
        job.checkpoint();
        return assemble(cells, pivotCell);
    }

    /** Makes each cell's first non-zero entry its witness, and relates the others to it. True if an entry is zero. */
    private boolean linkSlices() {
        double[] values = entries.values();
        int[] slices = entries.slices();
        boolean anyZero = false;
        for (int entry = 0; entry < cellOf.length; entry++) {
            if ((entry & CHECKPOINT_MASK) == CHECKPOINT_MASK) {
                job.checkpoint();
            }
            int witness = witnesses[cellOf[entry]];
            if (values[entry] == 0) {
                anyZero = true;
            } else if (witness == NONE) {
                witnesses[cellOf[entry]] = entry;
            } else {
                sliceClasses.relate(slices[entry], values[entry] / values[witness], slices[witness], 2 * entrySlack);
            }
        }
        return anyZero;
    }

    /** A zero beside a non-zero entry of its slice makes its cell zero, and with the cell its whole class. */
    private void applyZeros() {
        BitSet nonZeroSlices = new BitSet();
        for (int entry = 0; entry < cellOf.length; entry++) {
            if (entries.values()[entry] != 0) {
                nonZeroSlices.set(entries.slices()[entry]);
            }
        }
        for (int entry = 0; entry < cellOf.length; entry++) {
            if (entries.values()[entry] == 0 && nonZeroSlices.get(entries.slices()[entry])) {
                int witness = witnesses[cellOf[entry]];
                if (witness == NONE) {
                    witnesses[cellOf[entry]] = entry;
                } else if (entries.values()[witness] != 0) {
                    sliceClasses.setZero(entries.slices()[witness]);
                }
            }
        }
    }

    private int entryAt(int[] pivot) {
        int row = entries.symmetric() ? Math.min(pivot[0], pivot[1]) : pivot[0];
        int column = entries.symmetric() ? Math.max(pivot[0], pivot[1]) : pivot[1];
        for (int entry = 0; entry < cellOf.length; entry++) {
            if (entries.rows()[entry] == row && entries.columns()[entry] == column && entries.values()[entry] != 0) {
                return entry;
            }
        }
        throw new IllegalArgumentException(Minors.NO_PIVOT);
    }

    private Minors assemble(int cells, int pivot) {
        int[] classOfSlice = new int[entries.sliceCount()];
        int dimension = numberClasses(entries.slices()[witnesses[pivot]], cells, classOfSlice);
        int columnOffset = entries.symmetric() ? 0 : entries.rowCount();
        int[] from = new int[cells];
        int[] to = new int[cells];
        int[] classes = new int[cells];
        double[] weights = new double[cells];
        double[] slacks = new double[cells];
        boolean contradictory = false;
        for (int cell = 0; cell < cells; cell++) {
            int entry = witnesses[cell];
            int slice = entries.slices()[entry];
            double value = entries.values()[entry];
            from[cell] = entries.rows()[entry];
            to[cell] = columnOffset + entries.columns()[entry];
            classes[cell] = value == 0 ? Minors.ZERO : classOfSlice[slice];
            weights[cell] = classes[cell] == Minors.ZERO ? 0 : value / sliceClasses.weight(slice);
            slacks[cell] = entrySlack + sliceClasses.slack(slice);
            contradictory |= value != 0 && classes[cell] == Minors.ZERO;
        }
        int[] anchors = classes[pivot] == Minors.ZERO ? new int[0] : anchor(classes, weights, dimension, pivot);
        return new Minors(
                entries.symmetric(),
                entries.rowCount(),
                columnOffset + entries.columnCount(),
                from,
                to,
                classes,
                weights,
                slacks,
                pivot,
                anchors,
                dimension,
                contradictory);
    }

    /** Numbers the classes that hold a cell and are not zero, the pivot's first, and returns how many there are. */
    private int numberClasses(int pivotSlice, int cells, int[] classOfSlice) {
        boolean[] holdsCell = new boolean[classOfSlice.length];
        for (int cell = 0; cell < cells; cell++) {
            holdsCell[entries.slices()[witnesses[cell]]] |= entries.values()[witnesses[cell]] != 0;
        }
        Arrays.fill(classOfSlice, Minors.ZERO);
        int count = 0;
        for (int step = 0; step < classOfSlice.length; step++) {
            int slice = (pivotSlice + step) % classOfSlice.length;
            if (holdsCell[slice] && !sliceClasses.isZero(slice)) {
                int root = sliceClasses.root(slice);
                if (classOfSlice[root] == Minors.ZERO) {
                    classOfSlice[root] = count++;
                }
                classOfSlice[slice] = classOfSlice[root];
            }
        }
        return count;
    }

    /** Chooses each class's anchor and divides the class's weights by the anchor's. */
    private static int[] anchor(int[] classes, double[] weights, int count, int pivot) {
        int[] anchors = new int[count];
        double[] scales = new double[count];
        anchors[0] = pivot;
        scales[0] = weights[pivot];
        for (int cell = 0; cell < classes.length; cell++) {
            if (classes[cell] > 0 && Math.abs(weights[cell]) > Math.abs(scales[classes[cell]])) {
                anchors[classes[cell]] = cell;
                scales[classes[cell]] = weights[cell];
            }
        }
        for (int cell = 0; cell < classes.length; cell++) {
            if (classes[cell] != Minors.ZERO) {
                weights[cell] /= scales[classes[cell]];
            }
        }
        return anchors;
    }
}
