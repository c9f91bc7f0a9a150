package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.Field;
import io.github.rankone.LimitException;
import io.github.rankone.Settings;
import io.github.rankone.Structure;
import io.github.rankone.Suspect;
import io.github.rankone.internal.check.CertificateCheck;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.exact.Schedule;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Tiling;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Gauge;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.model.Refutation;
import io.github.rankone.internal.model.Undecided;
import io.github.rankone.internal.pattern.Support;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides entries that are all in memory: zeros, then signs or phases beside magnitudes, then the check. */
final class DirectCompletion {
    /** Up to this many entries, factors are polished to their last digit even if they pass already. */
    private static final int POLISHED = 10_000;

    /** Up to this many complex entries, each one of a short certificate is tried as the wrong one. */
    private static final int REMOVALS = 500;

    /** The same with linked modes, whose patterns are graphs and quick to solve. */
    private static final int LINKED_REMOVALS = 100_000;

    private static final String OUT_OF_RANGE = "no contradiction was found, but the factors do not fit in doubles,"
            + " which span 1e-308 to 1e308; rescale the extreme rows or columns";

    private final Batch batch;
    private final Columns columns;
    private final Settings settings;
    private final Job job;
    private final Precision precision;

    /** The entries that are known to be 0 or known not to be: all but those whose rounding leaves that open. */
    private final Batch firm;

    private final Support support;

    private DirectCompletion(Batch batch, Columns columns, Settings settings, Job job) {
        this.batch = batch;
        this.columns = columns;
        this.settings = settings;
        this.job = job;
        precision = Precision.of(settings);
        firm = Support.firm(batch, precision);
        support = Support.of(firm, columns);
    }

    static Verdict solve(Batch batch, Columns columns, Settings settings, Job job) {
        int order = columns.order();
        Job.requireHeap((8.0 * order + 36) * batch.count() + (4.0 * order + 110) * columns.count(), "this pattern");
        int[] tiled = Tiling.order(batch.entries(), columns);
        return new DirectCompletion(tiled == null ? batch : batch.select(tiled, job), columns, settings, job).run();
    }

    private Verdict run() {
        if (support.impossibleZeros().length > 0) {
            return refuteZero();
        }
        job.progress("solving for signs and magnitudes");
        Magnitudes magnitudes = new Magnitudes(support.nonZero().entries(), support.design(), job);
        SignsOrPhases directions = beside(magnitudes);
        Assembly assembly = new Assembly(firm.entries(), support, columns, directions, job);
        if (directions.certificate() != null) {
            Completion consensus = directions.hasConsensus() ? assembly.completion(magnitudes.logFactors()) : null;
            List<Suspect> suspects = directions.suspects(support.nonZero(), consensus);
            if (settings.field() == Field.COMPLEX
                    && batch.count() <= (columns.structure().isLinked() ? LINKED_REMOVALS : REMOVALS)) {
                suspects = byRemoval(directions.certificate(), suspects);
            }
            return refute(directions.certificate(), suspects, null, consensus);
        }
        Completion found = assembly.completion(magnitudes.logFactors());
        if (batch.count() <= POLISHED || found.residual() > settings.tolerance()) {
            found = assembly.polished(found, magnitudes);
        }
        if (precision.isRounded()) {
            return meetsIntervals(found) ? new Verdict(found) : settleRounded(magnitudes, assembly);
        }
        return found.residual() <= settings.tolerance()
                ? new Verdict(found)
                : settle(
                        magnitudes,
                        columns.structure() == Structure.HERMITIAN
                                ? Schedule.of(support.design(), columns.rescalings(), job)
                                : directions.schedule(),
                        assembly,
                        found);
    }

    /** If the wrong entry is one that elimination solved a phase from, it is met exactly and the right entries that depend
     * on it are violated instead. So each entry of the certificate is left out in turn, and suspected if the rest complete. */
    private List<Suspect> byRemoval(Certificate certificate, List<Suspect> otherwise) {
        if (certificate.entries().size() > CircuitSearch.READABLE) {
            return otherwise;
        }
        List<Suspect> suspects = new ArrayList<>();
        for (Certificate.Term term : certificate.entries()) {
            int[] rest = IntStream.range(0, batch.count())
                    .filter(row -> batch.position(row) != term.entry().position())
                    .toArray();
            DirectCompletion without = new DirectCompletion(batch.select(rest), columns, settings, job);
            SignsOrPhases directions = SignsOrPhases.of(without.support, columns, settings, job);
            if (directions.certificate() == null
                    && suspects.size() < Refutation.MAX_SUSPECTS
                    && without.run().outcome() instanceof Completion completion) {
                suspects.add(Suspects.of(term.entry(), completion));
            }
        }
        return suspects.isEmpty() ? otherwise : suspects;
    }

