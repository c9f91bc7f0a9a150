package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.algebraic.Anchor;
import io.github.rankone.internal.algebraic.Batch;
import io.github.rankone.internal.algebraic.Gauge;
import io.github.rankone.internal.algebraic.Signs;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.DenseCholesky;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Factors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One fit of given rows: it sets the separated zeros aside, finds signs and a start, and minimises the loss. The rows
 * may also be a few that stand for many, which are then known through an {@link Objective}.
 */
public final class PlainFit {
    /** Within these sizes, a full factorisation costs little. */
    private static final int SMALL_COLUMNS = 600;

    private static final int SMALL_ROWS = 100_000;

    /** The weight of a zero in the start, which holds its fit in range and hardly moves the others. */
    private static final double STAND_IN_WEIGHT = 0.01;

    private final Loss loss;
    private final Columns columns;
    private final Job job;
    private final Observations all;
    private final Observations separated;
    private final Observations data;
    private final Design design;
    private final Structure structure;
    private Point point;

    /** Of a restored fit, the point at which a new one would begin. */
    private @Nullable Point start;

    private int wrongSigns;
    private int[] tiedSigns = new int[0];

    /** The log loss's deviance comes with its last step. */
    private double logDeviance;

    /** Prepares a fit without solving it. */
    public PlainFit(Loss loss, Observations all, Columns columns, Job job) {
        this(loss, all, columns, false, job);
    }

    /** Throws {@link LimitException} unless it converges. */
    static PlainFit solved(Loss loss, Observations all, Columns columns, Job job) {
        PlainFit fit = new PlainFit(loss, all, columns, loss == Loss.LOG, job);
        if (loss != Loss.LOG) {
            fit.finish(fit.descend());
        }
        fit.check();
        return fit;
    }

    /** The fit of these rows as it stands at saved factors, so that its figures can be computed again. */
    static PlainFit restored(Loss loss, Observations all, Factors factors, Job job) {
        PlainFit fit = new PlainFit(loss, all, factors.columns(), job);
        fit.start = fit.point;
        fit.point = Point.of(factors);
        fit.logDeviance = Goodness.sums(Loss.LOG, fit.data, fit::mean, job)[0];
        if (loss == Loss.LOG && fit.structure.signs() == null) {
            double[] values = fit.data.entries().values();
            fit.wrongSigns = NoisySigns.mismatches(fit.design, values, fit.point.turns(), job);
            fit.tiedSigns = new SignVote(fit.design, values, fit.data::weight, job).ties(fit.point.turns());
        }
        return fit;
    }

    /**
     * The loss that a descent by squares reaches from beside the point. It is lower than the point's own at a saddle,
     * where the score equations hold all the same. A factor of 0 begins as in a new fit.
     */
    double devianceNearby() {
        SplittableRandom random = new SplittableRandom(1);
        double[] logs = new double[design.columns()];
        double[] turns = new double[logs.length];
        for (int column = 0; column < logs.length; column++) {
            Point from = start == null || Double.isFinite(point.logs()[column]) ? point : start;
            logs[column] = from.logs()[column] + random.nextDouble(-1e-3, 1e-3);
            turns[column] = from.turns()[column];
        }
        Newton newton = new Newton(loss, new LocalObjective(loss, data, design, job), new Point(logs, turns), job);
        newton.minimise(Newton.EXACT, 300);
        return 2 * newton.value();
    }

    /** Under the log loss, sizes need neither the signs nor the structure, so they can be solved beside them. */
    private PlainFit(Loss loss, Observations all, Columns columns, boolean solveBeside, Job job) {
        this.loss = loss;
        this.all = all;
        this.columns = columns;
        this.job = job;
        BitSet vanishing =
                loss == Loss.POISSON || loss == Loss.SQUARES ? Separation.find(all, columns, job) : new BitSet();
        separated = all.select(vanishing.stream().toArray());
        data = vanishing.isEmpty() ? all : all.where(row -> !vanishing.get(row));
        design = Design.of(data.entries(), columns);
        point = new Point(new double[design.columns()], new double[design.columns()]);
        Structure[] found = new Structure[1];
        job.parallel(solveBeside ? 2 : 1, task -> {
            if (task == 0) {
                found[0] = findStructure();
            } else {
                finish(descend());
            }
        });
        structure = found[0];
        point = new Point(point.logs(), signs());
        if (loss != Loss.LOG) {
            start();
        }
    }

