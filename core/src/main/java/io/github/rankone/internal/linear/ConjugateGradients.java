package io.github.rankone.internal.linear;

import io.github.rankone.internal.job.Job;
import org.jspecify.annotations.Nullable;

/**
 * Solves N x = b. It starts with the diagonal as preconditioner, which suits well-linked patterns, and turns to
 * elimination once progress is slow, as on bands and chains. Where a term can be absorbed, it does all that on the Schur complement, for as long as that converges. N may be singular if b is in its range. Not thread-safe.
 */
public final class ConjugateGradients {
    private static final int WINDOW = 6;
    static final int FIRST_EFFORT = 50;

    /**
     * The effort of each elimination that is tried, in products with N. It is spent once CG needs several times
     * that. The last, a dense factorisation, is made only on request.
     */
    private static final int[] EFFORTS = {FIRST_EFFORT, 1000, Integer.MAX_VALUE};

    /** Rounding puts part of b outside the range of N, so one solve gains no more than this; callers refine. */
    private static final double FLOOR = 1e-10;

    /** A direction p with pᵀNp below this share of pᵀ(diag N)p lies in the kernel, as far as doubles can tell. */
    private static final double NULL_CURVATURE = 1e-15;

    private final NormalMatrix matrix;
    private final Job job;
    private final double[] inverseDiagonal;
    private final double[] residual;
    private final double[] direction;
    private final double[] work;
    private @Nullable Preconditioner elimination;
    private int eliminations;
    private int iterations;
    private final double trace;

    private @Nullable Absorbed absorbed;

    private record Absorbed(AbsorbedMatrix complement, ConjugateGradients solver) {}

    public ConjugateGradients(NormalMatrix matrix, Job job) {
        this(matrix, matrix.diagonal(), null, job);
    }

    /** Starts with the kind of preconditioner that an earlier solver of the same pattern came to need. */
    public ConjugateGradients(NormalMatrix matrix, double[] diagonal, @Nullable ConjugateGradients earlier, Job job) {
        this.matrix = matrix;
        this.job = job;
        trace = Vectors.sum(diagonal);
        inverseDiagonal = diagonal.clone();
        for (int i = 0; i < inverseDiagonal.length; i++) {
            inverseDiagonal[i] = inverseDiagonal[i] > Double.MIN_NORMAL ? 1 / inverseDiagonal[i] : 0;
        }
        residual = new double[inverseDiagonal.length];
        direction = new double[inverseDiagonal.length];
        work = new double[inverseDiagonal.length];
        AbsorbedMatrix complement =
                matrix instanceof LocalNormalMatrix local && (earlier == null || earlier.absorbed != null)
                        ? local.absorbed(diagonal)
                        : null;
        if (complement != null) {
            absorbed = new Absorbed(
                    complement,
                    new ConjugateGradients(
                            complement,
                            complement.diagonal(),
                            earlier == null || earlier.absorbed == null ? null : earlier.absorbed.solver,
                            job));
        }
        if (earlier != null && earlier.eliminations > 0) {
            eliminate(earlier.eliminations - 1);
        } else if (matrix.patience(FIRST_EFFORT) == 0) {
            eliminate(0);
        }
    }

    /** Turns to a dense factorisation, which the number of columns must allow. */
    public void eliminateFully() {
        absorbed = null;
        eliminate(EFFORTS.length - 1);
    }

    private void eliminate(int level) {
        eliminations = level + 1;
        elimination = null; // frees the earlier one first
        elimination = matrix.eliminate(EFFORTS[level]);
    }

    /** The sum of the diagonal. */
    public double trace() {
        return trace;
    }

    /** The products with N that the last solve took. */
    public int iterations() {
        return iterations;
    }