    /** Signs and magnitudes are separate systems with the same matrix, so they are solved on two threads. */
    private SignsOrPhases beside(Magnitudes magnitudes) {
        SignsOrPhases[] directions = new SignsOrPhases[1];
        IntConsumer half = task -> {
            if (task == 0) {
                directions[0] = SignsOrPhases.of(support, columns, settings, job);
            } else {
                magnitudes.solve();
            }
        };
        if (batch.count() > POLISHED) {
            job.parallel(2, half);
        } else {
            half.accept(0);
            half.accept(1);
        }
        return directions[0];
    }

    private boolean meetsIntervals(Completion completion) {
        return FactorCheck.firstOutside(batch.entries(), completion.factors(), precision) < 0;
    }

    /** Least squares missed an interval: either other factors meet them all, or a ratio certificate exists. */
    private Verdict settleRounded(Magnitudes magnitudes, Assembly assembly) {
        job.progress("fitting the intervals");
        RoundedMagnitudes rounded =
                new RoundedMagnitudes(batch, columns, support.live(), magnitudes.logFactors(), settings, job);
        Completion closest = assembly.completion(rounded.closest());
        if (meetsIntervals(closest)) {
            return new Verdict(closest);
        }
        Certificate certificate = rounded.certificate();
        if (certificate != null) {
            return refute(certificate, rounded.suspects(assembly.completion(rounded.consensus())), null, null);
        }
        return new Verdict(
                Gauge.fitsDoubles(columns, support.live(), rounded.closest())
                        ? new Undecided(
                                "the intervals are met or missed by too little to tell which; one digit fewer would pass")
                        : new Undecided(OUT_OF_RANGE));
    }

    /** Least squares missed the tolerance: either better factors exist, or a ratio certificate does. */
    private Verdict settle(Magnitudes magnitudes, Schedule schedule, Assembly assembly, Completion leastSquares) {
        job.progress("looking for a contradiction");
        ToleranceFit misfit =
                new ToleranceFit(support.nonZero(), schedule, magnitudes, columns.rescalings(), settings, job);
        Completion closest = assembly.polished(assembly.completion(misfit.closest()), magnitudes);
        closest = closest.residual() < leastSquares.residual() ? closest : leastSquares;
        if (closest.residual() <= settings.tolerance()) {
            return new Verdict(closest);
        }
        Certificate certificate = misfit.certificate();
        Verdict refuted = certificate == null
                ? null
                : refute(certificate, misfit.suspects(), closest, assembly.completion(misfit.consensus()));
        if (refuted != null && refuted.outcome() instanceof Refutation) {
            return refuted;
        }
        Completion refined = assembly.completion(magnitudes.refined(settings.tolerance() / 1000));
        return new Verdict(
                refined.residual() <= settings.tolerance() ? refined : undecided(closest.residual(), misfit.closest()));
    }

    private Undecided undecided(double residual, double[] logFactors) {
        OptionalDouble passing = Verdict.passingTolerance(residual);
        if (passing.isPresent()) {
            return new Undecided(
                    "the best factors found miss the tolerance, by too little to rule out better ones or rounding; a"
                            + " tolerance of " + passing.getAsDouble() + " would pass",
                    passing);
        }
        return new Undecided(
                Gauge.fitsDoubles(columns, support.live(), logFactors)
                        ? "rounding on this ill-conditioned pattern prevents a verdict; entries that link distant"
                                + " indices would help"
                        : OUT_OF_RANGE);
    }

    private Verdict refuteZero() {
        Completion consensus = null;
        try {
            Verdict rest = solve(support.nonZero(), columns, settings, job);
            consensus = rest.outcome() instanceof Completion completion ? completion : rest.consensus();
        } catch (LimitException limit) {
            job.checkpoint(); // The certificate stands without the expected values.
        }
        List<Suspect> suspects = new ArrayList<>();
        for (int i = 0; i < Math.min(Refutation.MAX_SUSPECTS, support.impossibleZeros().length); i++) {
            suspects.add(Suspects.of(batch.entry(support.impossibleZeros()[i]), consensus));
        }
        return refute(support.zeroCertificate(batch, columns), suspects, null, null);
    }

    private Verdict refute(
            Certificate certificate,
            List<Suspect> suspects,
            @Nullable Completion closest,
            @Nullable Completion consensus) {
        job.progress("checking the certificate");
        Optional<String> flaw = CertificateCheck.flaw(certificate, columns.structure(), settings);
        if (flaw.isPresent()) {
            return new Verdict(new Undecided("a contradiction was found but did not pass its check: " + flaw.get()));
        }
        OptionalDouble passing =
                closest == null ? OptionalDouble.empty() : Verdict.passingTolerance(closest.residual());
        return new Verdict(new Refutation(certificate, suspects, passing), closest, consensus);
    }
}
