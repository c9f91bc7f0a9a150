package io.github.rankone.internal.fit;

import io.github.rankone.Field;
import io.github.rankone.FitOutcome;
import io.github.rankone.FitSettings;
import io.github.rankone.Holdout;
import io.github.rankone.LimitException;
import io.github.rankone.Loss;
import io.github.rankone.Structure;
import io.github.rankone.Suspect;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.IntervalSettings;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.Tiling;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Undecided;
import io.github.rankone.internal.pattern.ContentOrder;
import io.github.rankone.internal.pattern.RowContents;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a tensor as the settings ask: the loss, gross errors and the holdout. */
public final class Fitting {
    /** The largest share of the entries that a robust fit may leave out. */
    private static final double MOST_GROSS = 0.2;

    private final Family family;
    private final Columns columns;
    private final FitSettings settings;
    private final Job job;

    private Fitting(Family family, Columns columns, FitSettings settings, Job job) {
        this.family = family;
        this.columns = columns;
        this.settings = settings;
        this.job = job;
    }

    /** Throws IllegalArgumentException for data that the loss cannot take. */
    public static FitOutcome fit(Entries entries, FitSettings settings, Job job) {
        return fit(withAmountsOf(settings, new Observations(new Batch(entries, null), null, null)), settings, job);
    }

    /** The rows with the settings' weights and exposures, where they have none of their own, and over their field. */
    public static Observations withAmountsOf(FitSettings settings, Observations given) {
        boolean complex = settings.field() == Field.COMPLEX || given.entries().structure() == Structure.HERMITIAN;
        if (given.isComplex() && !complex) {
            throw new IllegalArgumentException("the entries are complex, so the field must be complex too");
        }
        Observations rows = complex ? given.asComplex() : given;
        return rows.withAmounts(
                rows.weights() != null ? rows.weights() : perEntry(settings.weight(), rows.entries(), "weights"),
                rows.exposure() != null ? rows.exposure() : perEntry(settings.exposure(), rows.entries(), "exposures"));
    }

    /** The weights and exposures are those of the observations, not those of the settings. */
    public static FitOutcome fit(Observations all, FitSettings settings, Job job) {
        Entries entries = all.entries();
        if (all.isComplex() && (all.covariates().length > 0 || all.clusters().length > 0 || settings.sandwich())) {
            throw new IllegalArgumentException(
                    "a complex fit has no intervals, so it takes neither covariates, clusters nor a sandwich");
        }
        if (settings.dispersion().isPresent()
                && (settings.sandwich() || all.clusters().length > 0 || all.isComplex())) {
            throw new IllegalArgumentException(
                    "a fixed dispersion is for the loss's own errors, so it goes with neither a sandwich, clusters nor complex values");
        }
        Observations data = usable(all);
        Family family = Losses.resolve(settings.loss(), settings.power(), data);
        data = family.weighted(data);
        try {
            Columns columns = Columns.of(entries);
            Job.requireHeap((4.0 * entries.order() + 24) * entries.count() + 150.0 * columns.count(), "this fit");
            data = ordered(data, columns, job);
            Fitting fitting = new Fitting(family, columns, settings, job);
            return fitting.fit(data, settings.holdout() > 0 ? fitting.holdout(data) : null);
        } catch (LimitException limit) {
            return new Undecided(limit.getMessage());
        }
    }

    /**
     * The fit that stands at saved factors, with its statuses and figures computed afresh from the data. The kept rows
     * are those with a weight, less the gross errors. Throws {@link LimitException} at a limit.
     */
    public static Fit restore(
            FitModel saved, Covariances.Request request, Observations all, Observations kept, Job job) {
        Columns columns = Columns.of(all.entries());
        Observations given = all.informative();
        Factors factors = saved.factors().on(columns);
        Family family = Losses.resolve(saved.loss(), saved.family().power(), kept);
        PreparedModel model = new PreparedModel(family, ordered(family.weighted(kept), columns, job), columns, job);
        Slopes slopes = new Slopes(
                saved.slopes().values(),
                saved.slopes().origins(),
                model.regressors().space());
        return new Fit(model.at(factors, slopes), factors, slopes, request, given, given.select(new int[0]), null, job);
    }

    private static Observations ordered(Observations data, Columns columns, Job job) {
        int[] order = Tiling.orderOfFit(data.entries(), columns);
        return order == null ? data : data.select(order, job);
    }

    /** The loss that a fit would use. */
    public static Loss lossFor(Observations all, Loss asked) {
        return asked == Loss.AUTO
                ? Losses.choose(asked, Double.NaN, all.informative()).loss()
                : asked;
    }

    /** An entry without weight or without exposure says nothing. */
    private static Observations usable(Observations all) {
        if (all.count() == 0) {
            throw new IllegalArgumentException("a fit needs entries");
        }
        for (int row = 0; all.exposure() != null && row < all.count(); row++) {
            if (all.exposure(row) == 0 && !all.entries().isZero(row) && all.weight(row) > 0) {
                throw Losses.refusal(all, row, "the exposure is 0 and the value is not, which no rate can give");
            }
        }
        Observations usable = all.informative();
        if (usable.count() == 0) {
            throw Losses.refusal(all, 0, "neither this entry nor any other has a positive weight and exposure");
        }
        return usable;
    }

