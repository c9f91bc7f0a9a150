package io.github.rankone.internal.program;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.linear.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Minimises the largest error t = max |b − M x| / h, in which each row has its own half-width h. The rows' intervals
 * b ± h can all be met if t ≤ 1.
 *
 * <p>It starts from weighted least squares and goes on by a primal–dual interior-point method. With r = (M x − b)/h,
 * the slacks t − r and t + r have the multipliers λ⁺ and λ⁻. Each step bounds t from above by its residual, and from
 * below by y = (λ⁺ − λ⁻)/h, since Mᵀy = 0 makes |y·(b − M x)| / Σ h·|y| the same for every x.
 */
public final class Minimax {
    /** The ratio of the bounds at which the upper one is sharp enough to quote. */
    private static final double SHARP = 1.01;

    /** With more rows, a verdict is not worth sharpening. */
    private static final int SHARPENED_ROWS = 3000;

    private static final int MOST_STEPS = 60;

    /** The weights of a step span about the square of the inverse gap, which doubles resolve down to this. */
    private static final double LEAST_GAP = 1e-7;

    /** A step goes this share of the way to the boundary. */
    private static final double DAMPING = 0.97;

    private final Design design;
    private final double[] halfWidths;
    private final Job job;
    private final double[] leastSquaresSolution;
    private final double[] leastSquaresResidual;

    private final double[] x;
    private final double[] r;
    private final double[] above;
    private final double[] below;
    private double t;

    private double[] best;
    private double[] powers;
    private double upper = Double.POSITIVE_INFINITY;
    private double lower = -1;

    /** It stops as soon as the intervals are met, or are shown not to be. */
    public Minimax(Design design, double[] b, double[] halfWidths, Job job) {
        this.design = design;
        this.halfWidths = halfWidths;
        this.job = job;
        double[] weights = perRow(row -> 1 / (halfWidths[row] * halfWidths[row]));
        LeastSquares leastSquares = new LeastSquares(design, weights, job);
        leastSquaresSolution = leastSquares.solve(b);
        x = leastSquaresSolution.clone();
        leastSquaresResidual = leastSquares.residual(b, x);
        r = perRow(row -> -leastSquaresResidual[row] / halfWidths[row]);
        best = x;
        powers = r;
        record(r);
        // These multipliers sum to 1 and have Mᵀy = 0, since their difference is a multiple of the residual.
        t = 1.5 * upper;
        above = perRow(row -> (1 + r[row] / t) / (2.0 * r.length));
        below = perRow(row -> (1 - r[row] / t) / (2.0 * r.length));
        for (int steps = 0; steps < MOST_STEPS && !isSettled(); steps++) {
            step();
            record(perRow(row -> above[row] - below[row]));
        }
    }

    private boolean isSettled() {
        return isMet()
                || (isRefuted() && (upper < SHARP * lower || r.length > SHARPENED_ROWS))
                || !(upper - lower > LEAST_GAP * upper);
    }

    /** Keeps whichever bounds have improved. */
    private void record(double[] multipliers) {
        double largest = 0;
        double size = 0;
        for (int row = 0; row < r.length; row++) {
            largest = Math.max(largest, Math.abs(r[row]));
            size += Math.abs(multipliers[row]);
        }
        if (largest < upper) {
            upper = largest;
            best = x.clone();
        }
        double bound = size == 0 ? 0 : Vectors.dot(multipliers, r) / size;
        if (bound > lower) {
            lower = bound;
            powers = perRow(row -> multipliers[row] / halfWidths[row]);
        }
    }

