package io.github.rankone.internal.fit;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Term;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Minimises ½·Σ w·|y − μ|² over complex factors by Gauss–Newton steps. Multiplying the factors by 1 + δ + iφ changes a mean by μ·(M δ + i·M φ),
 * whose two parts are at right angles. So a step is one solve for the sizes and one for the phases, both with the weights w·|μ|². Not thread-safe.
 */
final class ComplexDescent {
    static final int MOST_STEPS = 3000;
    private static final int HALVINGS = 40;

    /** A step is solved to at least this relative accuracy. */
    private static final double LOOSEST_SOLVE = 1e-2;

    /** A gain below this share of the loss is lost in its rounding. */
    private static final double LOSS_ROUNDING = 1e-14;

    private final Observations data;
    private final Columns columns;
    private final Job job;

    // The matrix, its passes and the last solver: first of the sizes, then of the phases.
    private final Design[] designs;
    private final Passes[] passes;
    private final @Nullable ConjugateGradients[] solvers = new ConjugateGradients[2];

    private final double[] curvature;
    /** Minus the gradient in the sizes, then in the phases, then the diagonal that their normal matrices share. */
    private final double[] sums;

    private final double[] squaredMisses;
    private LogFactors point;
    private double value;

    ComplexDescent(Observations data, Columns columns, LogFactors start, Job job) {
        this.data = data;
        this.columns = columns;
        this.job = job;
        designs = new Design[] {Design.of(data.entries(), columns), Design.ofPhases(data.entries(), columns)};
        passes = new Passes[] {new Passes(designs[0], job), new Passes(designs[1], job)};
        sums = new double[3 * columns.count()];
        curvature = new double[data.count()];
        squaredMisses = new double[data.count()];
        point = start;
        value = evaluate(start);
    }

    LogFactors point() {
        return point;
    }

    double value() {
        return value;
    }

    /** Each row's |y − μ|² at the point. */
    double[] squaredMisses() {
        return squaredMisses;
    }

    /** Whether it converged: whether a step would change log μ by less than the accuracy, in the weighted root mean square. */
    boolean minimise(double accuracy, int mostSteps) {
        double forcing = LOOSEST_SOLVE;
        for (int steps = 0; steps < mostSteps && Double.isFinite(value); steps++) {
            double[] diagonal = third(2);
            double weight = Vectors.sum(diagonal);
            double negligible = accuracy * accuracy * weight + LOSS_ROUNDING * value;
            double[][] step = new double[2][diagonal.length];
            boolean solved = true;
            double gain = 0;
            for (int part = 0; part < 2; part++) {
                ConjugateGradients solver = new ConjugateGradients(
                        new LocalNormalMatrix(designs[part], curvature, passes[part], job),
                        diagonal,
                        solvers[part],
                        job);
                double[] descent = third(part);
                solvers[part] = solver;
                solved &= solver.solve(descent, step[part], Math.sqrt(negligible) / 10, forcing);
                gain += Vectors.dot(descent, step[part]);
            }
            if (solved && gain <= negligible && forcing < LOOSEST_SOLVE) {
                return true;
            }
            forcing = Math.min(LOOSEST_SOLVE / 2, Math.sqrt(Math.max(0, gain) / weight));
            if (gain > negligible && !advance(step[0], step[1])) {
                return solved && gain <= 100 * negligible + LOSS_ROUNDING * Math.sqrt(value * weight);
            }
            if (weight == 0) {
                return true;
            }
        }
        return false;
    }

    private double[] third(int which) {
        return Arrays.copyOfRange(sums, which * columns.count(), (which + 1) * columns.count());
    }

