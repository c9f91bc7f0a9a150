package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.DenseCholesky;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.RowSpace;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Tries to prove that no factors have a lower sum of squares L = Σ w·(y − μ)² than a given fit.
 *
 * <ol>
 *   <li>A rival μ′ that is no worse has |y − μ′| ≤ √(L/w) at each entry. At a <i>large</i> entry, where |y| is above
 *       that, μ′ therefore has the sign of μ and cannot be 0.
 *   <li>If the large entries use every label and fix as many signs as all entries do, then μ′ = μ·exp(t) at every
 *       entry, with t = M·δ.
 *   <li>With a = |μ| and r = (y − μ)·sign μ, the rival's loss is L − 2·gᵀδ + Σ w·D(t), where g = Mᵀ(w·r·a) is what
 *       rounding left of the gradient and D(t) = a²·(eᵗ − 1)² − 2·r·a·(eᵗ − 1 − t).
 *   <li>Let c ≤ w·D(t)/t² for every t that step 1 allows. If H = MᵀCM is positive definite off the kernel of M, the
 *       rival's loss is at least L − gᵀH⁻¹g.
 * </ol>
 */
final class GlobalOptimum {
    /** The share of the loss by which rounding may still hide a better fit. */
    private static final double SLACK = 1e-9;

    /** So may the loss of errors that are this share of the values, since a fit converges no further. */
    private static final double EXACT = 1e-9;

    /** An entry that its fit misses by more than this share is not met, however large the others are. */
    private static final double MET = 1e-6;

    /** The share by which each computed bound is moved to its safe side; far above what its few operations round. */
    private static final double MARGIN = 1e-9;

    /** Below t = 0 the pieces on which D(t)/t² is bounded have this width, or this share of their distance from 0. */
    private static final double PIECE = 0.125;

    private GlobalOptimum() {}

    /** False says nothing against the fit. The factors are those that the user gets, not the solver's logarithms. */
    static boolean isProved(Solution fit, Factors factors, Slopes slopes, Definitions definitions, Job job) {
        Observations data = fit.data();
        double[] means = slopes.means(factors, data, job);
        double loss = 0;
        double squares = data.sumOfSquares();
        boolean met = true;
        for (int row = 0; row < means.length; row++) {
            double miss = data.value(row) - Family.meeting(data.value(row), means[row]);
            loss += data.weight(row) * miss * miss;
            met &= Math.abs(miss) <= MET * Math.abs(data.value(row));
        }
        // A few huge entries must not widen the slack until it covers the whole loss of the others.
        double unconverged = met || definitions == Definitions.FIRST
                ? EXACT * EXACT * squares
                : Math.min(EXACT * EXACT * squares, MET * loss);
        if (loss <= unconverged
                || (slopes.size() == 0
                        && CompleteMatrix.isComplete(fit)
                        && CompleteMatrix.gain(fit, means, job) <= SLACK * loss + unconverged)) {
            return true;
        }
        if (slopes.size() > 0 || !DenseCholesky.isAffordable(fit.design().columns())) {
            return false;
        }
        job.progress("proving that the fit is the best");
        // Each mean is rounded, which moves √L by a few units in the last place of √Σw·y².
        double reach = Math.sqrt(loss) * (1 + MARGIN) + 64 * Math.ulp(1.0) * Math.sqrt(squares);
        int[] large = IntStream.range(0, means.length)
                .filter(row -> Math.abs(data.value(row)) > reach / Math.sqrt(data.weight(row)))
                .toArray();
        return fixSigns(large, fit, factors.columns().rescalings(), job)
                && gain(fit, means, reach, job) <= SLACK * loss + unconverged;
    }

    /** Whether the fit meets every entry on that entry's own scale, and all of them as closely as it can converge. */
    static boolean isExact(Solution fit) {
        Observations data = fit.data();
        Family squares = Family.of(Loss.SQUARES);
        double loss = 0;
        for (int row = 0; row < data.count(); row++) {
            double distance = fit.distance(squares, row);
            if (!(distance <= MET * Math.sqrt(data.weight(row)) * data.entries().magnitude(row))) {
                return false;
            }
            loss += distance * distance;
        }
        return isNegligible(loss, data);
    }

