package io.github.rankone.internal.fit;

import io.github.rankone.LimitException;
import io.github.rankone.Loss;
import io.github.rankone.internal.covariate.Regressors;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Fallback;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.NoisyPhases;
import io.github.rankone.internal.pattern.NoisySigns;
import io.github.rankone.internal.pattern.RowSpace;
import io.github.rankone.internal.pattern.Separation;
import io.github.rankone.internal.pattern.Signs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The work of a fit that depends only on which cells are given, their covariates, and which of them are 0: the separated zeros, the matrix
 * of the other rows, and its row space. One model can be solved for any values and weights with the same zeros.
 * Immutable and thread-safe.
 */
public final class PreparedModel {
    /** Up to this many rows the start is exact, which costs little and makes the answer the same in any order. */
    private static final int EXACTLY_STARTED_ROWS = 10_000;

    /** The weight of a zero in the start, which holds its fit in range and hardly moves the others. */
    private static final double STAND_IN_WEIGHT = 0.01;

    private final Family family;
    private final Columns columns;
    private final Observations all;
    private final BitSet vanishing;
    private final Observations separated;
    private final Observations fitted;
    private final Design design;
    private final Regressors regressors;

    /** Whether a large fit may absorb a term and start from the marginal totals. */
    private final boolean quick;

    /** Found on first use, since the elimination that solves the signs yields it for nothing. */
    private volatile @Nullable RowSpace rowSpace;

    private volatile @Nullable NoisyPhases phases;

    public PreparedModel(Family family, Observations all, Columns columns, Job job) {
        this.family = family;
        this.all = all;
        this.columns = columns;
        quick = true;
        Separation separation = family.takesZeros() ? Separation.of(all, columns, job) : null;
        vanishing = separation == null ? new BitSet() : separation.rows();
        separated = all.select(vanishing.stream().toArray());
        fitted = vanishing.isEmpty() ? all : all.where(row -> !vanishing.get(row));
        design = Design.of(fitted.entries(), columns);
        // Covariates that are independent on the non-zero rows are so on all.
        regressors = separation != null
                        && separation.onNonZero().space().dependences().isEmpty()
                ? separation.onNonZero()
                : Regressors.of(fitted, design, job);
    }

    /** The same model, solved without those. */
    private PreparedModel(PreparedModel other) {
        family = other.family;
        columns = other.columns;
        all = other.all;
        vanishing = other.vanishing;
        separated = other.separated;
        fitted = other.fitted;
        design = other.design.unabsorbed();
        regressors = other.regressors;
        rowSpace = other.rowSpace;
        phases = other.phases;
        quick = false;
    }

    public Family family() {
        return family;
    }

    public Columns columns() {
        return columns;
    }

    /** The fitted and the separated rows. */
    Observations all() {
        return all;
    }

    /** Whether one of {@link #all} is separated. */
    boolean isSeparated(int row) {
        return vanishing.get(row);
    }

    public Observations separated() {
        return separated;
    }

    /** All rows but the separated ones, with the values and weights that the model was prepared from. */
    public Observations fitted() {
        return fitted;
    }

    /** The matrix of the fitted rows. */
    public Design design() {
        return design;
    }

    public RowSpace rowSpace(Job job) {
        RowSpace known = rowSpace;
        return known == null ? eliminate(null, job) : known;
    }

    public Regressors regressors() {
        return regressors;
    }

    /** What the complex rows say of the phases; null for real ones. */
    @Nullable
    NoisyPhases phases(Job job) {
        if (phases == null && all.isComplex()) {
            phases = NoisyPhases.of(fitted.where(row -> !fitted.entries().isZero(row)), columns, job);
        }
        return phases;
    }

    /** The rank of M and the covariates together; for complex rows, that of the sizes and the phases. */
    public int rank(Job job) {
        NoisyPhases found = phases(job);
        return rowSpace(job).rank(columns.rescalings())
                + regressors.space().rank()
                + (found == null
                        ? 0
                        : found.kernel().rank(rowSpace(job).live().cardinality(), columns.phaseRescalings()));
    }

    private RowSpace eliminate(double @Nullable [] values, Job job) {
        job.progress("finding what the data determine");
        RowSpace found = RowSpace.withSigns(design, values, columns.rescalings(), job);
        rowSpace = found;
        return found;
    }

    /**
     * The best fit for the fitted rows with these values and weights. Throws {@link LimitException} unless it converges.
     */
    public Solution solve(Observations data, Job job) {
        try {
            return descend(data, job);
        } catch (LimitException failed) {
            job.checkpoint();
            // Absorbing cancels digits where the weights within a run span many orders of magnitude. Without a row
            // space, the pattern is at fault.
            if (rowSpace == null || (design.runs() == null && !startsFromTotals(data))) {
                throw failed;
            }
            job.fallBack(Fallback.PLAIN_DESCENT);
            Solution found = new PreparedModel(this).descend(data, job);
            return new Solution(this, data, found.point(), found.loss(), found.signsAgree());
        }
    }

