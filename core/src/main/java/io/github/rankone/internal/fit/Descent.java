package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.algebraic.Gauge;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs Newton's method to a minimum that can be trusted, or throws {@link LimitException}. */
final class Descent {
    /** The other starts that a poor fit by squares gets, and those that one gets which found no minimum. */
    private static final int RESTARTS = 6;

    private static final int RESCUES = 40;
    private static final int TRIAL_STEPS = 30;
    private static final int RESTARTED_ROWS = 10_000;

    /** A fit whose squared errors are below this share of the squared values is left as it is. */
    private static final double GOOD = 0.01;

    /** Under squares, a largest cell that grows by more than this logarithm is on its way to infinity. */
    private static final double RUNAWAY = Math.log(1e5);

    /** When the steps turn from iteration to a dense factorisation, which is slower and surer. */
    enum Dense {
        NEVER,
        AS_LAST_RESORT,
        /** Also to confirm a minimum, since it feels weak links between groups that the diagonal hides. */
        ALWAYS
    }

    private final Loss loss;
    private final Objective objective;
    private final Dense dense;
    private final Job job;

    Descent(Loss loss, Objective objective, Dense dense, Job job) {
        this.loss = loss;
        this.objective = objective;
        this.dense = dense;
        this.job = job;
        job.progress("fitting");
    }

    Newton from(Point start) {
        Newton newton = new Newton(loss, objective, start, job);
        boolean converged = newton.minimise(Newton.EXACT);
        if (Double.isFinite(newton.value()) && (dense == Dense.ALWAYS || (!converged && dense != Dense.NEVER))) {
            converged = newton.minimiseDensely();
        }
        if (!converged) {
            throw Double.isFinite(newton.value()) ? failure(loss) : outOfRange();
        }
        return newton;
    }

    /**
     * Squares has saddles, local minima and valleys that lead to infinity, so a descent that ends poorly is tried again
     * from other signs and sizes. The lowest loss wins; if that is on its way to infinity, there is no best fit.
     *
     * @param startFor gives the start for other values of the same rows
     */
    Newton bySquares(Point start, Observations data, Gauge gauge, Function<double[], Point> startFor) {
        double squares = data.sumOfSquares();
        if (data.count() > 0 && !(squares > 1e-270 && squares < 1e290)) {
            throw outOfRange();
        }
        double limit = gauge.largestLogCell(start.logs()) + RUNAWAY;
        Newton best = new Newton(loss, objective, start, job);
        boolean settled = settles(best, gauge, limit);
        SplittableRandom random = new SplittableRandom(1);
        for (int restart = 0; data.count() <= RESTARTED_ROWS; restart++) {
            if (settled ? restart >= RESTARTS || 2 * best.value() <= GOOD * squares : restart >= RESCUES) {
                break;
            }
            Point next = settled || restart % 4 == 0
                    ? scattered(start, random)
                    : startFor.apply(shaken(data, 2 * best.value(), random));
            Newton other = new Newton(loss, objective, next, job);
            other.minimise(Newton.ROUGH, TRIAL_STEPS);
            if (other.value() < best.value() * (1 - 1e-9) && settles(other, gauge, limit)) {
                best = other;
                settled = true;
            }
        }
        if (!settled) {
            throw failure(loss);
        }
        return from(best.point());
    }

    /** Other sizes, and signs drawn afresh. */
    private static Point scattered(Point start, SplittableRandom random) {
        double[] logs = Arrays.stream(start.logs())
                .map(log -> log + random.nextDouble(-0.5, 0.5))
                .toArray();
        return new Point(
                logs,
                random.ints(logs.length, 0, 2).mapToDouble(bit -> bit / 2.0).toArray());
    }

    /**
     * The values with fresh noise of about their own size. A descent runs away when it trusts a sign that noise has
     * turned, and this turns just such signs.
     */
    private static double[] shaken(Observations data, double deviance, SplittableRandom random) {
        double variance = deviance / data.count() * random.nextDouble(1, 8);
        return IntStream.range(0, data.count())
                .mapToDouble(row -> data.value(row) + Math.sqrt(variance / data.weight(row)) * random.nextGaussian())
                .toArray();
    }

    private static boolean settles(Newton newton, Gauge gauge, double limit) {
        return newton.minimise(Newton.EXACT)
                && gauge.largestLogCell(newton.point().logs()) <= limit;
    }

    static LimitException failure(Loss loss) {
        return new LimitException("the fit did not converge: "
                + switch (loss) {
                    case SQUARES ->
                        "from every start that was tried, the loss is lowest where some cells grow without bound;"
                                + " the log loss always has a best fit, and more entries may give this one too";
                    case POISSON ->
                        "negative values may have put the best fit at infinity, or the values span more"
                                + " orders of magnitude than doubles resolve; try another loss";
                    default -> "the pattern is too ill-conditioned; entries that link distant labels would help";
                });
    }

    private static LimitException outOfRange() {
        return new LimitException(
                "the loss leaves the range of doubles at these values; rescale them, or use the log loss");
    }
}
