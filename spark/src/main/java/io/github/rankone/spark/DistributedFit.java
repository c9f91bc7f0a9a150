package io.github.rankone.spark;

import io.github.rankone.Loss;
import io.github.rankone.internal.fit.Losses;
import io.github.rankone.internal.fit.Newton;
import io.github.rankone.internal.fit.Observations;
import io.github.rankone.internal.fit.PlainFit;
import io.github.rankone.internal.fit.Point;
import io.github.rankone.internal.fit.UnsuitableEntryException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.io.result.SavedFit;
import io.github.rankone.io.table.InputException;
import io.github.rankone.io.table.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits entries on the executors. The core's fit runs on their skeleton, and minimises the loss over all of them. */
final class DistributedFit {
    /** The accuracy to which a fit goes on while its weak links are off. */
    private static final double NEAR_ROUNDING = 1e-14;

    private DistributedFit() {}

    /** Throws IllegalArgumentException for data that the loss cannot take. */
    static Loss chooseLoss(Blocks blocks, Loss asked, List<Mode> modes) {
        Observations witnesses = blocks.observations(blocks.landmarks());
        try {
            Loss loss = Losses.choose(asked, witnesses);
            if (loss == Loss.SQUARES) {
                throw new IllegalArgumentException("a value is negative, for which the automatic loss is squares, and"
                        + " Spark has only log and poisson; choose one of those");
            }
            if (loss == Loss.POISSON && hasNegative(blocks)) {
                Columns columns = blocks.columns();
                double[] totals =
                        blocks.sum(block -> Losses.totals(block.observations(columns), block.design(columns)));
                Block first = blocks.reduce(block -> firstOutweighing(block, columns, totals), Picks.keeping(1)).rows;
                witnesses = blocks.observations(first);
                Losses.requirePositiveTotals(witnesses, first.design(columns), totals);
            }
            return loss;
        } catch (UnsuitableEntryException refused) {
            throw new IllegalArgumentException(
                    place(witnesses, refused.position(), modes) + ": " + refused.problem(), refused);
        }
    }

    private static boolean hasNegative(Blocks blocks) {
        return Arrays.stream(blocks.landmarks().values).anyMatch(value -> value < 0);
    }

    /** The first negative entry with a label whose total is not positive. */
    private static Picks firstOutweighing(Block block, Columns columns, double[] totals) {
        Design design = block.design(columns);
        int[] rows = block.rows(
                row -> block.values[row] < 0 && Arrays.stream(design.row(row)).anyMatch(column -> totals[column] <= 0));
        return Picks.of(block, rows, block::position, 1);
    }

    private static String place(Observations witnesses, int position, List<Mode> modes) {
        int row = IntStream.range(0, witnesses.count())
                .filter(i -> witnesses.batch().position(i) == position)
                .findFirst()
                .orElseThrow();
        int[] index = witnesses.entries().index(row);
        return IntStream.range(0, index.length)
                .mapToObj(mode -> modes.get(mode).name() + "="
                        + InputException.quote(modes.get(mode).label(index[mode])))
                .collect(Collectors.joining(", ", "the row ", ""));
    }

    /** Throws {@link LimitException} unless it converges and passes its check. */
    static SavedFit fit(Blocks blocks, Loss loss, Limits limits, Job job) {
        Block skeleton = Skeleton.find(blocks, loss, job);
        PlainFit plain = new PlainFit(loss, blocks.observations(skeleton), blocks.columns(), job);
        if (loss == Loss.LOG && hasNegative(blocks)) {
            double[] turns =
                    new DistributedSigns(blocks, job).settle(plain.point().turns(), skeleton);
            plain.moveTo(new Point(plain.point().logs(), turns));
        }
        Observations separated = plain.separated();
        Span fitted = separated.count() == 0 ? null : Span.of(plain.structure(), loss);
        DistributedObjective objective =
                new DistributedObjective(blocks, loss, fitted, plain.point(), limits.passes(), job);
        plain.solve(objective);
        settleLinks(plain, loss, objective, blocks.columns(), job);
        job.progress("checking the fit");
        Assessment assessment = new Assessment(blocks, loss, plain.factors(), fitted);
        return new SavedFit(
                plain.model(plain.factors(), assessment.goodness(plain.rank())),
                null,
                assessment.typicalMiss(plain.rank()),
                assessment.wrongSigns(),
                true,
                IntStream.range(0, separated.count())
                        .mapToObj(separated.batch()::entry)
                        .toList(),
                List.of(),
                null,
                null,
                null);
    }

    private static void settleLinks(
            PlainFit plain, Loss loss, DistributedObjective objective, Columns columns, Job job) {
        Predicate<Point> isOff =
                point -> WeakLinks.areOff(loss, plain.data(), columns, point, objective.descent(point), job);
        if (isOff.test(plain.point())) {
            Newton newton = new Newton(loss, objective, plain.point(), job);
            newton.minimise(NEAR_ROUNDING);
            plain.moveTo(newton.point());
            if (isOff.test(plain.point())) {
                throw new LimitException(
                        "the pattern is too thin for the distributed solver, since few entries link large"
                                + " groups of labels; fit the groups apart, or " + Limits.COLLECT_ADVICE);
            }
        }
    }
}