    private Structure findStructure() {
        job.progress("finding what the data determine");
        double[] values = data.entries().values();
        boolean signed = hasSigns() && IntStream.range(0, data.count()).anyMatch(row -> values[row] < 0);
        return Structure.withSigns(design, signed ? values : null, columns.rescalings(), job);
    }

    private boolean hasSigns() {
        return loss == Loss.LOG || loss == Loss.SQUARES;
    }

    private double[] signs() {
        if (structure.signs() != null) {
            return Signs.turns(structure.signs());
        }
        IntToDoubleFunction votes = row -> data.weight(row) * (loss == Loss.LOG ? 1 : Math.abs(data.value(row)));
        NoisySigns signs = new NoisySigns(design, data.entries().values(), votes, columns.rescalings(), job);
        if (loss == Loss.LOG) {
            wrongSigns = NoisySigns.mismatches(design, data.entries().values(), signs.turns(), job);
            tiedSigns = signs.ties();
        }
        return signs.turns();
    }

    /**
     * A log fit, rough if it is large. Under squares it is weighted by size. A value without a logarithm stands in as half
     * the smallest one that has: if it had no say, a thin pattern could put its fit anywhere, even beyond doubles.
     */
    private void start() {
        double[] sizes = new double[data.count()];
        Arrays.setAll(sizes, row -> loss == Loss.SQUARES ? Math.abs(data.value(row)) : data.value(row));
        double least = Arrays.stream(sizes).filter(size -> size > 0).min().orElse(1);
        double[] weights = new double[sizes.length];
        for (int row = 0; row < sizes.length; row++) {
            double say = sizes[row] > 0 ? 1 : STAND_IN_WEIGHT;
            sizes[row] = sizes[row] > 0 ? sizes[row] : least / 2;
            weights[row] = loss == Loss.SQUARES ? say * sizes[row] : say;
        }
        Observations positive =
                new Observations(new Batch(data.entries().withValues(sizes), null), weights, data.exposure());
        Newton newton = new Newton(Loss.LOG, new LocalObjective(Loss.LOG, positive, design, job), point, job);
        newton.minimise(data.count() <= 10_000 ? Newton.EXACT : Newton.ROUGH);
        point = newton.point();
    }

    private boolean isSmall() {
        return design.columns() <= SMALL_COLUMNS && data.count() <= SMALL_ROWS;
    }

    private Newton descend() {
        Descent.Dense dense = isSmall()
                ? Descent.Dense.ALWAYS
                : DenseCholesky.isAffordable(design.columns()) ? Descent.Dense.AS_LAST_RESORT : Descent.Dense.NEVER;
        Descent descent = new Descent(loss, new LocalObjective(loss, data, design, job), dense, job);
        return loss == Loss.SQUARES
                ? descent.bySquares(point, data, new Gauge(columns, structure.live(), null), this::startFor)
                : descent.from(point);
    }

    private Point startFor(double[] values) {
        Batch batch = new Batch(data.entries().withValues(values), null);
        return new PlainFit(loss, new Observations(batch, data.weights(), data.exposure()), columns, job).point;
    }

    private void check() {
        // A negative value can pull its own mean to 0, and others to infinity, with every label's total still positive.
        if (loss == Loss.POISSON
                && IntStream.range(0, data.count())
                        .anyMatch(row -> data.value(row) < 0 && mean(row) < -1e-7 * data.value(row))) {
            throw Descent.failure(loss);
        }
        boolean dense = isSmall();
        if (!WeakLinks.exist(
                this, dense ? WeakLinks.FELT_DENSELY : WeakLinks.FELT_BY_ITERATION, columns.rescalings(), job)) {
            return;
        }
        if (!dense && DenseCholesky.isAffordable(design.columns())) {
            finish(new Descent(loss, new LocalObjective(loss, data, design, job), Descent.Dense.ALWAYS, job)
                    .from(point));
            if (!WeakLinks.exist(this, WeakLinks.FELT_DENSELY, columns.rescalings(), job)) {
                return;
            }
        }
        throw new LimitException(
                "the fit did not converge: some labels are linked to the rest only by entries whose fit"
                        + " or weight is too near 0 for doubles to feel; more entries would link them, or fit the groups apart");
    }

