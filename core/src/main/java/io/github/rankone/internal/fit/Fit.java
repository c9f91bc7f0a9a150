package io.github.rankone.internal.fit;

import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Entry;
import io.github.rankone.Estimate;
import io.github.rankone.Fitted;
import io.github.rankone.Holdout;
import io.github.rankone.Loss;
import io.github.rankone.Suspect;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.Covariances;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.inference.ResidualSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import io.github.rankone.internal.pattern.Restatements;
import io.github.rankone.internal.total.MissingTotals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A converged fit with its data, from which the uncertainty is computed on demand. */
public final class Fit implements Fitted {
    private final Solution solution;

    /** The degrees of freedom that are spent: on the parameters, and on entries that restate others. */
    private final int spent;

    private final int restated;
    private final int wrongSigns;
    private final FitModel model;
    private final Covariances covariances;
    private final Observations given;
    private final Observations flagged;
    private final @Nullable Holdout holdout;
    private final int threads;
    private @Nullable ResidualSums sums;
    private @Nullable ResidualSizes residuals;
    private @Nullable MissingTotals totals;
    private @Nullable Covariance covariance;
    private @Nullable Boolean proved;
    private @Nullable Double typicalMiss;
    private @Nullable List<Suspect> largest;

    /** The factors and the slopes must be those of the solution. */
    Fit(
            Solution solution,
            Factors factors,
            Slopes slopes,
            Covariances.Request request,
            Observations given,
            Observations flagged,
            @Nullable Holdout holdout,
            Job job) {
        this.solution = solution;
        this.given = given;
        this.flagged = flagged;
        this.holdout = holdout;
        threads = job.threads();
        int rank = solution.model().rank(job);
        boolean current = request.definitions() == Definitions.CURRENT;
        Restatements restatements = current ? Restatements.of(solution.data(), job) : Restatements.NONE;
        restated = current
                ? restatements.count()
                : Restatements.countOfNeighbours(solution.data().entries());
        int parts = solution.data().isComplex() ? 2 : 1;
        spent = (int) Math.min((long) parts * solution.data().count(), rank + (long) parts * restated);
        wrongSigns = solution.wrongSigns(job);
        // The deviance of a log fit comes with its last step, which saves a pass.
        GoodnessOfFit goodness = solution.family().isLinearInLogs() && !Double.isNaN(solution.loss())
                ? GoodnessOfFit.of(
                        2 * solution.loss(),
                        2 * solution.loss(),
                        solution.data().count() - (long) spent)
                : sums(job).goodness(spent);
        covariances = new Covariances(
                solution.fitModel(factors, slopes, goodness, request.definitions(), job),
                solution.data(),
                solution.design(),
                solution.model().regressors(),
                rank,
                restatements,
                request,
                job);
        model = covariances.model();
    }

    private synchronized ResidualSums sums(Job job) {
        if (sums == null) {
            sums = solution.data().isComplex()
                    ? ResidualSums.ofComplex(solution.data(), residuals().distances)
                    : ResidualSums.of(solution.family(), solution.data(), solution::mean, job);
        }
        return sums;
    }

    public synchronized ResidualSizes residuals() {
        if (residuals == null) {
            residuals = new ResidualSizes(solution, later());
        }
        return residuals;
    }

    /** The fit's time limit is spent, and its caller's thread may be gone, so later work has neither. */
    private Job later() {
        return Job.unlimited(threads);
    }

    public FitModel model() {
        return model;
    }

    /** How many entries only mirror others. */
    public int restated() {
        return restated;
    }

    public Covariances covariances() {
        return covariances;
    }

    /** The entries with a positive weight and exposure. */
    public Observations given() {
        return given;
    }

    /** The kept rows with the value 1 where they are fitted and 0 where they are separated. */
    public Entries pattern() {
        Entries kept = kept().entries();
        double[] values = new double[kept.count()];
        Arrays.setAll(values, row -> solution.model().isSeparated(row) ? 0 : 1);
        return kept.withValues(values);
    }

    /** The given rows less the suspects. */
    public Observations kept() {
        return solution.model().all();
    }

    /** The rows that were fitted: the given ones, less the separated and the suspects. */
    public Observations fitted() {
        return solution.data();
    }

