package io.github.rankone;

import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.check.Verifier;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;

/**
 * The entry points. Every call is thread-safe, and gives the same answer on any number of threads.
 *
 * <pre>{@code
 * PartialTensor tensor = PartialTensor.builder(2, 2).add(1.0, 0, 0).add(2.0, 0, 1).add(3.0, 1, 0).build();
 * if (RankOne.complete(tensor) instanceof Completed completed) {
 *     Cell cell = completed.cell(1, 1); // 6, determined
 * }
 * }</pre>
 */
public final class RankOne {
    private RankOne() {}

    /** Completes a real tensor with the default settings. */
    public static Outcome complete(PartialTensor tensor) {
        return complete(tensor, Settings.defaults());
    }

    /**
     * Finds factors that reproduce every entry, or proves that none exist, by linear algebra on logarithms and signs
     * (Singh, Shapiro and Zhang, arXiv:2009.10533). Either answer is checked before it is returned. Reaching a limit of
     * time, memory or precision gives {@link Inconclusive}.
     *
     * @throws IllegalArgumentException if the entries are complex and the field is real
     */
    public static Outcome complete(PartialTensor tensor, Settings settings) {
        return Algebraic.complete(Entries.of(tensor), settings, new Job(settings));
    }

    /** Checks an outcome with the default settings. */
    public static Verification verify(PartialTensor tensor, Outcome outcome) {
        return verify(tensor, outcome, Settings.defaults());
    }

    /** Checks factors or a certificate against the data, at the settings' tolerance, with no code of the solvers. */
    public static Verification verify(PartialTensor tensor, Outcome outcome, Settings settings) {
        return Verifier.verify(Entries.of(tensor), outcome, settings);
    }
}
