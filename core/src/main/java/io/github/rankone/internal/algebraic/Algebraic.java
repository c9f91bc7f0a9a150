package io.github.rankone.internal.algebraic;

import io.github.rankone.Certificate;
import io.github.rankone.Field;
import io.github.rankone.LimitException;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.internal.check.Verifier;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.model.Refutation;
import io.github.rankone.internal.model.Undecided;
import io.github.rankone.internal.pattern.RowSpace;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Completes a tensor. With far more entries than coordinates it solves a sample, adds the entries that the answer
 * violates or does not yet determine, and repeats. A certificate for some entries holds for all of them; and if every
 * entry is met and determined, the sample has the same completions as the whole.
 */
public final class Algebraic {

    private static final int MAX_ROUNDS = 40;

    private final EntrySource source;
    private final Settings settings;
    private final Job job;

    private Algebraic(EntrySource source, Settings settings, Job job) {
        this.source = source;
        this.settings = settings;
        this.job = job;
    }

    /** Throws IllegalArgumentException for complex entries over the reals, or rounded ones over the complex numbers. */
    public static Outcome complete(Entries entries, Settings given, Job job) {
        Settings settings = Verifier.suited(given, entries);
        if (entries.imaginary() != null && settings.field() == Field.REAL) {
            throw new IllegalArgumentException("the entries are complex, so the field must be complex too");
        }
        if (Precision.of(settings).isRounded() && settings.field() == Field.COMPLEX) {
            throw new IllegalArgumentException("rounded values are completed over the reals only");
        }
        return complete(new LocalSource(entries, job), settings, job);
    }

    public static Outcome complete(EntrySource source, Settings settings, Job job) {
        try {
            return new Algebraic(source, settings, job).run();
        } catch (LimitException limit) {
            return new Undecided(limit.getMessage());
        }
    }

    private Outcome run() {
        long sampleSize = RowSpace.sampleSize(source.columns().count());
        Batch whole = source.whole();
        // Each rounded entry narrows the factors, so no sample speaks for the rest.
        if (whole != null
                && (whole.count() < 3 * sampleSize || Precision.of(settings).isRounded())) {
            return solve(whole).outcome();
        }
        job.progress("sampling the entries");
        Batch working = source.sample((int) Math.min(sampleSize, Entries.MAX_COUNT));
        Undecided failure = new Undecided("the sample kept growing, so the pattern is too thin or the data are only"
                + " just within the tolerance; solve it on one machine, or raise the tolerance");
        for (int round = 0; round < MAX_ROUNDS && (whole == null || working.count() < whole.count() / 2); round++) {
            Verdict verdict = solve(working);
            if (verdict.outcome() instanceof Refutation refutation) {
                return widen(refutation, verdict, working.count());
            }
            if (verdict.outcome() instanceof Undecided undecided) {
                failure = new Undecided(undecided.reason());
                break;
            }
            Completion found = (Completion) verdict.outcome();
            job.progress("checking every entry");
            EntrySource.Audit audit = source.audit(found, settings.tolerance(), working.count());
            if (audit.offenders().count() == 0) {
                return new Completion(found.factors(), found.determinacy(), found.uniqueness(), audit.residual());
            }
            working = working.join(audit.offenders());
        }
        return whole == null ? failure : solve(whole).outcome();
    }

    private Verdict solve(Batch batch) {
        try {
            return DirectCompletion.solve(batch, source.columns(), settings, job);
        } catch (LimitException limit) {
            return new Verdict(new Undecided(limit.getMessage()));
        }
    }

    /** Makes a sample's advice hold for all entries. */
    private Refutation widen(Refutation refutation, Verdict verdict, int limit) {
        job.progress("looking for wrong entries");
        OptionalDouble passing = OptionalDouble.empty();
        if (verdict.closest() != null) {
            passing = Verdict.passingTolerance(
                    source.audit(verdict.closest(), 1, 1).residual());
        }
        List<Suspect> suspects = refutation.suspects();
        if (verdict.consensus() != null) {
            Batch offenders = source.audit(verdict.consensus(), settings.tolerance(), limit)
                    .offenders();
            suspects = Suspects.worstAgainst(verdict.consensus(), offenders, settings.tolerance());
        }
        return new Refutation(shortened(refutation.certificate(), suspects), suspects, passing);
    }

    /** A dense table has short circuits that its thin sample lacks. */
    private Certificate shortened(Certificate certificate, List<Suspect> suspects) {
        Batch whole = source.whole();
        if (whole == null || suspects.isEmpty() || certificate.entries().size() <= CircuitSearch.READABLE) {
            return certificate;
        }
        Certificate shorter =
                CircuitSearch.inWhole(whole, source.columns(), certificate.kind(), suspects.get(0), settings, job);
        return CircuitSearch.shorterOf(certificate, shorter);
    }
}
