package io.github.rankone;

import io.github.rankone.internal.fit.Fit;
import java.util.List;
import java.util.Optional;

/**
 * The best rank-1 fit to noisy data: a generalised linear model with one effect for each label. Thread-safe.
 *
 * <p>In the fit of a table with covariates, which {@code rankone-io} makes, an index alone determines no cell.
 *
 * <p>Uncertainty is computed when it is first asked for. With more than 400 labels, each estimate and each total then
 * costs about as much as a step of the fit.
 */
public sealed interface Fitted extends FitOutcome permits Fit {
    /**
     * A cell with its status; with an exposure, the rate. Its value is NaN unless the data determine it.
     *
     * @throws IllegalArgumentException if the index is outside the shape
     */
    Cell cell(int... index);

    /**
     * A cell, with one of its possible values where the data do not determine it.
     *
     * @throws IllegalArgumentException if the index is outside the shape
     */
    Cell filledCell(int... index);

    /**
     * The uncertainty of a cell's fitted value, without the scatter of a new observation. Empty if the cell is not
     * determined, is 0 only in the limit, is complex, has a label that lies within one cluster, or no degree of freedom is left.
     *
     * @throws IllegalArgumentException if the index is outside the shape
     */
    Optional<Estimate> estimate(int... index);

    /**
     * The expected total of the missing cells, with its prediction error, which includes their own scatter. On a
     * run-off triangle under {@link Loss#POISSON} it is the chain-ladder reserve. Under {@link Loss#LOG} the cells are
     * medians, so it is not their sum, and it is empty where the data are too thin or too noisy to correct for that. It is also
     * empty if a missing cell is not determined, with an exposure, with linked modes, or over the complex numbers. With clusters its error is NaN.
     */
    Optional<Estimate> missingTotal();

    /**
     * The same for the missing cells of one label.
     *
     * @throws IndexOutOfBoundsException if there is no such mode or index
     */
    Optional<Estimate> missingTotal(int mode, int index);

    /** The number that multiplies every product of factors, as in {@link Completed#scale()}. */
    double scale();

    /** One mode's factor, as in {@link Completed#factor}. Their product is no cell's value where that is 0 in the limit. */
    double[] factor(int mode);

    /** The imaginary part of one mode's factor; zeros over the reals. */
    double[] imaginaryFactor(int mode);

    /**
     * For each index of a mode, the root mean square of its entries' residuals, on the scale of the loss; NaN if it has no fitted entry. Modes that
     * share a vector count the entries of both.
     */
    double[] misfit(int mode);

    /** How many tables fit equally well. */
    Uniqueness uniqueness();

    /** The loss that was used; never {@link Loss#AUTO}. */
    Loss loss();

    /** The minimised loss; NaN under Poisson with a negative value. */
    double deviance();

    /** The entries that were fitted, less the exact rank of their pattern. Separated entries are not counted, and complex ones count twice. */
    long degreesOfFreedom();

    /** Pearson's statistic over the degrees of freedom; NaN if there are none. */
    double dispersion();

    /**
     * The median distance of an entry from its fit, as a share of its size. Entries that are alone with a label are left out. NaN if no degree of freedom is left. Above 0.25
     * or so, rank 1 fits badly.
     */
    double typicalMiss();

    /**
     * Whether it is proved that no other factors have a lower loss, beyond the 10⁻⁹ of it, and in an exact fit the 10⁻¹⁸ of Σy², that rounding may hide.
     * That always holds for a convex loss. Under {@link Loss#SQUARES} false means only that no proof was found.
     */
    boolean globalOptimum();

    /** Under {@link Loss#LOG}, how many entries have another sign than their fit; otherwise 0. */
    int wrongSigns();

    /** The zero entries that the fit meets exactly, in the limit (Correia, Guimarães and Zylkin, arXiv:1903.01633). */
    List<Entry> separated();

    /** The entries that a robust fit left out, worst first. */
    List<Suspect> suspects();

    /** The ten fitted entries that lie farthest from the fit, worst first. */
    List<Suspect> largestResiduals();

    /** How well a fit to the other entries predicts those held out, if that was asked for and it converged. */
    Optional<Holdout> holdout();
}
