package io.github.rankone;

import io.github.rankone.internal.model.Completion;

/** Factors that reproduce every given entry within its rounding, or within the tolerance and its zeros exactly. Immutable. */
public sealed interface Completed extends Outcome permits Completion {
    /**
     * A cell with its status. Its value is NaN unless the data determine it.
     *
     * @throws IllegalArgumentException if the index is outside the shape
     */
    Cell cell(int... index);

    /**
     * A cell of the completion that the factors describe. Where the status is not {@link CellStatus#DETERMINED}, the
     * value is one choice among several and says nothing about the data.
     *
     * @throws IllegalArgumentException if the index is outside the shape
     */
    Cell filledCell(int... index);

    /** The number that multiplies every product of factors: 1, or −1 where an even symmetric order needs it. */
    double scale();

    /**
     * One mode's factor, or its real part, as a new array. All factors but the last are 1 at the largest entry, unless
     * that would leave the range of doubles or the tensor is symmetric. An index that no non-zero entry uses gets 0. The second of two linked modes has 1/v or conj(v).
     *
     * @throws IndexOutOfBoundsException if there is no such mode
     */
    double[] factor(int mode);

    /** The imaginary part of one mode's factor, as a new array; zeros over the reals. */
    double[] imaginaryFactor(int mode);

    /** The largest relative error over the given entries, but for those whose rounding leaves it open whether they are 0. */
    double residual();

    /** How many completions there are. */
    Uniqueness uniqueness();
}