    /**
     * Newton's step toward λ·slack = μ. With d± = λ±/slack±, D = d⁺ + d⁻ and P the projection on the range of M/h that D
     * weighs, it is Δr = Δt·P((d⁺ − d⁻)/D) − μ·P((1/slack⁺ − 1/slack⁻)/D), so two solves serve for every μ.
     */
    private void step() {
        double[] sum = perRow(row -> above[row] / (t - r[row]) + below[row] / (t + r[row]));
        double[] difference = perRow(row -> above[row] / (t - r[row]) - below[row] / (t + r[row]));
        LeastSquares projection =
                new LeastSquares(design, perRow(row -> sum[row] / (halfWidths[row] * halfWidths[row])), job);
        double[] perT = projection.solve(perRow(row -> halfWidths[row] * difference[row] / sum[row]));
        double[] perMu =
                projection.solve(perRow(row -> halfWidths[row] * (1 / (t + r[row]) - 1 / (t - r[row])) / sum[row]));
        double[] rPerT = perRow(row -> design.dot(row, perT) / halfWidths[row]);
        double[] rPerMu = perRow(row -> design.dot(row, perMu) / halfWidths[row]);
        // The multipliers must still sum to 1, which gives Δt = (μ·pull − 1)/stiffness.
        double pull = 0;
        double stiffness = 0;
        double gap = 0;
        for (int row = 0; row < r.length; row++) {
            pull += 1 / (t - r[row]) + 1 / (t + r[row]) + difference[row] * rPerMu[row];
            stiffness += sum[row] - difference[row] * rPerT[row];
            gap += above[row] * (t - r[row]) + below[row] * (t + r[row]);
        }
        // Mehrotra's rule: the further the step for μ = 0 could go, the less centring is needed.
        Step affine = new Step(0, -1 / stiffness, rPerT, rPerMu);
        double shortfall = 1 - Math.min(affine.primalLength, affine.dualLength);
        double mu = Math.max(0.05, Math.min(0.5, shortfall * shortfall)) * gap / (2.0 * r.length);
        new Step(mu, (mu * pull - 1) / stiffness, rPerT, rPerMu).take(perT, perMu);
    }

    private final class Step {
        final double mu;
        final double changeOfT;
        final double[] changeOfR;
        double primalLength = 1;
        double dualLength = 1;

        Step(double mu, double changeOfT, double[] rPerT, double[] rPerMu) {
            this.mu = mu;
            this.changeOfT = changeOfT;
            changeOfR = perRow(row -> changeOfT * rPerT[row] + mu * rPerMu[row]);
            for (int row = 0; row < r.length; row++) {
                limit(above[row], t - r[row], changeOfT - changeOfR[row]);
                limit(below[row], t + r[row], changeOfT + changeOfR[row]);
            }
        }

        private void limit(double multiplier, double slack, double changeOfSlack) {
            double change = changeOf(multiplier, slack, changeOfSlack);
            primalLength = changeOfSlack < 0 ? Math.min(primalLength, -DAMPING * slack / changeOfSlack) : primalLength;
            dualLength = change < 0 ? Math.min(dualLength, -DAMPING * multiplier / change) : dualLength;
        }

        private double changeOf(double multiplier, double slack, double changeOfSlack) {
            return (mu - multiplier * changeOfSlack) / slack - multiplier;
        }

        void take(double[] perT, double[] perMu) {
            for (int row = 0; row < r.length; row++) {
                above[row] += dualLength * changeOf(above[row], t - r[row], changeOfT - changeOfR[row]);
                below[row] += dualLength * changeOf(below[row], t + r[row], changeOfT + changeOfR[row]);
                r[row] += primalLength * changeOfR[row];
            }
            t += primalLength * changeOfT;
            for (int column = 0; column < x.length; column++) {
                x[column] += primalLength * (changeOfT * perT[column] + mu * perMu[column]);
            }
        }
    }

    private double[] perRow(IntToDoubleFunction value) {
        double[] values = new double[halfWidths.length];
        Arrays.setAll(values, value);
        return values;
    }

    /** Whether {@link #solution} meets every interval, with a little room. */
    public boolean isMet() {
        return upper < 1 - 1e-6;
    }

    /** Whether {@link #powers} shows, with a little room, that no x does. */
    public boolean isRefuted() {
        return lower > 1 + 1e-4;
    }

    /** The x of weighted least squares. */
    public double[] leastSquaresSolution() {
        return leastSquaresSolution;
    }

    /** Its residual. */
    public double[] leastSquaresResidual() {
        return leastSquaresResidual;
    }

    /** The x with the least largest error that was found. */
    public double[] solution() {
        return best;
    }

    /** The y with the best lower bound. */
    public double[] powers() {
        return powers;
    }
}
