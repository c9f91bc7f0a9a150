package io.github.rankone.relax.internal.method;

import io.github.rankone.Inconclusive;
import io.github.rankone.Infeasible;
import io.github.rankone.Outcome;
import io.github.rankone.Settings;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.check.FactorCheck;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Anchor;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Undecided;
import io.github.rankone.internal.pattern.CompletionCount;
import io.github.rankone.internal.pattern.Support;
import io.github.rankone.relax.internal.dense.Vectors;
import io.github.rankone.relax.internal.model.Finding;
import java.math.BigInteger;

/** Turns a method's finding into an outcome. Factors must pass the check, and a refusal needs a certificate. */
final class FindingCheck {
    private final Entries entries;
    private final LivePart live;
    private final Settings settings;
    private final Job job;

    FindingCheck(Entries entries, LivePart live, Settings settings, Job job) {
        this.entries = entries;
        this.live = live;
        this.settings = settings;
        this.job = job;
    }

    Outcome of(Finding finding) {
        return switch (finding.status()) {
            case COMPLETED -> completion(finding);
            case INFEASIBLE -> refutation(finding);
            case INCONCLUSIVE -> new Undecided(finding.reason());
        };
    }

    private Outcome completion(Finding finding) {
        Factors factors = live.expand(finding.point());
        if (!live.isEmpty()) {
            factors = Normalisation.of(factors, entries.index(Anchor.find(entries, job)));
        }
        boolean finite = Vectors.isFinite(factors.real()) && Double.isFinite(factors.scale());
        double residual = finite ? FactorCheck.residual(entries, factors, job) : Double.POSITIVE_INFINITY;
        if (!(residual <= settings.tolerance())) {
            return new Undecided("the factors that were found miss the tolerance; use the algebraic method");
        }
        if (finding.unique()) {
            Determinacy determinacy = liveCellsDetermined();
            return new Completion(
                    factors, determinacy, CompletionCount.uniqueness(determinacy, 0, BigInteger.ONE), residual);
        }
        Outcome algebraic = Algebraic.complete(entries, settings, job);
        if (algebraic instanceof Completion statuses) {
            return new Completion(factors, statuses.determinacy(), statuses.uniqueness(), residual);
        }
        return new Undecided("factors were found, but not the statuses of the cells" + why(algebraic));
    }

    /** The algebraic method's statuses without its elimination, whose kernel a unique finding has shown to be trivial. */
    private Determinacy liveCellsDetermined() {
        Support support = Support.of(new Batch(entries, null), live.columns());
        return new Determinacy(live.columns(), support.live(), support.zeros(), null, null, new long[0][], 1, null);
    }

    private Outcome refutation(Finding finding) {
        Outcome algebraic = Algebraic.complete(entries, settings, job);
        if (algebraic instanceof Infeasible) {
            return algebraic;
        }
        return new Undecided(finding.reason() + ", but no certificate confirms it" + why(algebraic));
    }

    private static String why(Outcome algebraic) {
        return algebraic instanceof Inconclusive open
                ? ": " + open.reason()
                : "; the data are badly scaled or at the edge of the tolerance, so use the algebraic method";
    }
}