    /**
     * Adds a solution to x, and says whether it converged: whether √(rᵀP⁻¹r), which estimates the error of √W M x,
     * fell to {@code absolute} or to {@code relative} times its first value. Items of b and x beyond the columns of N are left alone.
     */
    public boolean solve(double[] b, double[] x, double absolute, double relative) {
        if (absorbed != null && solveAbsorbed(absorbed, b, x, absolute, relative)) {
            return true;
        }
        absorbed = null;
        System.arraycopy(b, 0, residual, 0, residual.length);
        double energy = restart();
        double target = Math.max(absolute * absolute, Math.pow(Math.max(relative, FLOOR), 2) * energy);
        double earlier = energy;
        double least = energy;
        double[] best = null;
        int bestIterations = 0;
        for (iterations = 0; energy > target && iterations < matrix.iterationLimit(); ) {
            job.checkpoint();
            matrix.multiply(direction, work);
            double curvature = Vectors.dot(direction, work);
            if (elimination != null && energy <= least) {
                best = x.clone();
                bestIterations = iterations;
            }
            if (best != null && curvature < NULL_CURVATURE * diagonalCurvature()) {
                // Only rounding is left of the residual, and the steps since it was least have followed that.
                System.arraycopy(best, 0, x, 0, x.length);
                iterations = bestIterations;
                return true;
            }
            if (!(curvature > 0) || energy > 1e8 * least) {
                break;
            }
            advance(x, energy / curvature);
            double next = precondition();
            turn(next / energy);
            energy = next;
            least = Math.min(least, energy);
            if (++iterations % WINDOW == 0) {
                if (eliminations < EFFORTS.length - 1 && energy > target && isSlow(earlier, energy, target)) {
                    eliminate(eliminations);
                    energy = elimination == null ? energy : restart();
                    least = energy;
                }
                earlier = energy;
            }
        }
        return energy <= target;
    }

    /** It leaves x alone unless it converges. */
    private boolean solveAbsorbed(Absorbed by, double[] b, double[] x, double absolute, double relative) {
        double own = Math.sqrt(by.complement.absorbedEnergy(b));
        double[] solution = new double[residual.length];
        if (!by.solver.solve(
                by.complement.reduce(b), solution, Math.max(absolute, Math.max(relative, FLOOR) * own), relative)) {
            return false;
        }
        iterations = by.solver.iterations + (own > absolute ? 1 : 0);
        if (iterations > 0) {
            by.complement.expand(b, solution);
            for (int column = 0; column < solution.length; column++) {
                x[column] += solution[column];
            }
        }
        return true;
    }

    /** pᵀ(diag N)p for the direction p. */
    private double diagonalCurvature() {
        double sum = 0;
        for (int i = 0; i < direction.length; i++) {
            sum += inverseDiagonal[i] == 0 ? 0 : direction[i] / inverseDiagonal[i] * direction[i];
        }
        return sum;
    }

    private boolean isSlow(double earlier, double energy, double target) {
        double patience = matrix.patience(EFFORTS[eliminations]);
        boolean hopeless = WINDOW * Math.log(energy / target) > patience * Math.log(earlier / energy);
        return iterations > patience / 3 * 2 || (hopeless && iterations >= EFFORTS[eliminations] / 10);
    }

    private double restart() {
        double energy = precondition();
        System.arraycopy(work, 0, direction, 0, work.length);
        return energy;
    }

    /** work = P⁻¹ r; returns rᵀP⁻¹r. */
    private double precondition() {
        if (elimination != null) {
            elimination.apply(residual, work);
        } else {
            for (int i = 0; i < work.length; i++) {
                work[i] = residual[i] * inverseDiagonal[i];
            }
        }
        return Vectors.dot(residual, work);
    }

    private void advance(double[] x, double step) {
        for (int i = 0; i < residual.length; i++) {
            x[i] += step * direction[i];
            residual[i] -= step * work[i];
        }
    }

    private void turn(double keep) {
        for (int i = 0; i < work.length; i++) {
            direction[i] = work[i] + keep * direction[i];
        }
    }
}
