package io.github.rankone.relax.internal.experiment;

import io.github.rankone.Inconclusive;
import io.github.rankone.LimitException;
import io.github.rankone.PartialTensor;
import io.github.rankone.Settings;
import io.github.rankone.internal.generate.Instances;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.MethodResult;
import io.github.rankone.relax.Relaxation;
import io.github.rankone.relax.RelaxationSettings;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** The seeds, the clock and the settings that all instances of one experiment share. */
public final class Trials {
    private final Settings settings;
    private final Job job;
    private final long seed;
    private final Instances.Distribution factors;

    /** The job's time limit applies to the whole experiment. */
    public Trials(Settings settings, Job job, long seed, Instances.Distribution factors) {
        this.settings = settings;
        this.seed = seed;
        this.factors = factors;
        this.job = job;
    }

    /** A method's result and its wall time. */
    record Run(MethodResult result, double seconds) {}

    Job job() {
        return job;
    }

    /** An n×n×n instance that depends only on the arguments, the seed and the distribution. */
    Entries instance(int n, boolean symmetric, Instances.Pattern pattern, int count, int trial) {
        long own = new SplittableRandom(seed).nextLong() + ((long) n << 48) + ((long) count << 20) + trial;
        return Instances.of(new Instances.Recipe(new int[] {n, n, n}, symmetric, pattern, count, factors, 0, own))
                .entries();
    }

    /** Throws {@link LimitException} once the time is up, so that a run cut short never counts as a failure. */
    Run run(BiFunction<PartialTensor, RelaxationSettings, MethodResult> method, Entries entries) {
        Settings own = Settings.defaults().withThreads(settings.threads());
        if (Double.isFinite(job.secondsLeft())) {
            own = own.withTimeLimit(Duration.ofMillis((long) Math.max(1, 1000 * job.secondsLeft() + 1)));
        }
        long start = System.nanoTime();
        MethodResult result = method.apply(entries, RelaxationSettings.of(own).withSeed(seed));
        double seconds = (System.nanoTime() - start) / 1e9;
        job.checkpoint();
        if (result.outcome() instanceof Inconclusive open
                && result.relaxation().filter(Trials::neverStarted).isPresent()) {
            throw new LimitException(open.reason());
        }
        return new Run(result, seconds);
    }

    private static boolean neverStarted(Relaxation relaxation) {
        return relaxation.status() == Relaxation.Status.STOPPED && relaxation.iterations() == 0;
    }

    /** Runs a method once, untimed, so that no figure includes loading classes and OpenBLAS. */
    void warmUp(BiFunction<PartialTensor, RelaxationSettings, MethodResult> method) {
        run(method, instance(8, false, Instances.Pattern.UNIFORM, 40, 0));
    }
}
