package io.github.rankone.relax.internal.sdp;

import java.util.List;

/**
 * A pair of semidefinite programs over block-diagonal symmetric matrices, as an SDPA file states them.
 *
 * <pre>
 * primal: maximise ⟨C, X⟩ subject to ⟨Aᵢ, X⟩ = bᵢ and X ⪰ 0
 * dual:   minimise bᵀy subject to Z = Σ yᵢ·Aᵢ − C ⪰ 0
 * </pre>
 *
 * @param blockSizes negative for a diagonal block
 * @param terms the entries of C and the Aᵢ; terms at one place add up
 */
public record SdpProblem(int[] blockSizes, double[] b, List<Term> terms) {
    /** The number of the matrix C; the constraints count from 0. */
    public static final int OBJECTIVE = -1;

    /** The value at (row, column) and at (column, row) in one block of one matrix. */
    public record Term(int matrix, int block, int row, int column, double value) {}

    public int constraints() {
        return b.length;
    }
}
