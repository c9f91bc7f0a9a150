package io.github.rankone.internal.fit;

import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.algebraic.Signs;
import io.github.rankone.internal.exact.Elimination;
import io.github.rankone.internal.exact.FiniteField;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Gather;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** What a pattern determines, whatever its values: its used columns and its kernel, and the signs if they are asked for. */
public record Structure(BitSet live, Kernel kernel, long @Nullable [] signs) {
    public static Structure of(Design design, int rescalings, Job job) {
        return withSigns(design, null, rescalings, job);
    }

    /** The signs are null unless they fit every value. A sample that leaves nothing open speaks for all rows. */
    static Structure withSigns(Design design, double @Nullable [] values, int rescalings, Job job) {
        long size = Algebraic.sampleSize(design.columns());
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
            if (elimination != null
                    && elimination.nullity() == 0
                    && (live.cardinality() == design.columns() || live.equals(design.usedColumns()))) {
                return from(elimination, live, design, values, job);
            }
        }
        IntToLongFunction rightSide = values == null ? null : Signs.negativity(values);
        Elimination elimination =
                Elimination.of(Schedule.of(design, rescalings, job), FiniteField.BINARY, rightSide, job);
        return from(elimination, design.usedColumns(), design, values, job);
    }

    private static Structure from(
            Elimination elimination, BitSet live, Design design, double @Nullable [] values, Job job) {
        long[] signs = values == null ? new long[design.columns()] : elimination.solution();
        boolean fit = values == null || NoisySigns.mismatches(design, values, Signs.turns(signs), job) == 0;
        return new Structure(live, Kernel.of(elimination, job), fit ? signs : null);
    }

    int rank(int rescalings) {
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
        return covers(design, row) && (vector == null || field.sum(vector, design.row(row)) == 0);
    }
}
