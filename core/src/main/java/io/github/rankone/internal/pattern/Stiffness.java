package io.github.rankone.internal.pattern;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.Passes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tells whether the normal equations MᵀCM lose something that the rows determine. A label's equation sums the curvatures C
 * of its rows, so a row that is far lighter than the others of its label is rounded away there. That is harmless while the
 * remaining rows fix the same combinations of labels, and the problem is <i>stiff</i> where they do not.
 */
public final class Stiffness {
    /** A row with less than this share of a label's curvature has lost half of its digits in that label's equation. */
    private static final double FAINT = 1e-7;

    private Stiffness() {}

    /**
     * Every row shares the equations of the covariates, so with those a problem is also stiff if most rows are faint beside the heaviest label.
     *
     * @param rank the rank of M
     */
    public static boolean of(Design design, double[] curvatures, int rank, boolean hasCovariates, Job job) {
        double[] diagonal = new LocalNormalMatrix(design, curvatures, new Passes(design, job), job).diagonal();
        double surelyFelt = FAINT * Arrays.stream(diagonal).max().orElse(0);
        if (Arrays.stream(curvatures, 0, design.rows()).allMatch(curvature -> curvature >= surelyFelt)) {
            return false;
        }
        int[] felt = IntStream.range(0, design.rows())
                .filter(row -> curvatures[row] >= surelyFelt
                        || Arrays.stream(design.row(row))
                                .allMatch(column -> curvatures[row] >= FAINT * diagonal[column]))
                .toArray();
        if (felt.length == design.rows()) {
            return false;
        }
        if (hasCovariates
                && 2L
                                * Arrays.stream(curvatures, 0, design.rows())
                                        .filter(curvature -> curvature < surelyFelt)
                                        .count()
                        > design.rows()) {
            return true;
        }
        // A label whose rows are all faint still has an equation of its own, which fixes it.
        RowSpace rest = RowSpace.of(design.select(felt), design.rescalings(), job);
        return rest.rank(design.rescalings())
                        + design.usedColumns().cardinality()
                        - rest.live().cardinality()
                < rank;
    }
}