    private static double @Nullable [] perEntry(Optional<double[]> numbers, Entries entries, String name) {
        if (numbers.isPresent() && numbers.get().length != entries.count()) {
            throw new IllegalArgumentException(
                    numbers.get().length + " " + name + " for " + entries.count() + " entries");
        }
        return numbers.orElse(null);
    }

    private Fit fit(Observations data, @Nullable Holdout holdout) {
        Observations flagged = settings.robust() ? grossErrors(data) : data.select(new int[0]);
        BitSet positions = new BitSet();
        IntStream.range(0, flagged.count()).map(flagged.batch()::position).forEach(positions::set);
        Observations kept = positions.isEmpty()
                ? data
                : data.where(row -> !positions.get(data.batch().position(row)));
        PreparedModel model = new PreparedModel(family, kept, columns, job);
        Solution solution = solve(model);
        return new Fit(
                solution,
                solution.factors(job),
                solution.slopes(),
                new Covariances.Request(settings.sandwich(), IntervalSettings.of(settings), Definitions.CURRENT),
                data,
                flagged,
                holdout,
                job);
    }

    /**
     * The best fit, which must not depend on the order of the rows. That holds by itself where the loss has one minimum and no
     * signs are in doubt, or where a dense table is fitted well. Any other fit is sought in the {@link ContentOrder}.
     */
    private Solution solve(PreparedModel model) {
        Observations data = model.fitted();
        boolean restarted = !family.isConvex() && data.count() <= Restarts.RESTARTED_ROWS;
        if (data.count() == 0 || (!hasSignsToFind(data) && !restarted)) {
            return model.solve(data, job);
        }
        boolean dense = data.count() >= (long) ComplexFit.DENSE * columns.count();
        if (family.isConvex() || (dense && (data.isComplex() || !restarted))) {
            try {
                Solution found = model.solve(data, job);
                if (family.isConvex()
                        ? found.signsAgree() || (dense && found.wrongSigns(job) <= ComplexFit.GOOD * data.count())
                        : 2 * found.loss() <= ComplexFit.GOOD * data.sumOfSquares()) {
                    return found;
                }
            } catch (LimitException failed) {
                job.checkpoint();
            }
        }
        ContentOrder order = ContentOrder.of(data, columns, job);
        PreparedModel copy =
                new PreparedModel(family, ordered(order.rows(), order.columns(), job), order.columns(), job);
        Solution found = copy.solve(copy.fitted(), job);
        return new Solution(model, data, order.restored(found.point()), found.loss(), found.signsAgree());
    }

    private boolean hasSignsToFind(Observations data) {
        return family.hasSigns()
                && (data.isComplex() || IntStream.range(0, data.count()).anyMatch(row -> data.value(row) < 0));
    }

    private Observations grossErrors(Observations data) {
        PreparedModel model = new PreparedModel(family, data, columns, job);
        ContentOrder order = hasSignsToFind(model.fitted()) ? ContentOrder.of(model.fitted(), columns, job) : null;
        PreparedModel searched = order == null ? model : new PreparedModel(family, order.rows(), order.columns(), job);
        int[] found = GrossErrors.find(searched.start(searched.fitted(), job), job);
        int[] flagged = order == null ? found : Gather.of(order.originalRows(), found);
        if (flagged.length > 1 + MOST_GROSS * data.count()) {
            throw new LimitException(flagged.length + " of the " + data.count()
                    + " entries lie far from the rest, which is too many to be"
                    + " gross errors; rank 1 fits badly, or wrong signs have misled the fit");
        }
        return model.fitted().select(GrossErrors.withUnconfirmed(flagged, model.design()));
    }

    private @Nullable Holdout holdout(Observations data) {
        int[] shuffled = new RowContents(data, Design.of(data.entries(), columns), job).rowOrder(settings.seed());
        int held = (int) Math.min(data.count() - 1, Math.max(1, Math.round(settings.holdout() * data.count())));
        FitModel model;
        try {
            model = fit(
                            data.select(Arrays.stream(shuffled, held, shuffled.length)
                                    .sorted()
                                    .toArray()),
                            null)
                    .model();
        } catch (LimitException limit) {
            job.checkpoint(); // The fit of all entries may still converge.
            return null;
        }
        int predicted = 0;
        double misses = 0;
        double sizes = 0;
        double squares = 0;
        for (int row : Arrays.copyOf(shuffled, held)) {
            Suspect mean = model.beside(data, row);
            double miss = Math.hypot(
                    data.value(row) - mean.expected(), data.entries().imaginary(row) - mean.expectedImaginary());
            if (!Double.isNaN(miss)) {
                predicted++;
                misses += miss;
                sizes += data.entries().magnitude(row);
                squares += miss * miss;
            }
        }
        return new Holdout(held, predicted, misses / sizes, Math.sqrt(squares / predicted));
    }
}
