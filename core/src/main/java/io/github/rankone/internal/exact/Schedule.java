package io.github.rankone.internal.exact;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Incidence;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An order in which substitution solves M x = b. It depends on the pattern alone, and holds over any ring.
 *
 * <p>Each used column has a step, which either solves one row for it from earlier steps or leaves it open. Step 0 is
 * the constant 0 of the pinned columns. The core comes next: its open steps are the symbols, which the check rows
 * constrain. The peeled rows come last: they are independent of all others, and their open steps are free.
 *
 * @param stepOf each column's step; 0 if it is pinned or unused
 * @param rowOf the row that each step solves, or {@link #OPEN}
 * @param sources for each step, the steps of its row's other width − 1 slots
 * @param steps the number of steps
 * @param coreEnd the first step after the core
 * @param symbols the open steps of the core, ascending
 * @param checks the core's rows that solve nothing, in the order in which they became complete
 * @param free the number of open steps after the core
 */
public record Schedule(
        Design design,
        int[] stepOf,
        int[] rowOf,
        int[] sources,
        int steps,
        int coreEnd,
        int[] symbols,
        int[] checks,
        int free) {
    public static final int OPEN = -1;

    /** Holds these columns at 0. */
    public static Schedule pinning(Design design, BitSet pinned, Job job) {
        return new Scheduler(design, Incidence.of(design, job), pinned, job).run();
    }

    /** Takes out rescaling by pinning the first slots of a row, and grows outward from that row. */
    public static Schedule around(Design design, int row, int rescalings, Job job) {
        return pinning(design, pins(design, row, rescalings), job);
    }

    /** As {@link #around}, from a well-linked row. */
    public static Schedule of(Design design, int rescalings, Job job) {
        Incidence incidence = Incidence.of(design, job);
        return new Scheduler(design, incidence, pins(design, wellLinkedRow(design, incidence::degree), rescalings), job)
                .run();
    }

    /** Among a thousand rows, the one whose rarest column is the most frequent. */
    public static int wellLinkedRow(Design design, IntUnaryOperator degreeOf) {
        int best = 0;
        int bestDegree = 0;
        for (int row = 0; row < design.rows(); row += 1 + design.rows() / 1000) {
            int degree = Integer.MAX_VALUE;
            for (int slot = 0; slot < design.width(); slot++) {
                degree = Math.min(degree, degreeOf.applyAsInt(design.column(row, slot)));
            }
            if (degree > bestDegree) {
                best = row;
                bestDegree = degree;
            }
        }
        return best;
    }

    /**
     * This schedule for a design with further rows at its end. Every open step and every new column is a symbol, and the
     * new rows are checked in their order, after the given ones.
     */
    public Schedule extendedTo(Design larger, int[] firstChecks) {
        BitSet added = larger.usedColumns();
        added.andNot(design.usedColumns());
        int[] newStepOf = stepOf.clone();
        int[] newRowOf = Arrays.copyOf(rowOf, steps + added.cardinality());
        Arrays.fill(newRowOf, steps, newRowOf.length, OPEN);
        for (int column = added.nextSetBit(0), step = steps; column >= 0; column = added.nextSetBit(column + 1)) {
            newStepOf[column] = step++;
        }
        int[] open = IntStream.range(1, newRowOf.length)
                .filter(step -> newRowOf[step] == OPEN)
                .toArray();
        int[] newChecks = IntStream.concat(Arrays.stream(firstChecks), IntStream.range(design.rows(), larger.rows()))
                .toArray();
        return new Schedule(larger, newStepOf, newRowOf, sources, newRowOf.length, newRowOf.length, open, newChecks, 0);
    }

    private static BitSet pins(Design design, int row, int rescalings) {
        BitSet pinned = new BitSet();
        for (int slot = 0; pinned.cardinality() < rescalings && slot < design.width() && design.rows() > 0; slot++) {
            // Linked modes have one vector, and so one pin.
            if (slot == 0 || design.term(slot).offset() != design.term(slot - 1).offset()) {
                pinned.set(design.column(row, slot));
            }
        }
        return pinned;
    }

    /** The number of sources of a step. */
    public int fanIn() {
        return design.width() - 1;
    }

    /** A step that solves a row is this times the row's right-hand side, less each source times {@link #sourceSign}. */
    int sign(int step) {
        return design.isSigned() ? design.sign(slotOf(step)) : 1;
    }

    /** For a step's i-th source. */
    int sourceSign(int step, int i) {
        if (!design.isSigned()) {
            return 1;
        }
        int own = slotOf(step);
        return design.sign(own) * design.sign(i < own ? i : i + 1);
    }

    private int slotOf(int step) {
        int slot = 0;
        while (stepOf[design.column(rowOf[step], slot)] != step) {
            slot++;
        }
        return slot;
    }

    /** The step that completes a row. */
    public int lastStep(int row) {
        int last = 0;
        for (int slot = 0; slot < design.width(); slot++) {
            last = Math.max(last, stepOf[design.column(row, slot)]);
        }
        return last;
    }

    /** The rows that were not peeled, ascending. Only they can contradict each other. */
    public int[] coreRows() {
        BitSet core = new BitSet();
        core.set(0, design.rows());
        for (int step = coreEnd; step < steps; step++) {
            if (rowOf[step] != OPEN) {
                core.clear(rowOf[step]);
            }
        }
        return core.stream().toArray();
    }

    /** Fills the steps that solve a row, given the open ones. Without a right-hand side it is 0. */
    void substitute(FiniteField field, @Nullable IntToLongFunction rightSide, long[] values) {
        int fanIn = fanIn();
        for (int step = 1; step < steps; step++) {
            if (rowOf[step] != OPEN) {
                long value = rightSide == null ? 0 : field.times(sign(step), rightSide.applyAsLong(rowOf[step]));
                for (int i = 0; i < fanIn; i++) {
                    value = field.subtract(value, field.times(sourceSign(step, i), values[sources[step * fanIn + i]]));
                }
                values[step] = value;
            }
        }
    }

    /** Adds a multiple of a row to weights that are indexed by step. */
    void addRow(FiniteField field, int row, long multiple, long[] weights) {
        for (int slot = 0; slot < design.width(); slot++) {
            int step = stepOf[design.column(row, slot)];
            weights[step] = field.add(weights[step], field.times(design.sign(slot), multiple));
        }
    }

    /**
     * The transpose of substitution. It subtracts from a combination of rows ±weights[s] times the row of each step s,
     * last to first, so that what remains is weights[s] times the column of each open step s.
     */
    void reduce(FiniteField field, int lastStep, long[] weights) {
        int fanIn = fanIn();
        for (int step = lastStep; step > 0; step--) {
            long weight = weights[step];
            if (weight != 0 && rowOf[step] != OPEN) {
                for (int i = 0; i < fanIn; i++) {
                    int source = sources[step * fanIn + i];
                    weights[source] = field.subtract(weights[source], field.times(sourceSign(step, i), weight));
                }
            }
        }
    }

    /** Values by column, from values by step. */
    public long[] byColumn(long[] values) {
        long[] byColumn = new long[stepOf.length];
        for (int column = 0; column < byColumn.length; column++) {
            byColumn[column] = values[stepOf[column]];
        }
        return byColumn;
    }
}
