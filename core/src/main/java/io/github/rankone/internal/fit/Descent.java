package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.algebraic.Gauge;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Runs Newton's method to a minimum that can be trusted, or throws {@link LimitException}. */
final class Descent {
    private static final int RESTARTS = 6;
    private static final int TRIAL_STEPS = 30;
    private static final int RESTARTED_ROWS = 10_000;

    /** A fit whose squared errors are below this share of the squared values is left as it is. */
    private static final double GOOD = 0.01;

    /** Under squares, a largest cell that grows by more than this logarithm is on its way to infinity. */
    private static final double RUNAWAY = Math.log(1e5);

    private final Loss loss;
    private final Objective objective;
    private final Job job;

    Descent(Loss loss, Objective objective, Job job) {
        this.loss = loss;
        this.objective = objective;
        this.job = job;
        job.progress("fitting");
    }

    /** A small problem has its minimum confirmed by elimination. */
    Newton from(Point start, boolean small) {
        Newton newton = new Newton(loss, objective, start, job);
        if (!newton.minimise(Newton.EXACT) || (small && !newton.minimiseByElimination())) {
            throw Double.isFinite(newton.value()) ? failure(loss) : outOfRange();
        }
        return newton;
    }

    /** Squares has saddles and local minima, so a poor fit is tried again from other signs and sizes. */
    Newton bySquares(Point start, Observations data, Gauge gauge, boolean small) {
        double squares = IntStream.range(0, data.count())
                .mapToDouble(row -> data.weight(row) * data.value(row) * data.value(row))
                .sum();
        if (data.count() > 0 && !(squares > 1e-270 && squares < 1e290)) {
            throw outOfRange();
        }
        double limit = gauge.largestLogCell(start.logs()) + RUNAWAY;
        Newton best = new Newton(loss, objective, start, job);
        if (!settles(best, gauge, limit)) {
            throw failure(loss);
        }
        SplittableRandom random = new SplittableRandom(1);
        for (int restart = 0;
                restart < RESTARTS && data.count() <= RESTARTED_ROWS && 2 * best.value() > GOOD * squares;
                restart++) {
            double[] logs = Arrays.stream(start.logs())
                    .map(log -> log + random.nextDouble(-0.5, 0.5))
                    .toArray();
            double[] turns =
                    random.ints(logs.length, 0, 2).mapToDouble(bit -> bit / 2.0).toArray();
            Newton other = new Newton(loss, objective, new Point(logs, turns), job);
            other.minimise(Newton.ROUGH, TRIAL_STEPS);
            if (other.value() < best.value() * (1 - 1e-9) && settles(other, gauge, limit)) {
                best = other;
            }
        }
        return from(best.point(), small);
    }

    private static boolean settles(Newton newton, Gauge gauge, double limit) {
        return newton.minimise(Newton.EXACT)
                && gauge.largestLogCell(newton.point().logs()) <= limit;
    }

    static LimitException failure(Loss loss) {
        return new LimitException("the fit did not converge: "
                + (loss == Loss.LOG
                        ? "the pattern is too ill-conditioned; entries that link distant labels would help"
                        : "the best fit may lie at infinity, or the pattern is too ill-conditioned; try another loss"));
    }

    private static LimitException outOfRange() {
        return new LimitException(
                "the loss leaves the range of doubles at these values; rescale them, or use the log loss");
    }
}
