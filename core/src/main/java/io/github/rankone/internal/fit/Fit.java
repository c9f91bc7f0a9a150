package io.github.rankone.internal.fit;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.Fitted;
import io.github.rankone.Holdout;
import io.github.rankone.Loss;
import io.github.rankone.Settings;
import io.github.rankone.Suspect;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.internal.model.Refutation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A converged fit with its data, from which the uncertainty is computed on demand. */
public final class Fit implements Fitted {
    private final PlainFit plain;
    private final FitModel model;
    private final Observations given;
    private final Observations flagged;
    private final @Nullable Holdout holdout;
    private final Settings settings;
    private @Nullable MissingTotals totals;
    private @Nullable Covariance covariance;
    private @Nullable Boolean proved;

    Fit(
            PlainFit plain,
            FitModel model,
            Observations given,
            Observations flagged,
            @Nullable Holdout holdout,
            Settings settings) {
        this.plain = plain;
        this.given = given;
        this.flagged = flagged;
        this.holdout = holdout;
        this.settings = settings;
        this.model = model;
    }

    public FitModel model() {
        return model;
    }

    /** The entries with a positive weight and exposure. */
    public Observations given() {
        return given;
    }

    /** The kept rows with the value 1 where they are fitted and 0 where they are separated. */
    public Entries pattern() {
        Entries kept = kept().entries();
        return kept.withValues(IntStream.range(0, kept.count())
                .mapToDouble(row -> kept.values()[row] == 0 && model.vanishes(kept.index(row)) ? 0 : 1)
                .toArray());
    }

    /** The given rows less the suspects. */
    public Observations kept() {
        return plain.all();
    }

    /** The rows that were fitted: the given ones, less the separated and the suspects. */
    public Observations fitted() {
        return plain.data();
    }

    /** Built on first use, under that call's job. */
    public synchronized Covariance covariance(Job job) {
        if (covariance == null) {
            covariance = Covariances.forCells(1, model, plain.data(), job);
        }
        return covariance;
    }

    /** The fit's time limit is spent, and its caller's thread may be gone, so later work has neither. */
    private Covariance covariance() {
        return covariance(Job.unlimited(settings.threads()));
    }

    /** Σ|y − μ| / Σ|y|, or with relative errors the mean of each row's, corrected for the parameters that were fitted. */
    @Override
    public double typicalMiss() {
        Observations data = plain.data();
        boolean relative = model.loss() == Loss.LOG || model.loss() == Loss.GAMMA;
        double misses = 0;
        double sizes = 0;
        for (int row = 0; row < data.count(); row++) {
            double mean = plain.mean(row);
            double unit = relative ? (Math.abs(data.value(row)) + Math.abs(mean)) / 2 : 1;
            misses += data.weight(row) * Math.abs(data.value(row) - mean) / unit;
            sizes += data.weight(row) * (relative ? 1 : Math.abs(data.value(row)));
        }
        return degreesOfFreedom() == 0
                ? Double.NaN
                : misses / sizes * Math.sqrt((double) data.count() / degreesOfFreedom());
    }

    @Override
    public boolean globalOptimum() {
        return globalOptimum(Job.unlimited(settings.threads()));
    }

    /** The proof is tried on first use, under that call's job. */
    public synchronized boolean globalOptimum(Job job) {
        if (proved == null) {
            proved = loss() != Loss.SQUARES || GlobalOptimum.isProved(plain, model.factors(), job);
        }
        return proved;
    }

    /** Under squares, whether a descent from beside the factors finds a clearly lower loss. */
    public boolean isSaddle() {
        return loss() == Loss.SQUARES
                && plain.devianceNearby()
                        < deviance() * (1 - 1e-5) - 1e-15 * plain.data().sumOfSquares();
    }

    @Override
    public int wrongSigns() {
        return plain.wrongSigns();
    }

    @Override
    public Cell cell(int... index) {
        Cell cell = filledCell(index);
        return cell.status() == CellStatus.DETERMINED ? cell : new Cell(Double.NaN, 0, cell.status());
    }

    @Override
    public Cell filledCell(int... index) {
        model.factors().columns().check(index);
        return new Cell(model.value(index).real(), 0, model.status(index));
    }

    @Override
    public Optional<Estimate> estimate(int... index) {
        model.factors().columns().check(index);
        return model.estimate(covariance(), index);
    }

    @Override
    public Optional<Estimate> missingTotal() {
        return total(MissingTotals.ALL, 0);
    }

    @Override
    public Optional<Estimate> missingTotal(int mode, int index) {
        Objects.checkIndex(
                index,
                given.entries().size(Objects.checkIndex(mode, given.entries().order())));
        return total(mode, index);
    }

    private synchronized Optional<Estimate> total(int mode, int index) {
        if (given.exposure() != null) {
            return Optional.empty();
        }
        if (totals == null) {
            totals = totals(true, Job.unlimited(settings.threads()));
        }
        return totals.of(mode, index);
    }

    /** The totals of the missing cells: the expected ones, or the plain sums of the cells, which differ under log. */
    public MissingTotals totals(boolean expected, Job job) {
        return new MissingTotals(
                model,
                given.entries(),
                covariance(job),
                expected ? LogNormal.of(model, plain.data(), covariance(job), job) : null);
    }

    @Override
    public double scale() {
        return model.factors().scale();
    }

    @Override
    public double[] factor(int mode) {
        return model.factors().realVector(mode);
    }

    @Override
    public Uniqueness uniqueness() {
        return model.uniqueness();
    }

    @Override
    public Loss loss() {
        return model.loss();
    }

    @Override
    public double deviance() {
        return model.goodness().deviance();
    }

    @Override
    public long degreesOfFreedom() {
        return model.goodness().degreesOfFreedom();
    }

    @Override
    public double dispersion() {
        return model.goodness().dispersion();
    }

    @Override
    public List<Entry> separated() {
        return IntStream.range(0, plain.separated().count())
                .mapToObj(plain.separated().batch()::entry)
                .sorted(Comparator.comparingInt(Entry::position))
                .toList();
    }

    @Override
    public List<Suspect> suspects() {
        return IntStream.range(0, flagged.count())
                .mapToObj(row -> beside(flagged, row))
                .toList();
    }

    @Override
    public List<Suspect> largestResiduals() {
        return Arrays.stream(farthestRows())
                .mapToObj(row -> beside(plain.data(), row))
                .toList();
    }

    private int[] farthestRows() {
        return Ranking.top(
                plain.data().count(),
                degreesOfFreedom() == 0 ? 0 : Refutation.MAX_SUSPECTS,
                row -> plain.distance(loss(), row));
    }

    /** The entries that could stand among the largest residuals, where rounding breaks ties. */
    public Stream<Entry> farEntries() {
        int[] rows = farthestRows();
        double least = rows.length < Refutation.MAX_SUSPECTS
                ? 0
                : plain.distance(loss(), rows[rows.length - 1]) - 1e-6 * plain.distance(loss(), rows[0]);
        return IntStream.range(0, plain.data().count())
                .filter(row -> plain.distance(loss(), row) >= least)
                .mapToObj(plain.data().batch()::entry);
    }

    private Suspect beside(Observations data, int row) {
        return new Suspect(
                data.batch().entry(row),
                data.exposure(row) * model.determinedValue(data.entries().index(row)),
                0);
    }

    @Override
    public Optional<Holdout> holdout() {
        return Optional.ofNullable(holdout);
    }

    @Override
    public String toString() {
        return "Fitted[loss=" + loss() + ", deviance=" + deviance() + ", degreesOfFreedom=" + degreesOfFreedom() + "]";
    }
}