    /** The first trial turns the factors, which suits the long smooth moves of a ring. The others go straight, so that a factor can pass through 0. */
    private boolean advance(double[] sizes, double[] phases) {
        for (int attempt = 0; attempt < HALVINGS; attempt++) {
            double length = Math.scalb(1.0, 1 - attempt);
            double[] logs = point.logs().clone();
            double[] turns = point.turns().clone();
            for (int column = 0; column < logs.length; column++) {
                double real = 1 + length * sizes[column];
                double imaginary = length * phases[column];
                logs[column] += attempt == 0 ? sizes[column] : Math.log(Math.max(1e-12, Math.hypot(real, imaginary)));
                turns[column] += (attempt == 0 ? phases[column] : Math.atan2(imaginary, real)) / (2 * Math.PI);
            }
            LogFactors next = new LogFactors(logs, turns);
            double nextValue = evaluate(next);
            if (nextValue < value) {
                point = next;
                value = nextValue;
                return true;
            }
        }
        evaluate(point);
        return false;
    }

    private double evaluate(LogFactors at) {
        double[][] own = numbers(at, 1, 1);
        double[][] linked = columns.structure().isLinked() ? numbers(at, columns.sign(1), -1) : own;
        double[] givenReal = data.entries().values();
        double[] givenImaginary = Objects.requireNonNull(data.entries().imaginary());
        double loss = passes[0].run(sums, (from, count, real, partial) -> {
            double[] imaginary = new double[count];
            for (int i = 0; i < count; i++) {
                real[i] = data.exposure(from + i);
            }
            for (int slot = 0; slot < designs[0].width(); slot++) {
                multiply(designs[0].term(slot), slot == 1 ? linked : own, from, real, imaginary);
            }
            double sum = 0;
            for (int i = 0, row = from; i < count; i++, row++) {
                double weight = data.weight(row);
                double missReal = givenReal[row] - real[i];
                double missImaginary = givenImaginary[row] - imaginary[i];
                squaredMisses[row] = missReal * missReal + missImaginary * missImaginary;
                sum += weight * squaredMisses[row];
                curvature[row] = weight * (real[i] * real[i] + imaginary[i] * imaginary[i]);
                double pull = weight * (real[i] * missReal + imaginary[i] * missImaginary);
                imaginary[i] = weight * (real[i] * missImaginary - imaginary[i] * missReal);
                real[i] = pull;
            }
            for (int slot = 0; slot < designs[0].width(); slot++) {
                scatter(slot, from, real, imaginary, partial);
            }
            return sum;
        });
        return loss / 2;
    }

    /** All three sums in one loop, so that their waits for memory overlap. */
    private void scatter(int slot, int from, double[] pulls, double[] torques, double[] partial) {
        Term term = designs[0].term(slot);
        double sign = term.sign();
        double phaseSign = designs[1].sign(slot);
        int count = columns.count();
        for (int i = 0; i < torques.length; i++) {
            int column = term.column(from + i);
            partial[column] += sign * pulls[i];
            partial[count + column] += phaseSign * torques[i];
            partial[2 * count + column] += curvature[from + i];
        }
    }

    /** The real and the imaginary parts of the factors, with their sizes and phases to these powers. */
    private static double[][] numbers(LogFactors at, int sizePower, int phasePower) {
        double[][] parts = new double[2][at.logs().length];
        for (int column = 0; column < parts[0].length; column++) {
            double size = Math.exp(sizePower * at.logs()[column]);
            double angle = 2 * Math.PI * phasePower * at.turns()[column];
            parts[0][column] = size * Math.cos(angle);
            parts[1][column] = size * Math.sin(angle);
        }
        return parts;
    }

    private static void multiply(Term term, double[][] factors, int from, double[] real, double[] imaginary) {
        double[] byReal = factors[0];
        double[] byImaginary = factors[1];
        for (int i = 0; i < imaginary.length; i++) {
            int column = term.column(from + i);
            double product = real[i] * byReal[column] - imaginary[i] * byImaginary[column];
            imaginary[i] = real[i] * byImaginary[column] + imaginary[i] * byReal[column];
            real[i] = product;
        }
    }
}
