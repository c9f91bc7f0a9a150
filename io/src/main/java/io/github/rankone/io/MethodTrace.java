package io.github.rankone.io;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a method of completion did on the way, as the result file keeps it.
 *
 * @param relaxation the last one that was solved; null if none was
 * @param attempts each method of a cascade
 *
 * @param solutionDimension the dimension of the minors' solution space, where the iterative method found it
 */
public record MethodTrace(@Nullable Relaxation relaxation, OptionalInt solutionDimension, List<Attempt> attempts) {
    /** The trace of the algebraic method. */
    public static final MethodTrace NONE = new MethodTrace(null, OptionalInt.empty(), List.of());

    /** Copies the list. */
    public MethodTrace {
        attempts = List.copyOf(attempts);
    }

    /**
     * A solved relaxation.
     *
     * @param status optimal, infeasible or stopped
     * @param objective NaN unless it is optimal
     * @param spectrum the optimal matrix's largest singular values, descending
     */
    public record Relaxation(String status, double objective, int rank, int order, int iterations, double[] spectrum) {
        /** Copies the spectrum. */
        public Relaxation {
            spectrum = spectrum.clone();
        }

        /** A copy. */
        @Override
        public double[] spectrum() {
            return spectrum.clone();
        }
    }

    /** One method of a cascade. */
    public record Attempt(String method, String status, String reason) {}
}
