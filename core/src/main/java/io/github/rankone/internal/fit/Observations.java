package io.github.rankone.internal.fit;

import io.github.rankone.internal.algebraic.Batch;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Entries with their weights and exposures, which are 1 where absent. */
public record Observations(Batch batch, double @Nullable [] weights, double @Nullable [] exposure) {
    public Entries entries() {
        return batch.entries();
    }

    public int count() {
        return batch.count();
    }

    public double value(int row) {
        return batch.entries().values()[row];
    }

    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }

    public double exposure(int row) {
        return exposure == null ? 1 : exposure[row];
    }

    /** Σ w·y². */
    double sumOfSquares() {
        return IntStream.range(0, count())
                .mapToDouble(row -> weight(row) * value(row) * value(row))
                .sum();
    }

    Observations select(int[] rows) {
        return select(rows, Job.unlimited(1));
    }

    Observations select(int[] rows, Job job) {
        return new Observations(
                batch.select(rows, job),
                weights == null ? null : Gather.of(weights, rows),
                exposure == null ? null : Gather.of(exposure, rows));
    }

    /** The rows that pass; itself if all do. */
    public Observations where(IntPredicate keep) {
        int first = 0;
        while (first < count() && keep.test(first)) {
            first++;
        }
        return first == count()
                ? this
                : select(IntStream.range(0, count()).filter(keep).toArray());
    }

    /** The rows that say something: all but those without weight or without exposure. */
    public Observations informative() {
        return weights == null && exposure == null ? this : where(row -> weight(row) > 0 && exposure(row) > 0);
    }

    Observations weighted(double[] newWeights) {
        return new Observations(batch, newWeights, exposure);
    }
}
