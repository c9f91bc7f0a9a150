package io.github.rankone.internal.fit;

import io.github.rankone.LimitException;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Gauge;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A loss that is not convex has saddles, local minima and valleys that lead to infinity, so it gets several starts. */
final class Restarts {
    /** The other starts that a poor fit by squares gets, and those that one gets which found no minimum. */
    private static final int RESTARTS = 6;

    private static final int RESCUES = 40;
    /** The rescues end early once steps × labels² reach this, which on a thin pattern takes a second or two. */
    private static final double RESCUE_WORK = 5e7;

    private static final int TRIAL_STEPS = 30;
    private static final int SMALL_ROWS = 300;
    static final int RESTARTED_ROWS = 10_000;

    /** Two losses are equal if they differ by this share. */
    static final double EQUAL = 1e-9;

    /** A rough descent that comes within this share of the best loss may end at an equal one. */
    static final double NEAR = 1e-4;

    /** A fit whose squared errors are below this share of the squared values is left as it is. */
    private static final double GOOD = 0.01;

    /** Under squares, a largest cell that grows by more than this logarithm is on its way to infinity. */
    static final double RUNAWAY = Math.log(1e5);

    /** Sums of squares outside this range leave no room for the steps of a descent. */
    private static final double LEAST_SQUARES = 1e-270;

    private static final double MOST_SQUARES = 1e290;

    /** The steps, and the first move of each log-factor, with which a descent tries to leave a saddle. */
    private static final int ESCAPE_STEPS = 300;

    private static final double NUDGE = 1e-3;

    private Restarts() {}

    /** The lowest minimum that is found. If a lower loss is on its way to infinity, there is no best fit. */
    static Solution best(Solution start, Job job) {
        job.progress("fitting");
        Observations data = start.data();
        Family family = start.family();
        double squares = sumOfSquares(start);
        Gauge gauge = start.gauge(null, job);
        double limit = gauge.largestLogCell(start.point().logs()) + RUNAWAY;
        Predicate<LogFactors> runsAway = point -> gauge.largestLogCell(point.logs()) > limit;
        Predicate<Newton> settles =
                newton -> newton.minimise(Newton.EXACT, point -> gauge.largestLogCell(point.logs()) > limit + RUNAWAY)
                        && !runsAway.test(newton.point());
        Objective objective = start.objective(job);
        Newton best = new Newton(family, objective, start.point(), job);
        boolean settled = settles.test(best);
        double good = hasPoorLabel(start.movedTo(best.point(), Double.NaN), job) ? 0 : goodLoss(data, squares);
        boolean complete = (!settled || best.value() > squares / 4.01) && CompleteMatrix.isComplete(start);
        if (complete) {
            Newton leading = new Newton(family, objective, CompleteMatrix.start(start, job), job);
            if (leading.minimise(Newton.EXACT) && (!settled || leading.value() < best.value() * (1 - EQUAL))) {
                best = leading;
                settled = true;
            }
        }
        boolean tied = false;
        long steps = best.stepsTaken();
        SplittableRandom random = new SplittableRandom(1);
        for (int restart = 0; data.count() <= RESTARTED_ROWS; restart++) {
            if (settled
                    ? restart >= RESTARTS || best.value() <= good
                    : restart >= RESCUES
                            || (restart >= RESTARTS
                                    && steps * Math.pow(start.design().columns(), 2) > RESCUE_WORK)) {
                break;
            }
            LogFactors next = settled || restart % 4 == 0
                    ? scattered(start.point(), random)
                    : start.model()
                            .start(data.with(shaken(data, 2 * best.value(), random), data.weights()), job)
                            .point();
            Newton other = new Newton(family, objective, next, job);
            // A light block shows only in a trial that is more than rough.
            other.minimise(good == 0 ? Newton.ROUGH * Newton.ROUGH : Newton.ROUGH, TRIAL_STEPS);
            boolean rivals =
                    settled ? other.value() < best.value() * (1 + NEAR) : other.value() < best.value() * (1 - EQUAL);
            if (rivals && settles.test(other)) {
                if (!settled || other.value() < best.value() * (1 - EQUAL)) {
                    best = other;
                    settled = true;
                    tied = false;
                } else if (other.value() <= best.value() * (1 + EQUAL)) {
                    tied |= differ(start.movedTo(best.point(), Double.NaN), start.movedTo(other.point(), Double.NaN));
                }
            }
            steps += other.stepsTaken();
        }
        if (!settled) {
            throw gauge.largestLogCell(best.point().logs()) > limit - RUNAWAY + 1
                    ? Descent.failure(family, 0)
                    : new LimitException(
                            "the fit did not converge: the sum of squares is so flat that different tables fit about equally well; more entries may decide between them");
        }
        Solution found = start.movedTo(best.point(), best.value());
        if (tied || (complete && CompleteMatrix.isTied(found, job))) {
            throw new Tie();
        }
        return found;
    }

