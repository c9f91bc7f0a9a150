package io.github.rankone.internal.algebraic;

import io.github.rankone.internal.job.Fallback;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.FlatDirections;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Entries;
import org.jspecify.annotations.Nullable;

/** M x = log|A| in the least-squares sense. */
final class Magnitudes {
    private final Entries entries;
    private final Design design;
    private final Job job;
    private final double[] logs;
    private @Nullable LeastSquares leastSquares;
    private double[] logFactors = new double[0];

    Magnitudes(Entries entries, Design design, Job job) {
        this.entries = entries;
        this.design = design;
        this.job = job;
        logs = new double[entries.count()];
    }

    void solve() {
        for (int entry = 0; entry < logs.length; entry++) {
            double magnitude = entries.magnitude(entry);
            logs[entry] = magnitude < Double.POSITIVE_INFINITY
                    ? Math.log(magnitude)
                    : Math.log(Math.hypot(entries.values()[entry] / 2, entries.imaginary(entry) / 2)) + Math.log(2);
        }
        logFactors = leastSquares().solve(logs);
    }

    /** Log-factors that also follow the flattest directions of M, at more cost, until they miss by about this much. */
    double[] refined(double enough) {
        job.fallBack(Fallback.LEAST_SQUARES_ON_ROWS);
        double[] refined = FlatDirections.solve(design, leastSquares().residual(logs, logFactors), enough, job);
        Vectors.addMultiple(refined, 1, logFactors);
        return refined;
    }

    LeastSquares leastSquares() {
        if (leastSquares == null) {
            leastSquares = new LeastSquares(design, null, job);
        }
        return leastSquares;
    }

    double[] logs() {
        return logs;
    }

    double[] logFactors() {
        return logFactors;
    }
}
