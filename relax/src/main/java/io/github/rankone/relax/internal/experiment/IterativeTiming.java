package io.github.rankone.relax.internal.experiment;

import io.github.rankone.Completed;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.Relaxations;

/** The iterative method on the paper's strongly completable patterns: the mean entries and seconds of an instance. */
public record IterativeTiming(double entries, int completed, double seconds) {
    public static IterativeTiming measure(int n, int instances, Trials trials) {
        trials.job().progress("n=" + n);
        trials.run(Relaxations::iterative, trials.instance(10, false, Instances.Pattern.STRONG, 0, 0));
        double entries = 0;
        int completed = 0;
        double seconds = 0;
        for (int trial = 0; trial < instances; trial++) {
            Entries instance = trials.instance(n, false, Instances.Pattern.STRONG, 0, trial);
            Trials.Run run = trials.run(Relaxations::iterative, instance);
            entries += instance.count();
            completed += run.result().outcome() instanceof Completed ? 1 : 0;
            seconds += run.seconds();
        }
        return new IterativeTiming(entries / instances, completed, seconds / instances);
    }
}
