package io.github.rankone.io.internal.result;

import io.github.rankone.internal.covariate.CovariateSpace;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.pattern.ZeroLimits;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares the cells of a saved result with those of one that was computed afresh. */
final class StatusCheck {
    /** A larger table is compared on this many random cells. */
    static final int COMPARED_CELLS = 2_000_000;

    private StatusCheck() {}

    /** Whether the two are the same numbers, so that no cell needs to be compared. */
    static boolean identical(
            Determinacy saved, @Nullable ZeroLimits savedLimits, Determinacy fresh, @Nullable ZeroLimits freshLimits) {
        return Arrays.deepEquals(parts(saved, savedLimits), parts(fresh, freshLimits));
    }

    private static @Nullable Object[] parts(Determinacy determinacy, @Nullable ZeroLimits limits) {
        Columns columns = determinacy.columns();
        return new @Nullable Object[] {
            IntStream.range(0, columns.order()).mapToObj(columns::used).toArray(),
            determinacy.live(),
            determinacy.zeros().sets().toArray(),
            determinacy.kernel(),
            determinacy.signKernel(),
            determinacy.phaseKernel(),
            determinacy.phaseModulus(),
            determinacy.angleKernel(),
            limits == null ? null : limits.rows().toArray(),
            limits == null ? null : limits.moves().toArray(),
            limits == null ? null : limits.directions()
        };
    }

    static boolean comparesAll(int[] shape) {
        return Cells.count(shape) <= COMPARED_CELLS;
    }

    /** The first cell that fails a test, or null. */
    static int @Nullable [] firstFailing(int[] shape, Predicate<int[]> agrees, Job job) {
        SplittableRandom random = new SplittableRandom(1);
        int[] cell = new int[shape.length];
        for (int count = 0; count < Math.min(COMPARED_CELLS, Cells.count(shape)); count++) {
            if (count % 4096 == 0) {
                job.checkpoint();
            }
            if (!agrees.test(cell)) {
                return cell;
            }
            if (comparesAll(shape)) {
                Cells.advance(cell, shape);
            } else {
                Arrays.setAll(cell, mode -> random.nextInt(shape[mode]));
            }
        }
        return null;
    }

    static boolean identical(CovariateSpace saved, CovariateSpace fresh) {
        return Arrays.deepEquals(parts(saved), parts(fresh));
    }

    private static Object[] parts(CovariateSpace space) {
        return space.dependences().stream()
                .map(one -> new Object[] {space.centres(), one.columns(), one.covariates(), one.tolerance()})
                .toArray();
    }
}
