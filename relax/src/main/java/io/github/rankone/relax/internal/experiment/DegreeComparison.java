package io.github.rankone.relax.internal.experiment;

import io.github.rankone.Completed;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.Relaxations;
import io.github.rankone.relax.internal.model.Budget;
import io.github.rankone.relax.internal.sdp.InteriorPoint;
import io.github.rankone.relax.internal.sdp.SdpSolution;

/**
 * The relaxation of the least-squares problem, of degree 6, against the moment method on one instance with 20% of its
 * entries.
 *
 * @param bound the relaxation's lower bound on the sum of squares, whose minimum is 0; NaN if the solver stalled
 * @param completed whether the moment method completed the instance
 */
public record DegreeComparison(
        int entries, double leastSquaresSeconds, double bound, double quadraticSeconds, boolean completed) {
    private static final double DENSITY = 0.2;

    public static DegreeComparison measure(int n, Trials trials) {
        Entries entries = trials.instance(
                n, false, Instances.Pattern.UNIFORM, (int) Math.max(1, Math.round(DENSITY * n * n * n)), 0);
        Job job = trials.job();
        trials.warmUp(Relaxations::moment);
        new Budget(job).spend(LeastSquaresProgram.cost(n), "the relaxation of degree 6");
        job.progress("n=" + n + ", degree 6");
        long start = System.nanoTime();
        SdpSolution solution = InteriorPoint.solve(LeastSquaresProgram.of(entries), job);
        double seconds = (System.nanoTime() - start) / 1e9;
        job.progress("n=" + n + ", quadratic");
        Trials.Run quadratic = trials.run(Relaxations::moment, entries);
        return new DegreeComparison(
                entries.count(),
                seconds,
                solution.solved() ? solution.primalObjective() : Double.NaN,
                quadratic.seconds(),
                quadratic.result().outcome() instanceof Completed);
    }
}