    /** Built on first use, under that call's job. */
    public synchronized Covariance covariance(Job job) {
        if (covariance == null) {
            covariance = covariances.forCells(1, job);
        }
        return covariance;
    }

    @Override
    public synchronized double typicalMiss() {
        if (typicalMiss == null) {
            typicalMiss = covariances.definitions() == Definitions.FIRST
                    ? meanMiss()
                    : degreesOfFreedom() == 0 ? Double.NaN : residuals().medianMiss(covariances.singletons(), later());
        }
        return typicalMiss;
    }

    /** The weighted mean of the relative misses; NaN if no degree of freedom is left. */
    public double meanMiss() {
        return sums(later()).meanMiss(spent);
    }

    @Override
    public boolean globalOptimum() {
        return globalOptimum(later());
    }

    /** The proof is tried on first use, under that call's job. */
    public synchronized boolean globalOptimum(Job job) {
        if (proved == null) {
            proved = model.family().isConvex()
                    || (model.isComplex()
                            ? GlobalOptimum.isNegligible(deviance(), solution.data())
                                    && (covariances.definitions() == Definitions.FIRST
                                            || GlobalOptimum.isExact(solution))
                            : GlobalOptimum.isProved(
                                    solution, model.factors(), model.slopes(), covariances.definitions(), job));
        }
        return proved;
    }

    /** Under squares, whether a descent from beside the factors finds a clearly lower loss. */
    public boolean isSaddle(Job job) {
        return !model.family().isConvex()
                && Restarts.devianceNearby(solution, job)
                        < deviance() * (1 - 1e-5) - 1e-15 * solution.data().sumOfSquares();
    }

    @Override
    public int wrongSigns() {
        return wrongSigns;
    }

    @Override
    public Cell cell(int... index) {
        Cell cell = filledCell(index);
        return cell.status() == CellStatus.DETERMINED
                ? cell
                : new Cell(Double.NaN, model.isComplex() ? Double.NaN : 0, cell.status());
    }

    @Override
    public Cell filledCell(int... index) {
        model.factors().columns().check(index);
        Product value = model.value(index, FitModel.NO_COVARIATES);
        return new Cell(value.real(), value.imaginary(), model.status(index, FitModel.NO_COVARIATES));
    }

    @Override
    public Optional<Estimate> estimate(int... index) {
        model.factors().columns().check(index);
        return model.isComplex()
                ? Optional.empty()
                : model.estimate(covariance(later()), index, FitModel.NO_COVARIATES);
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
        if (!hasTotals()) {
            return Optional.empty();
        }
        if (totals == null) {
            totals = totals(true, later());
        }
        return totals.of(mode, index).estimate();
    }

    /** A missing cell has neither an exposure nor covariates. A sum of ratios or of complex cells has no error that we could give. */
    public boolean hasTotals() {
        return given.exposure() == null
                && model.slopes().size() == 0
                && !model.isComplex()
                && !given.entries().structure().isLinked();
    }

    /** The totals of the missing cells: the expected ones, or the plain sums of the cells, which differ under log. */
    public MissingTotals totals(boolean expected, Job job) {
        return new MissingTotals(covariances, covariance(job), given.entries(), expected, job);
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
    public double[] imaginaryFactor(int mode) {
        return model.factors().imaginaryVector(mode);
    }

    @Override
    public double[] misfit(int mode) {
        return model.factors().columns().byIndex(mode, residuals().byColumn());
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
        return IntStream.range(0, solution.model().separated().count())
                .mapToObj(solution.model().separated().batch()::entry)
                .sorted(Comparator.comparingInt(Entry::position))
                .toList();
    }

    @Override
    public List<Suspect> suspects() {
        return IntStream.range(0, flagged.count())
                .mapToObj(row -> model.beside(flagged, row))
                .toList();
    }

    @Override
    public synchronized List<Suspect> largestResiduals() {
        if (largest == null) {
            largest = Arrays.stream(
                            degreesOfFreedom() == 0 ? new int[0] : residuals().farthest())
                    .mapToObj(row -> model.beside(solution.data(), row))
                    .toList();
        }
        return largest;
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