    /** Half of a sum of squares that needs no other start. A few huge entries do not make a fit of the others good. */
    private static double goodLoss(Observations data, double squares) {
        double[] sorted = IntStream.range(0, data.count() <= RESTARTED_ROWS ? data.count() : 0)
                .mapToDouble(row -> data.weight(row) * data.value(row) * data.value(row))
                .filter(square -> square > 0)
                .sorted()
                .toArray();
        return GOOD
                * (sorted.length == 0
                        ? squares
                        : Math.min(squares, 10 * sorted.length * sorted[(sorted.length - 1) / 2]))
                / 2;
    }

    /** Whether a small table has a label that is missed by half its values, as a light block with several minima of its own would be. */
    private static boolean hasPoorLabel(Solution fit, Job job) {
        if (fit.data().count() > SMALL_ROWS) {
            return false;
        }
        RowTerms terms = RowTerms.of(fit, job);
        double[] given = terms.byLabel(terms.squares());
        double[] missed = terms.byLabel(Arrays.stream(fit.distances(job))
                .map(distance -> distance * distance)
                .toArray());
        return IntStream.range(0, given.length).anyMatch(column -> 4 * missed[column] > given[column]);
    }

    /** Whether two fits differ clearly at some entry, on that entry's own scale, and have the same loss over the entries at which they differ. */
    static boolean differ(Solution first, Solution second) {
        Observations data = first.data();
        double largest = 0;
        double[] losses = new double[2];
        for (int row = 0; row < data.count(); row++) {
            // Where only zeros decide a sign, the cells' statuses say that it is open.
            double angle = data.entries().isZero(row) ? 0 : 2 * Math.PI * (first.turn(row) - second.turn(row));
            double share =
                    Math.hypot(first.size(row) - second.size(row) * Math.cos(angle), second.size(row) * Math.sin(angle))
                            / (data.entries().magnitude(row) + first.size(row));
            if (share > NEAR / 10) {
                largest = data.entries().isZero(row) ? largest : Math.max(largest, share);
                losses[0] += Math.pow(first.distance(first.family(), row), 2);
                losses[1] += Math.pow(second.distance(first.family(), row), 2);
            }
        }
        return largest > 100 * NEAR && Math.abs(losses[0] - losses[1]) <= NEAR * losses[0];
    }

    /** Ends a search that found different fits with the same least loss. No other search may overrule it. */
    static final class Tie extends RuntimeException {}

    /** Σ w·|y|². Throws {@link LimitException} if it is too near the ends of the doubles. */
    static double sumOfSquares(Solution start) {
        double squares = start.data().sumOfSquares();
        if (start.data().count() > 0 && !(squares > LEAST_SQUARES && squares < MOST_SQUARES)) {
            throw start.data().isComplex()
                    ? new LimitException("the loss leaves the range of doubles at these values; rescale them")
                    : Descent.failure(start.family(), Double.NaN);
        }
        return squares;
    }

    /** Other sizes, and signs drawn afresh. */
    private static LogFactors scattered(LogFactors start, SplittableRandom random) {
        double[] logs = Arrays.stream(start.logs())
                .map(log -> log + random.nextDouble(-0.5, 0.5))
                .toArray();
        return new LogFactors(
                logs,
                random.ints(logs.length, 0, 2).mapToDouble(bit -> bit / 2.0).toArray(),
                start.slopes());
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

    /**
     * The deviance that a descent reaches from beside a point. It is lower than the point's own at a saddle, where the
     * score equations hold all the same. A factor of 0 begins as in a new fit.
     */
    static double devianceNearby(Solution solution, Job job) {
        SplittableRandom random = new SplittableRandom(1);
        LogFactors fresh = solution.model().start(solution.data(), job).point();
        double[] logs = new double[fresh.logs().length];
        double[] turns = new double[logs.length];
        for (int column = 0; column < logs.length; column++) {
            LogFactors from = Double.isFinite(solution.point().logs()[column]) ? solution.point() : fresh;
            logs[column] = from.logs()[column] + random.nextDouble(-NUDGE, NUDGE);
            turns[column] = from.turns()[column] + (solution.data().isComplex() ? random.nextDouble(-NUDGE, NUDGE) : 0);
        }
        if (solution.data().isComplex()) {
            return 2
                    * solution.movedTo(new LogFactors(logs, turns), Double.NaN)
                            .movedToward(solution.family(), solution.data(), Newton.EXACT, job)
                            .loss();
        }
        Newton newton = new Newton(
                solution.family(),
                solution.objective(job),
                new LogFactors(logs, turns, solution.point().slopes()),
                job);
        newton.minimise(Newton.EXACT, ESCAPE_STEPS);
        return 2 * newton.value();
    }
}
