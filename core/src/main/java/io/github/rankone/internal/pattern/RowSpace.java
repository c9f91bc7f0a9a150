package io.github.rankone.internal.pattern;

import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Runs;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Gather;
import java.io.Serializable;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** What a pattern determines, whatever its values: its used columns and its kernel, and the signs if they are asked for. */
public record RowSpace(BitSet live, Kernel kernel, long @Nullable [] signs) implements Serializable {
    /** Enough rows per column for elimination to be cheap and for least squares to converge fast. */
    private static final int SAMPLE_PER_COLUMN = 6;

    /** A sample of whole runs needs more, since each spends a row on its own label and chains need every link. */
    private static final int RUN_ROWS_PER_COLUMN = 24;

    public static final int SMALLEST_SAMPLE = 20_000;

    /** How many entries a first sample takes, for this many columns. */
    public static long sampleSize(int columns) {
        return Math.max(SMALLEST_SAMPLE, (long) SAMPLE_PER_COLUMN * columns);
    }

    public static RowSpace of(Design design, int rescalings, Job job) {
        return withSigns(design, null, rescalings, job);
    }

    /** The signs are null unless they fit every value. If a sample of the rows has full rank, the other rows add nothing, and are only checked. */
    public static RowSpace withSigns(Design design, double @Nullable [] values, int rescalings, Job job) {
        Runs runs = values == null ? design.runs() : null;
        if (runs != null) {
            RowSpace whole = ofRuns(design, runs, rescalings, job);
            return whole != null ? whole : eliminating(design.select(runs.spanning()), null, rescalings, job);
        }
        long size = sampleSize(design.columns());
        if (design.rows() >= 3 * size) {
            int[] rows = Gather.spread(design.rows(), (int) size);
            Design sample = design.select(rows);
            BitSet live = sample.usedColumns();
            Elimination elimination = Elimination.within(
                    Elimination.BINARY_LIMIT,
                    Schedule.of(sample, rescalings, job),
                    FiniteField.BINARY,
                    values == null ? null : Signs.negativity(Gather.of(values, rows)),
                    job);
            // Only a Hermitian matrix has no rescaling, and there v and −v always agree.
            int leastSignNullity = rescalings == 0 && design.width() == 2 ? 1 : 0;
            if (elimination != null
                    && elimination.nullity() == leastSignNullity
                    && Kernel.of(elimination, job).nullity() == 0
                    && (live.cardinality() == design.columns() || live.equals(design.usedColumns()))) {
                return from(elimination, live, design, values, job);
            }
        }
        return eliminating(design, values, rescalings, job);
    }

    private static RowSpace eliminating(Design design, double @Nullable [] values, int rescalings, Job job) {
        IntToLongFunction rightSide = values == null ? null : Signs.negativity(values);
        Elimination elimination =
                Elimination.of(Schedule.of(design, rescalings, job), FiniteField.BINARY, rightSide, job);
        return from(elimination, design.usedColumns(), design, values, job);
    }

    /** If some runs determine all the other terms, each further run only adds its own label. Null if they do not, or would be most rows. */
    private static @Nullable RowSpace ofRuns(Design design, Runs runs, int rescalings, Job job) {
        long size = Math.max(SMALLEST_SAMPLE, (long) RUN_ROWS_PER_COLUMN * (design.columns() - runs.labels()));
        if (3 * size > design.rows()) {
            return null;
        }
        Design sample = design.select(runs.sample((int) size));
        BitSet live = design.usedColumns();
        BitSet missed = (BitSet) live.clone();
        missed.andNot(sample.usedColumns());
        missed.clear(runs.first(), runs.first() + runs.labels());
        Elimination elimination = missed.isEmpty()
                ? Elimination.within(
                        Elimination.PRIME_LIMIT, Schedule.of(sample, rescalings, job), FiniteField.BINARY, null, job)
                : null;
        return elimination != null && elimination.nullity() == 0
                ? new RowSpace(live, new Kernel(0, null, 0, null), new long[design.columns()])
                : null;
    }

    private static RowSpace from(
            Elimination elimination, BitSet live, Design design, double @Nullable [] values, Job job) {
        long[] signs = values == null ? new long[design.columns()] : elimination.solution();
        boolean fit = values == null || NoisySigns.mismatches(design, values, Signs.turns(signs), job) == 0;
        return new RowSpace(live, Kernel.of(elimination, job), fit ? signs : null);
    }

    public int rank(int rescalings) {
        return kernel.rank(live.cardinality(), rescalings);
    }

    /** Whether all of a row's columns are used. */
    boolean covers(Design design, int row) {
        for (int slot = 0; slot < design.width(); slot++) {
            if (!live.get(design.column(row, slot))) {
                return false;
            }
        }
        return true;
    }

    /** Whether a row lies in the row space over a field. */
    boolean spans(Design design, int row, FiniteField field) {
        long[] vector = field == FiniteField.PRIME ? kernel.vector() : kernel.signVectors();
        return covers(design, row) && (vector == null || field.dot(design, row, vector) == 0);
    }

    /** Whether every row of these columns lies in the row space, and at will in that modulo 2 as well. */
    public boolean spansEverything(int columns, boolean withSigns) {
        return kernel.vector() == null && (!withSigns || kernel.signVectors() == null) && live.cardinality() == columns;
    }

    /** 0 for a row in the row space, and the same for two rows that differ by such rows; otherwise as good as random. */
    public long remainder(Design design, int row, boolean withSigns) {
        long[] vector = kernel.vector();
        long[] signVectors = withSigns ? kernel.signVectors() : null;
        long sum = 0;
        long parity = 0;
        for (int slot = 0; slot < design.width(); slot++) {
            int column = design.column(row, slot);
            long term = !live.get(column) ? CellSet.mix(column + 1L) >>> 4 : vector == null ? 0 : vector[column];
            sum = FiniteField.PRIME.add(sum, term);
            parity ^= signVectors == null ? 0 : signVectors[column];
        }
        return sum ^ parity;
    }
}
