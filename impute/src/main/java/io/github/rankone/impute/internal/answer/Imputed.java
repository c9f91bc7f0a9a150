package io.github.rankone.impute.internal.answer;

import io.github.rankone.CellStatus;
import io.github.rankone.impute.Validation;
import io.github.rankone.impute.internal.choice.Ensemble;
import io.github.rankone.impute.internal.choice.Links;
import io.github.rankone.impute.internal.choice.Search;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model of an imputation, with what is known of its quality. Immutable.
 *
 * @param exact whether the data are exactly rank 1, so that the model is their completion
 * @param determinacy of an exact completion, unless the data are constant; otherwise null
 * @param orderedModes the modes whose neighbouring labels are alike
 * @param heldOut none in a result that was loaded
 */
public record Imputed(
        Ensemble ensemble,
        Links links,
        boolean exact,
        @Nullable Determinacy determinacy,
        List<Integer> orderedModes,
        Validation validation,
        Search.Examples heldOut) {

    /** Whether the data say anything about a cell. */
    public boolean reaches(int[] index) {
        if (determinacy == null) {
            return links.reach(index);
        }
        // Data without negative values settle a sign that rank 1 alone leaves open.
        CellStatus status = determinacy.status(index);
        return status == CellStatus.DETERMINED
                || (status == CellStatus.FINITE && ensemble.calibration().floor() == 0);
    }

    /** The weighted root mean square by which the model misses some entries, relative to that of their values. */
    public double misfit(Observations rows, Job job) {
        double size = Math.max(
                Double.MIN_NORMAL,
                IntStream.range(0, rows.count())
                        .mapToDouble(rows.entries()::magnitude)
                        .max()
                        .orElse(0));
        double heaviest =
                IntStream.range(0, rows.count()).mapToDouble(rows::weight).max().orElse(1);
        double[] misses = new double[1 + rows.count() / 20_000];
        double[] squares = new double[misses.length];
        job.parallel(misses.length, task -> {
            for (int row = Job.cut(rows.count(), task, misses.length);
                    row < Job.cut(rows.count(), task + 1, misses.length);
                    row++) {
                double value = rows.value(row) / size;
                double miss =
                        value - ensemble.predict(rows.entries().index(row)).value() / size;
                misses[task] += rows.weight(row) / heaviest * miss * miss;
                squares[task] += rows.weight(row) / heaviest * value * value;
            }
        });
        return Math.sqrt(Arrays.stream(misses).sum()
                / Math.max(Double.MIN_NORMAL, Arrays.stream(squares).sum()));
    }
}
