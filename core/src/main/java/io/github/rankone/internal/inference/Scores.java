package io.github.rankone.internal.inference;

import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Observations;

/**
 * What each row adds to a fit's estimating equations.
 *
 * @param information its expected second derivative in η
 * @param scores minus its first derivative
 */
public record Scores(double[] information, double[] scores) {
    public static Scores of(Family family, Factors factors, Slopes slopes, Observations rows, Job job) {
        double[] means = slopes.means(factors, rows, job);
        double[] scores = new double[means.length];
        int slices = means.length / (1 << 16) + 1;
        job.parallel(slices, slice -> {
            for (int row = Job.cut(means.length, slice, slices), end = Job.cut(means.length, slice + 1, slices);
                    row < end;
                    row++) {
                scores[row] =
                        rows.weight(row) * family.score(rows.value(row), Family.meeting(rows.value(row), means[row]));
                means[row] = rows.weight(row) * family.information(means[row]);
            }
        });
        return new Scores(means, scores);
    }
}
