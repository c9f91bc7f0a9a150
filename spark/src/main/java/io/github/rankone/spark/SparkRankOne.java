package io.github.rankone.spark;

import io.github.rankone.Completed;
import io.github.rankone.Field;
import io.github.rankone.FitOutcome;
import io.github.rankone.FitSettings;
import io.github.rankone.Inconclusive;
import io.github.rankone.LimitException;
import io.github.rankone.Loss;
import io.github.rankone.Outcome;
import io.github.rankone.RankOne;
import io.github.rankone.Settings;
import io.github.rankone.internal.algebraic.Algebraic;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.fit.Fitting;
import io.github.rankone.internal.fit.UnsuitableEntryException;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Precision;
import io.github.rankone.internal.model.Undecided;
import io.github.rankone.internal.partitioned.PartitionedFit;
import io.github.rankone.internal.partitioned.Partitions;
import io.github.rankone.io.MethodTrace;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The entry points on Spark. The entries stay on the executors, and the labels and factors must fit on the driver. Calls
 * are thread-safe, and leave nothing cached. The time limit of the settings is looked at between passes.
 *
 * <pre>{@code
 * SparkTensor tensor = SparkTensor.of(sales, List.of("store", "product", "week"), "units");
 * SparkResult result = SparkRankOne.fit(tensor, Loss.POISSON);
 * Dataset<Row> filled = result.predict(cells); // with the columns value and status
 * }</pre>
 */
public final class SparkRankOne {
    /** Fewer entries are solved on the driver in less time than a few passes take. */
    private static final int FEW = 50_000;

    private SparkRankOne() {}

    /** Completes a real tensor with the default settings. */
    public static SparkResult complete(SparkTensor tensor) {
        return complete(tensor, Settings.defaults());
    }

    /**
     * Finds factors that reproduce every entry, or proves that none exist, as {@link RankOne#complete} does. The driver
     * solves a sample and adds the entries that it violates or does not determine, until there are none. Reaching a
     * limit gives an inconclusive result.
     *
     * @throws IllegalArgumentException if the tensor has weights, exposures or no entries, or a row has a null label or
     *     a value that is no finite number, or the settings say that the values are rounded
     */
    public static SparkResult complete(SparkTensor tensor, Settings settings) {
        if (tensor.layout().weighted()
                || tensor.layout().exposed()
                || !tensor.layout().covariates().isEmpty()
                || !tensor.layout().clusters().isEmpty()) {
            throw new IllegalArgumentException(
                    "a completion meets every entry, so only a fit takes a weight or an exposure, covariates or clusters");
        }
        if (Precision.of(settings).isRounded()) {
            throw new IllegalArgumentException("on Spark a completion takes a tolerance, and not rounded values");
        }
        Job job = new Job(settings);
        Limits limits = Limits.of(tensor.session(), tensor.layout().order());
        ReadSettings options = tensor.readOptions().withComplex(settings.field() == Field.COMPLEX);
        try (Blocks blocks = Loader.load(tensor, limits, job)) {
            Outcome outcome =
                    isFew(blocks, limits) ? null : Algebraic.complete(new DistributedSource(blocks), settings, job);
            // All entries together give a shorter certificate than a sample, and a verdict on the thinnest pattern.
            if (outcome == null || (!(outcome instanceof Completed) && mayCollect(blocks, limits, job))) {
                outcome = Algebraic.complete(blocks.collect().entries(), settings, job);
            }
            return SparkResult.of(
                    tensor,
                    options,
                    blocks,
                    new TableResult.Exact(
                            TableResult.over(new CellSpace(blocks.dictionary().modes()), outcome),
                            Precision.of(settings),
                            MethodTrace.NONE));
        } catch (LimitException limit) {
            return SparkResult.unread(
                    tensor,
                    options,
                    new TableResult.Exact(new Undecided(limit.getMessage()), Precision.of(settings), MethodTrace.NONE));
        }
    }

    /** Fits noisy data with the default settings. */
    public static SparkResult fit(SparkTensor tensor, Loss loss) {
        return fit(tensor, loss, Settings.defaults());
    }

    /**
     * Finds the rank-1 tensor that is nearest to noisy data, as {@link RankOne#fit} does. The loss is any but {@link Loss#SQUARES}, which {@link Loss#AUTO} may mean too. A fit that does not converge, or
     * reaches a limit, gives an inconclusive result.
     *
     * @throws IllegalArgumentException if the loss is squares or cannot take an entry, there are no entries, or a row
     *     has a null label, a value that is no finite number, or a missing or negative weight or exposure
     */
    public static SparkResult fit(SparkTensor tensor, Loss loss, Settings settings) {
        return fit(tensor, FitSettings.of(settings).withLoss(loss));
    }

