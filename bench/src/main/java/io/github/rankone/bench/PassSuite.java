package io.github.rankone.bench;

import io.github.rankone.Loss;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.covariate.Regressors;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.fit.LocalObjective;
import io.github.rankone.internal.fit.Objective;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Each pass over the entries of bulk: on two threads against one, and against the bandwidth of the memory. */
final class PassSuite implements Suite {
    private static final int RUNS = 30;

    @Override
    public void run(Scoreboard board, Path scratch) {
        double bandwidth = bandwidth();
        board.row(
                "reading 1 GB in order, on two threads",
                "",
                "",
                Scoreboard.digits(bandwidth / 1e9) + " GB/s",
                "",
                true,
                "");
        Instances instance = Workload.BULK.generate(Instances.Distribution.POSITIVE, 0);
        Entries entries = instance.entries();
        Design design = Design.of(entries, Columns.of(entries));
        double[] x = instance.truth().real();
        double[] out = new double[x.length];
        measure(
                "checking the factors",
                20,
                bandwidth,
                board,
                job -> () -> FactorCheck.residual(entries, instance.truth(), job));
        measure("a product with MᵀM", 12, bandwidth, board, job -> {
            NormalMatrix matrix = new LocalNormalMatrix(design, null, new Passes(design, job), job);
            return () -> {
                matrix.multiply(x, out);
                return out;
            };
        });
        measure("the Poisson loss and its gradient", 28, bandwidth, board, job -> {
            Objective objective = new LocalObjective(
                    Family.of(Loss.POISSON),
                    new Observations(new Batch(entries, null), null, null),
                    design,
                    Regressors.NONE,
                    job);
            return () -> objective.evaluate(new LogFactors(x, x), out);
        });
    }

    private static void measure(
            String pass,
            int bytesPerEntry,
            double bandwidth,
            Scoreboard board,
            Function<Job, Supplier<Object>> prepare) {
        double[] seconds =
                Timed.inTurn(RUNS, List.of(prepare.apply(Job.unlimited(2)), prepare.apply(Job.unlimited(1))));
        double two = seconds[0];
        double one = seconds[1];
        double share = (double) bytesPerEntry * Workload.BULK.count() / two / bandwidth;
        board.speedUp(pass + ", at " + Math.round(100 * share) + "% of the bandwidth", two, "one thread", one, 1.6, "");
    }

    /** Bytes per second. */
    private static double bandwidth() {
        long[][] halves = new long[2][1 << 26];
        long[] sums = new long[2];
        Job job = Job.unlimited(2);
        return (1 << 30)
                / Timed.best(RUNS, () -> {
                            job.parallel(2, half -> sums[half] = sum(halves[half]));
                            return sums;
                        })
                        .seconds();
    }

    private static long sum(long[] words) {
        long sum = 0;
        for (long word : words) {
            sum += word;
        }
        return sum;
    }
}
