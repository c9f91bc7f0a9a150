package io.github.rankone;

import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.check.Verifier;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.suggest.Suggester;
import java.util.List;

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
     * @throws IllegalArgumentException if the entries are complex and the field is real, or rounded and it is complex
     */
    public static Outcome complete(PartialTensor tensor, Settings settings) {
        return Algebraic.complete(Entries.of(tensor), settings, new Job(settings));
    }

    /**
     * The least and the greatest value of each listed cell, over all completions that meet the entries within the
     * settings' rounding or tolerance. They are exact for up to 500 labels and 62,500 cells, and valid at any size.
     *
     * @param completed what {@link #complete} gave for this tensor and these settings
     * @throws IllegalArgumentException if a cell is outside the shape, or the completion is complex or misses an entry
     * @throws LimitException if a limit of time or memory is reached
     */
    public static List<Bounds> bounds(PartialTensor tensor, Completed completed, List<int[]> cells, Settings settings) {
        Verification verification = verify(tensor, completed, settings.withField(Field.REAL));
        if (!verification.holds()) {
            throw new IllegalArgumentException(verification.explanation());
        }
        cells.forEach(cell -> Entries.checkIndex(tensor.shape(), cell));
        return new CellBounds(Entries.of(tensor), Completion.of(completed), Precision.of(settings), new Job(settings))
                .of(List.copyOf(cells));
    }

    /** Fits noisy data with the default settings. */
    public static FitOutcome fit(PartialTensor tensor) {
        return fit(tensor, FitSettings.defaults());
    }

    /**
     * Finds the rank-1 tensor that is nearest to noisy data. A cell given twice is two observations. A fit that does
     * not converge, or reaches a limit, gives {@link Inconclusive}.
     *
     * @throws IllegalArgumentException if the loss cannot take an entry, the entries are complex and the field is not, none has a positive
     *     weight, or the weights or exposures are not one for each entry
     */
    public static FitOutcome fit(PartialTensor tensor, FitSettings settings) {
        return Fitting.fit(Entries.of(tensor), settings, new Job(settings.settings()));
    }

    /** Suggests cells to measure, with the default settings. */
    public static Suggestion suggest(PartialTensor tensor) {
        return suggest(tensor, Settings.defaults());
    }

    /**
     * The fewest further cells whose values would make a real or Hermitian completion unique, signs included. It looks only at
     * which cells are given and which of them are 0, and never enumerates the tensor.
     *
     * @throws LimitException if a limit of time, memory or size is reached
     */
    public static Suggestion suggest(PartialTensor tensor, Settings settings) {
        return Suggester.suggest(Entries.of(tensor), null, new Job(settings));
    }

    /**
     * The same, from a list of the cells that can be measured.
     *
     * @throws IllegalArgumentException if a candidate is outside the shape
     * @throws LimitException if a limit of time, memory or size is reached
     */
    public static Suggestion suggest(PartialTensor tensor, List<int[]> candidates, Settings settings) {
        return Suggester.suggest(Entries.of(tensor), List.copyOf(candidates), new Job(settings));
    }

    /** Checks an outcome with the default settings. */
    public static Verification verify(PartialTensor tensor, Outcome outcome) {
        return verify(tensor, outcome, Settings.defaults());
    }

    /**
     * Checks factors or a certificate against the data, at the settings' tolerance or rounding. This is the check that
     * every answer has passed already; it uses none of the code that finds answers, and does not look at statuses.
     */
    public static Verification verify(PartialTensor tensor, Outcome outcome, Settings settings) {
        return Verifier.verify(Entries.of(tensor), outcome, settings);
    }
}
