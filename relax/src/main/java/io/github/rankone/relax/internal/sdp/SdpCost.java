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
    private static final int TYPICAL_ITERATIONS = 18;

    public double bytes() {
        return TiledMatrix.bytes(constraints) + 8 * 16 * rows * rows + 80 * terms;
    }

    public double seconds() {
        double schurEntries = terms * Math.min(terms, constraints * rows / 2);
        double blockAlgebra = 30 * rows * rows * rows / Dense.FLOPS + 5e-8 * rows * rows;
        return TYPICAL_ITERATIONS
                * (TiledMatrix.seconds(constraints)
                        + 2e-9 * schurEntries
                        + 3e-9 * constraints * constraints
                        + blockAlgebra);
    }
}
