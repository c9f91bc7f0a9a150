package io.github.rankone.internal.fit;

import io.github.rankone.Loss;
import io.github.rankone.internal.algebraic.Anchor;
import io.github.rankone.internal.algebraic.Gauge;
import io.github.rankone.internal.algebraic.Signs;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.job.LimitException;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Factors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One fit of given rows: it sets the separated zeros aside, finds signs and a start, and minimises the loss. The rows
 * may also be a few that stand for many, which are then known through an {@link Objective}.
 */
public final class PlainFit {
    private final Loss loss;
    private final Columns columns;
    private final Job job;
    private final Observations separated;
    private final Observations data;
    private final Design design;
    private final Structure structure;
    private Point point;
    private int wrongSigns;

    /** The log loss's deviance comes with its last step. */
    private double logDeviance;

    public PlainFit(Loss loss, Observations all, Columns columns, Job job) {
        this.loss = loss;
        this.columns = columns;
        this.job = job;
        BitSet vanishing =
                loss == Loss.POISSON || loss == Loss.SQUARES ? Separation.find(all, columns, job) : new BitSet();
        separated = all.select(vanishing.stream().toArray());
        data = vanishing.isEmpty() ? all : all.where(row -> !vanishing.get(row));
        design = Design.of(data.entries(), columns);
        job.progress("finding what the data determine");
        double[] values = data.entries().values();
        boolean signed = hasSigns() && IntStream.range(0, data.count()).anyMatch(row -> values[row] < 0);
        structure = Structure.withSigns(design, signed ? values : null, columns.rescalings(), job);
        point = new Point(new double[design.columns()], signs());
        if (loss != Loss.LOG) {
            start();
        }
    }

    private boolean hasSigns() {
        return loss == Loss.LOG || loss == Loss.SQUARES;
    }

    private double[] signs() {
        if (structure.signs() != null) {
            return Signs.turns(structure.signs());
        }
        IntToDoubleFunction votes = row -> data.weight(row) * (loss == Loss.LOG ? 1 : Math.abs(data.value(row)));
        double[] turns = NoisySigns.solve(design, data.entries().values(), votes, columns.rescalings(), job);
        wrongSigns =
                loss == Loss.LOG ? NoisySigns.mismatches(design, data.entries().values(), turns, job) : 0;
        return turns;
    }

    /** A log fit, rough if it is large. Under squares it is weighted by size; a value without a logarithm has no say. */
    private void start() {
        double[] weights = new double[data.count()];
        Arrays.setAll(weights, row -> loss == Loss.SQUARES ? Math.abs(data.value(row)) : data.value(row) > 0 ? 1 : 0);
        reweigh(Loss.LOG, weights, data.count() <= 10_000 ? Newton.EXACT : Newton.ROUGH);
    }

    /** Throws {@link LimitException} unless it converges. */
    PlainFit solve() {
        return solve(new LocalObjective(loss, data, design, job));
    }

    /** The same for a loss over more rows, all of which lie in the span of the fitted ones. */
    public PlainFit solve(Objective objective) {
        job.progress("fitting");
        double startSize = largestLogCell();
        Newton newton = new Newton(loss, objective, point, job);
        boolean converged = newton.minimise(Newton.EXACT);
        point = newton.point();
        logDeviance = 2 * newton.value();
        if (!Double.isFinite(newton.value())) {
            throw new LimitException("the loss overflows at these values; rescale them, or use the log loss");
        }
        if (!converged || (loss == Loss.SQUARES && largestLogCell() > startSize + Math.log(1e5))) {
            throw new LimitException(
                    "the fit did not converge: "
                            + (loss == Loss.LOG
                                    ? "the pattern is too ill-conditioned; entries that link distant labels would help"
                                    : "the best fit may lie at infinity, or the pattern is too ill-conditioned; try another loss"));
        }
        return this;
    }

    private double largestLogCell() {
        return new Gauge(columns, structure.live(), null).largestLogCell(point.logs());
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
        long freedom = data.count() - (long) rank();
        return model(
                loss == Loss.LOG
                        ? Goodness.of(logDeviance, logDeviance, freedom)
                        : Goodness.of(loss, data, this::mean, freedom, job));
    }

    public FitModel model(Goodness goodness) {
        Kernel kernel = structure.kernel();
        kernel = hasSigns() ? kernel : new Kernel(kernel.nullity(), kernel.vector(), 0, null);
        Design zeros = Design.of(separated.entries(), columns);
        List<int[]> zeroRows =
                IntStream.range(0, zeros.rows()).mapToObj(zeros::row).toList();
        return FitModel.of(loss, factors(), structure.live(), kernel, zeroRows, design, goodness, job);
    }
}