    /** Minimises a loss over more rows, all of which lie in the span of the fitted ones. */
    public PlainFit solve(Objective objective) {
        finish(new Descent(loss, objective, Descent.Dense.NEVER, job).from(point));
        return this;
    }

    private void finish(Newton converged) {
        point = converged.point();
        logDeviance = 2 * converged.value();
    }

    /** Moves toward the fit with other weights, and perhaps another loss. */
    void reweigh(Loss other, double[] weights, double accuracy) {
        Newton newton = new Newton(other, new LocalObjective(other, data.weighted(weights), design, job), point, job);
        newton.minimise(accuracy);
        point = newton.point();
    }

    public Point point() {
        return point;
    }

    /** Goes on from a point that more rows than these have chosen. */
    public void moveTo(Point better) {
        point = better;
    }

    public Structure structure() {
        return structure;
    }

    Loss loss() {
        return loss;
    }

    /** The rows that are fitted, which are all but the separated ones. */
    public Observations data() {
        return data;
    }

    /** The fitted and the separated rows. */
    Observations all() {
        return all;
    }

    public Observations separated() {
        return separated;
    }

    Design design() {
        return design;
    }

    public int rank() {
        return structure.rank(columns.rescalings());
    }

    int wrongSigns() {
        return wrongSigns;
    }

    double mean(int row) {
        double sign = hasSigns() ? Point.sign(design.dot(row, point.turns())) : 1;
        return sign * data.exposure(row) * Math.exp(design.dot(row, point.logs()));
    }

    /** The size of a row's residual, on the scale on which all rows scatter alike. */
    double distance(Loss under, int row) {
        return Math.sqrt(data.weight(row)) * Math.abs(Family.residual(under, data.value(row), mean(row)));
    }

    public Factors factors() {
        int[] anchor = data.count() == 0 ? null : design.row(Anchor.find(data.entries(), job));
        return new Gauge(columns, structure.live(), anchor).realFactors(point.logs(), point.turns());
    }

    FitModel model() {
        return model(factors());
    }

    FitModel model(Factors factors) {
        long freedom = data.count() - (long) rank();
        return model(
                factors,
                loss == Loss.LOG
                        ? Goodness.of(logDeviance, logDeviance, freedom)
                        : Goodness.of(loss, data, this::mean, freedom, job));
    }

    public FitModel model(Factors factors, Goodness goodness) {
        Kernel kernel = kernel();
        Design zeros = Design.of(separated.entries(), columns);
        List<int[]> zeroRows =
                IntStream.range(0, zeros.rows()).mapToObj(zeros::row).toList();
        return FitModel.of(loss, factors, structure.live(), kernel, zeroRows, design, goodness, job);
    }

    /** What is left open. A positive model has no signs to choose; a zero or an even split says nothing of one. */
    private Kernel kernel() {
        Kernel kernel = structure.kernel();
        if (!hasSigns()) {
            return new Kernel(kernel.nullity(), kernel.vector(), 0, null);
        }
        Observations signed = loss == Loss.SQUARES ? data.where(row -> data.value(row) != 0) : data;
        Kernel signs = signed.count() == data.count()
                ? kernel
                : Structure.of(Design.of(signed.entries(), columns), columns.rescalings(), job)
                        .kernel();
        long[] vectors = signs.signVectors();
        if (tiedSigns.length > 0) {
            vectors = vectors == null ? new long[design.columns()] : vectors.clone();
            for (int column : tiedSigns) {
                vectors[column] ^= CellSet.mix(column);
            }
        }
        return new Kernel(kernel.nullity(), kernel.vector(), signs.signNullity() + tiedSigns.length, vectors);
    }
}