    /**
     * The same with a power for {@link Loss#TWEEDIE}, or with sandwich errors for the coefficients.
     *
     * @throws IllegalArgumentException also if the settings are robust, or have a holdout, weights, exposures, a level or a dispersion
     */
    public static SparkResult fit(SparkTensor tensor, FitSettings settings) {
        Loss loss = settings.loss();
        if (loss == Loss.SQUARES) {
            throw new IllegalArgumentException("on Spark the loss is log, poisson, gamma or tweedie, not squares");
        }
        if (settings.field() == Field.COMPLEX
                || settings.robust()
                || settings.holdout() > 0
                || settings.weight().isPresent()
                || settings.exposure().isPresent()) {
            throw new IllegalArgumentException(
                    "on Spark a fit is real, is not robust and has no holdout, and its weights and exposures are columns");
        }
        if (!IntervalSettings.of(settings).equals(IntervalSettings.USUAL)) {
            throw new IllegalArgumentException(
                    "on Spark the intervals have the level 0.95 and an estimated dispersion");
        }
        Job job = new Job(settings.settings());
        Limits limits = Limits.of(tensor.session(), tensor.layout().order());
        try (Blocks blocks = Loader.load(tensor, limits, job)) {
            Partitions rows = new BlockPartitions(
                    blocks, limits.passes() * (1 + tensor.layout().covariates().size()), job);
            Family family = family(rows, settings, blocks.dictionary().modes());
            return SparkResult.of(
                    tensor, tensor.readOptions(), blocks, fit(blocks, rows, family, settings, limits, job));
        } catch (LimitException limit) {
            return SparkResult.unread(
                    tensor, tensor.readOptions(), new TableResult.FailedFit(loss, limit.getMessage()));
        }
    }

    private static Family family(Partitions rows, FitSettings asked, List<Mode> modes) {
        try {
            Family family = PartitionedFit.family(rows, asked.loss(), asked.power());
            if (!family.isConvex()) {
                throw new IllegalArgumentException("a value is negative, for which the automatic loss is squares, and"
                        + " Spark lacks that; choose log or poisson");
            }
            return family;
        } catch (UnsuitableEntryException refused) {
            String row = IntStream.range(0, modes.size())
                    .mapToObj(mode -> modes.get(mode).name() + "="
                            + Messages.quote(modes.get(mode)
                                    .label(refused.entry().index().get(mode))))
                    .collect(Collectors.joining(", "));
            throw new IllegalArgumentException("the row " + row + ": " + refused.problem(), refused);
        }
    }

    private static TableResult.Answer fit(
            Blocks blocks, Partitions rows, Family family, FitSettings settings, Limits limits, Job job) {
        Loss loss = family.loss();
        CellSpace space = new CellSpace(blocks.dictionary().modes());
        if (!isFew(blocks, limits)) {
            try {
                PartitionedFit fit = PartitionedFit.of(rows, family, settings.sandwich(), job);
                return new FitFigures(
                        FitFigures.over(space, fit.model()),
                        null,
                        fit.typicalMiss(),
                        fit.wrongSigns(),
                        true,
                        fit.separated(),
                        List.of(),
                        null,
                        null,
                        null,
                        fit.slopes(),
                        null,
                        null,
                        Definitions.CURRENT,
                        null);
            } catch (LimitException limit) {
                if (!mayCollect(blocks, limits, job)) {
                    return new TableResult.FailedFit(
                            loss, limit.getMessage() + (job.secondsLeft() > 0 ? "; or " + Limits.COLLECT_ADVICE : ""));
                }
            }
        }
        FitOutcome outcome = Fitting.fit(blocks.collect(), settings.withLoss(loss), job);
        return outcome instanceof Fit fit
                ? FitFigures.of(fit, false, space, job)
                : new TableResult.FailedFit(loss, ((Inconclusive) outcome).reason());
    }

    private static boolean isFew(Blocks blocks, Limits limits) {
        return blocks.count() <= Math.min(FEW, limits.collected());
    }

    private static boolean mayCollect(Blocks blocks, Limits limits, Job job) {
        return blocks.count() <= limits.collected() && job.secondsLeft() > 0;
    }
}