    private boolean startsFromTotals(Observations data) {
        return quick && family.suitsCounts() && data.count() > EXACTLY_STARTED_ROWS;
    }

    private Solution descend(Observations data, Job job) {
        if (!family.isLinearInLogs()) {
            return Descent.from(start(data, job), job);
        }
        // Sizes then need neither the signs nor the row space, so they are solved beside them.
        Solution[] halves = new Solution[2];
        job.parallel(2, half -> halves[half] = half == 0 ? signs(data, job) : Descent.minimum(origin(data), job));
        Solution sizes = halves[1];
        return Descent.checked(
                halves[0].movedTo(sizes.point().withTurns(halves[0].point().turns()), sizes.loss()), job);
    }

    /**
     * The signs, with the sizes of a log fit unless that is the fit itself. Where the loss has signs that fit is weighted
     * by size. A value without a logarithm stands in as half the smallest one that has: if it had no say, a thin pattern
     * could put its fit anywhere, even beyond doubles.
     */
    public Solution start(Observations data, Job job) {
        Solution signs = signs(data, job);
        if (family.isLinearInLogs()) {
            return signs;
        }
        double[] totalled = startsFromTotals(data) ? MarginalTotals.start(data, design, job) : null;
        if (totalled != null) {
            return signs.movedTo(
                    new LogFactors(
                            totalled, signs.point().turns(), signs.point().slopes()),
                    Double.NaN);
        }
        Observations sample = data.isComplex() && data.exposure() == null ? NoisyPhases.sample(data, columns) : null;
        if (sample != null && IntStream.range(0, sample.count()).noneMatch(sample.entries()::isZero)) {
            double[] logs = IntStream.range(0, sample.count())
                    .mapToDouble(row -> Math.log(sample.entries().magnitude(row)))
                    .toArray();
            return signs.movedTo(
                    new LogFactors(
                            new LeastSquares(Design.of(sample.entries(), columns), null, job).solve(logs),
                            signs.point().turns()),
                    Double.NaN);
        }
        double[] sizes = new double[data.count()];
        Arrays.setAll(sizes, row -> family.hasSigns() ? data.entries().magnitude(row) : data.value(row));
        double least = Arrays.stream(sizes).filter(size -> size > 0).min().orElse(1);
        double[] weights = new double[sizes.length];
        for (int row = 0; row < sizes.length; row++) {
            double say = sizes[row] > 0 ? 1 : STAND_IN_WEIGHT;
            sizes[row] = sizes[row] > 0 ? sizes[row] : least / 2;
            weights[row] = family.hasSigns() ? say * sizes[row] : say;
        }
        double accuracy = data.count() <= EXACTLY_STARTED_ROWS ? Newton.EXACT : Newton.ROUGH;
        return signs.movedToward(Family.of(Loss.LOG), data.with(sizes, weights), accuracy, job);
    }

    /** All factors are 1. */
    private Solution origin(Observations data) {
        LogFactors ones = new LogFactors(
                new double[design.columns()],
                new double[design.columns()],
                new double[regressors.space().size()]);
        return new Solution(this, data, ones, Double.NaN, true);
    }

    /** Factors of size 1 with the signs of the values, or where those conflict, of the greater part of them. */
    private Solution signs(Observations data, Job job) {
        NoisyPhases found = phases(job);
        if (found != null) {
            return origin(data).movedTo(origin(data).point().withTurns(found.turns()), Double.NaN);
        }
        double[] values = data.entries().values();
        if (!family.hasSigns() || IntStream.range(0, data.count()).allMatch(row -> values[row] >= 0)) {
            rowSpace(job);
            return origin(data);
        }
        long[] exact = eliminate(values, job).signs();
        IntToDoubleFunction votes = row -> data.weight(row) * (family.hasRelativeErrors() ? 1 : Math.abs(values[row]));
        double[] turns = exact != null
                ? Signs.turns(exact)
                : new NoisySigns(design, values, votes, columns.rescalings(), job).turns();
        return new Solution(this, data, origin(data).point().withTurns(turns), Double.NaN, exact != null);
    }

    /** The fit as it stands at given factors, so that its figures can be computed again. */
    Solution at(Factors factors, Slopes slopes) {
        LogFactors point = LogFactors.of(factors);
        double[] logs =
                design.raised(point.logs(), slopes.logarithm(regressors.space().centres()));
        return new Solution(
                this, fitted, new LogFactors(logs, point.turns(), slopes.values()), Double.NaN, !family.hasSigns());
    }
}