    static boolean isNegligible(double loss, Observations data) {
        return loss <= EXACT * EXACT * data.sumOfSquares();
    }

    private static boolean fixSigns(int[] large, Solution fit, int rescalings, Job job) {
        Design design = fit.design().select(large);
        return design.usedColumns().equals(fit.model().rowSpace(job).live())
                && (large.length == fit.design().rows()
                        || RowSpace.of(design, rescalings, job).kernel().signNullity()
                                == fit.model().rowSpace(job).kernel().signNullity());
    }

    /** gᵀH⁻¹g, the most that a rival can gain; infinite unless H is proved definite. */
    private static double gain(Solution fit, double[] means, double reach, Job job) {
        Observations data = fit.data();
        Design design = fit.design();
        double[] curvatures = new double[means.length];
        double[] gradient = new double[design.columns()];
        new Passes(design, job)
                .scatter(
                        null,
                        (from, count, block) -> {
                            for (int i = 0, row = from; i < count; i++, row++) {
                                double size = Math.abs(means[row]);
                                double excess = (data.value(row) - means[row]) * Math.signum(means[row]);
                                double least = Math.abs(data.value(row)) - reach / Math.sqrt(data.weight(row));
                                double lowest = least > 0 ? Math.log(least / size) - MARGIN : Double.NEGATIVE_INFINITY;
                                curvatures[row] =
                                        data.weight(row) * size * size * leastCurvature(excess / size, lowest);
                                block[i] = data.weight(row) * excess * size;
                            }
                            return 0;
                        },
                        gradient);
        DenseCholesky cholesky = Arrays.stream(curvatures).allMatch(Double::isFinite)
                ? DenseCholesky.provingDefinite(design, curvatures, fit.model().rank(job), job)
                : null;
        if (cholesky == null) {
            return Double.POSITIVE_INFINITY;
        }
        double[] step = new double[gradient.length];
        cholesky.apply(gradient, step);
        return 2 * Vectors.dot(gradient, step); // Doubled for the rounding of g and of the solve.
    }

    /**
     * A lower bound of D(t)/(a·t)² over all t ≥ lowest, for the relative residual q = r/a.
     *
     * <p>That quotient is φ(t)·(ψ(t) − 2q), with φ = (eᵗ − 1 − t)/t² and ψ = (eᵗ − 1)²/(eᵗ − 1 − t). Both are positive
     * and rise, the latter because ψ′ has the sign of (eᵗ − 1)·(sinh t − t). So from a t where ψ ≥ 2q on, the quotient
     * rises too; and on a piece [u, v] before that, it is at least φ(v)·(ψ(u) − 2q).
     */
    static double leastCurvature(double q, double lowest) {
        if (Double.isNaN(q) || q > 1e100) {
            return Double.NEGATIVE_INFINITY;
        }
        double least = Double.POSITIVE_INFINITY;
        double t = lowest;
        double slack = t == Double.NEGATIVE_INFINITY ? -2 * q : psi(t) * (1 - MARGIN) - 2 * q;
        while (slack < 0) {
            // Far to the left φ < 1/|t|, so that the first piece, which is unbounded, costs about q² at most.
            t = t == Double.NEGATIVE_INFINITY ? -Math.min(1e100, Math.max(8, 4 / q)) : t + PIECE * Math.max(1, -t);
            least = Math.min(least, phi(t) * slack * (1 + MARGIN));
            slack = psi(t) * (1 - MARGIN) - 2 * q;
        }
        return Math.min(least, t == Double.NEGATIVE_INFINITY ? 0 : phi(t) * slack * (1 - MARGIN));
    }

    private static double phi(double t) {
        // Near 0 the difference cancels, and the series is exact to 1e-14.
        return Math.abs(t) < 1e-3 ? 0.5 + t * (1.0 / 6 + t * (1.0 / 24 + t / 120)) : (Math.expm1(t) - t) / t / t;
    }

    private static double psi(double t) {
        return Math.pow(t == 0 ? 1 : Math.expm1(t) / t, 2) / phi(t);
    }
}
