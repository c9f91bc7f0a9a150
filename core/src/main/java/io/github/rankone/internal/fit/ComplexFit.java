package io.github.rankone.internal.fit;

import io.github.rankone.LimitException;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Gauge;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.NoisyPhases;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/** The lowest minimum of a complex sum of squares that is found. Each way of wrapping the phases round a cycle has a minimum of its own. */
final class ComplexFit {
    /** The most other starts, and the rows that they may have together. */
    private static final int RESTARTS = 24;

    private static final int RESTARTED_ROWS = 200_000;
    private static final int TRIAL_STEPS = 30;

    /** With this many rows for each label, a fit whose squared errors are below that share of the squared values has no rival. */
    static final int DENSE = 10;

    static final double GOOD = 0.05;

    private static final int POLISHING_ROUNDS = 8;

    private ComplexFit() {}

    /** Throws {@link LimitException} unless it converges. */
    static Solution best(Solution start, Job job) {
        job.progress("fitting");
        Observations data = start.data();
        Columns columns = start.model().columns();
        double squares = Restarts.sumOfSquares(start);
        boolean dense = data.count() >= (long) DENSE * columns.count();
        Gauge gauge = start.gauge(null, job);
        double limit = gauge.largestLogCell(start.point().logs()) + Restarts.RUNAWAY;
        Predicate<ComplexDescent> settles = descent -> descent.minimise(Newton.EXACT, ComplexDescent.MOST_STEPS)
                && gauge.largestLogCell(descent.point().logs()) <= limit;
        ComplexDescent best = new ComplexDescent(
                data,
                columns,
                dense ? start.point() : polished(start, start.point().turns(), job),
                job);
        boolean settled = settles.test(best);
        boolean tied = false;
        SplittableRandom random = new SplittableRandom(1);
        for (int restart = 0; restart < Math.min(RESTARTS, RESTARTED_ROWS / (1 + data.count())); restart++) {
            if (settled && 2 * best.value() <= (dense ? GOOD : Newton.EXACT) * squares) {
                break;
            }
            boolean blind = restart % 3 == 2;
            LogFactors next = polished(
                    start,
                    blind
                            ? random.doubles(columns.count()).toArray()
                            : shaken(data, columns, 2 * best.value(), random, job),
                    job);
            ComplexDescent other = new ComplexDescent(
                    data,
                    columns,
                    restart % 3 == 0
                            ? next
                            : next.moved(random.doubles(columns.count(), -1, 1).toArray(), 1, false),
                    job);
            other.minimise(Newton.ROUGH, TRIAL_STEPS);
            if (!(other.value() >= best.value() * (settled ? 1 + Restarts.NEAR : 1 - Restarts.EQUAL))
                    && settles.test(other)) {
                if (!settled || other.value() < best.value() * (1 - Restarts.EQUAL)) {
                    best = other;
                    settled = true;
                    tied = false;
                } else if (other.value() <= best.value() * (1 + Restarts.EQUAL)) {
                    tied |= Restarts.differ(
                            start.movedTo(best.point(), Double.NaN), start.movedTo(other.point(), Double.NaN));
                }
            }
        }
        if (!settled) {
            throw new LimitException(
                    "the fit did not converge: from every start that was tried, the loss is lowest where some cells grow without bound; more entries may give it a best fit");
        }
        if (tied) {
            throw new Restarts.Tie();
        }
        return start.movedTo(best.point(), best.value());
    }

    private static LogFactors polished(Solution start, double[] turns, Job job) {
        Observations data = start.data();
        double[] weights = new double[data.count()];
        Arrays.setAll(
                weights, row -> Math.sqrt(data.weight(row)) * data.entries().magnitude(row));
        return start.point()
                .withTurns(NoisyPhases.polished(
                        turns, data.entries(), start.model().columns(), weights, POLISHING_ROUNDS, job));
    }

    /** The start for the rows in another order and with fresh noise of about their own size, which wraps the doubtful cycles in other ways. */
    private static double[] shaken(
            Observations given, Columns columns, double deviance, SplittableRandom random, Job job) {
        Observations rows = given.select(Gather.permutation(given.count(), random));
        double variance = (Double.isFinite(deviance) ? deviance : 0)
                / Math.max(1, rows.count() - columns.count())
                * random.nextDouble();
        double[][] parts = new double[2][rows.count()];
        for (int row = 0; row < rows.count(); row++) {
            double noise = Math.sqrt(variance / rows.weight(row));
            parts[0][row] = rows.value(row) + noise * random.nextGaussian();
            parts[1][row] = rows.entries().imaginary(row) + noise * random.nextGaussian();
        }
        return NoisyPhases.of(rows.on(new Batch(rows.entries().withValues(parts[0], parts[1]), null)), columns, job)
                .turns();
    }

    /** Moves toward the fit of the same rows with other weights: by squares, or by least squares on the complex logarithms. */
    static Solution toward(Solution from, Family family, Observations others, double accuracy, Job job) {
        if (family.isLinearInLogs()) {
            Solution sizes = from.movedToward(family, others.sizes(), accuracy, job);
            return sizes.movedTo(
                    sizes.point()
                            .withTurns(NoisyPhases.polished(
                                    from.point().turns(),
                                    others.entries(),
                                    from.model().columns(),
                                    others.weights(),
                                    POLISHING_ROUNDS,
                                    job)),
                    Double.NaN);
        }
        ComplexDescent descent = new ComplexDescent(others, from.model().columns(), from.point(), job);
        descent.minimise(accuracy, ComplexDescent.MOST_STEPS);
        return from.movedTo(descent.point(), descent.value());
    }
}
