package io.github.rankone.relax.internal.sdp;

import io.github.rankone.relax.internal.dense.Dense;
import io.github.rankone.relax.internal.dense.TiledMatrix;

/**
 * A rough forecast of what the interior-point method needs.
 *
 * @param rows the size of the largest block
 * @param terms the number of entries in all the constraints
 */
public record SdpCost(double rows, double constraints, double terms) {
    /** Most problems take 10 to 25 iterations. */
    private static final int TYPICAL_ITERATIONS = 18;

    /** The dense matrices that a block keeps: its iterates, their factors, the steps and work space. */
    private static final int MATRICES_PER_BLOCK = 16;

    /** A constraint's entry is held as given, and again sorted by block. */
    private static final int BYTES_PER_TERM = 80;

    /** The products, factorisations and step lengths of one iteration, in operations per cube of a block's size. */
    private static final int OPERATIONS_PER_CUBE = 30;

    // Rough times of the loops that run in Java and not in OpenBLAS. The forecast need only be right in its magnitude.
    private static final double SECONDS_PER_BLOCK_ITEM = 5e-8;
    private static final double SECONDS_PER_PAIR_OF_TERMS = 2e-9;
    private static final double SECONDS_PER_SCHUR_ITEM = 3e-9;

    public double bytes() {
        return TiledMatrix.bytes(constraints)
                + Double.BYTES * MATRICES_PER_BLOCK * rows * rows
                + BYTES_PER_TERM * terms;
    }

    public double seconds() {
        double schurEntries = terms * Math.min(terms, constraints * rows / 2);
        double blockAlgebra =
                OPERATIONS_PER_CUBE * rows * rows * rows / Dense.FLOPS + SECONDS_PER_BLOCK_ITEM * rows * rows;
        return TYPICAL_ITERATIONS
                * (TiledMatrix.seconds(constraints)
                        + SECONDS_PER_PAIR_OF_TERMS * schurEntries
                        + SECONDS_PER_SCHUR_ITEM * constraints * constraints
                        + blockAlgebra);
    }
}
