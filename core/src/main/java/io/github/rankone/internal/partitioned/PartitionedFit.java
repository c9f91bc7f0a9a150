package io.github.rankone.internal.partitioned;

import io.github.rankone.Entry;
import io.github.rankone.LimitException;
import io.github.rankone.Loss;
import io.github.rankone.internal.covariate.Projection;
import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.fit.Descent;
import io.github.rankone.internal.fit.Losses;
import io.github.rankone.internal.fit.Newton;
import io.github.rankone.internal.fit.Objective;
import io.github.rankone.internal.fit.PreparedModel;
import io.github.rankone.internal.fit.Solution;
import io.github.rankone.internal.fit.UnsuitableEntryException;
import io.github.rankone.internal.inference.Coefficients;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.ErrorModel;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.MedianMiss;
import io.github.rankone.internal.inference.ResidualSums;
import io.github.rankone.internal.inference.Sandwich;
import io.github.rankone.internal.inference.Scores;
import io.github.rankone.internal.inference.Singletons;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.NormalMatrix;
import io.github.rankone.internal.model.Batch;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A converged fit of partitions under a convex loss. The model is prepared from {@link SpanningRows}, and the loss is
 * minimised over all rows.
 *
 * @param separated one separated entry of each kind
 */
public record PartitionedFit(
        FitModel model, Coefficients slopes, double typicalMiss, int wrongSigns, List<Entry> separated) {
    /** The accuracy to which a fit goes on while its weak links are off. */
    private static final double NEAR_ROUNDING = 1e-14;

    /** A change of log μ that does not matter, and the share of a label's weight by which its score equation may be off. */
    private static final double SMALL = 1e-6;

    /** On a well-linked pattern, a whole step is within this factor of the largest that one label would take alone. */
    private static final double SPREAD = 300;

    /** The sums of the last pass begin with the five of {@link ResidualSums} and the wrong signs. */
    private static final int FIGURES = 6;

    /** The loss that a fit would use. Throws {@link UnsuitableEntryException} for data that it cannot take. */
    public static Family family(Partitions rows, Loss asked, double power) {
        Family family = Losses.choose(asked, power, rows.extremes());
        if (!family.hasSigns() && hasNegative(rows)) {
            double[] totals = rows.sum(Losses::totals);
            Observations first = rows.firstOfEachKind(
                    (part, design) -> row -> Losses.outweighs(part, design, row, totals) ? 1 : 0, 1);
            Losses.requirePositiveTotals(first, Design.of(first.entries(), rows.columns()), totals);
        }
        return family;
    }

    private static boolean hasNegative(Partitions rows) {
        return Arrays.stream(rows.extremes().entries().values()).anyMatch(value -> value < 0);
    }

    /** Throws {@link LimitException} unless it converges and passes its check. */
    public static PartitionedFit of(Partitions all, Family family, boolean sandwich, Job job) {
        PreparedModel model = new PreparedModel(
                family, family.weighted(SpanningRows.find(all, family.hasSigns(), job)), all.columns(), job);
        Solution skeleton = model.start(model.fitted(), job);
        double[] turns = family.hasSigns() && hasNegative(all)
                ? PartitionedSigns.settle(all, skeleton, job)
                : skeleton.point().turns();
        SpanningRows.Span span =
                new SpanningRows.Span(model.rowSpace(job), model.regressors().space());
        Partitions fitted = model.separated().count() == 0
                ? all
                : all.where(
                        (part, design) -> row -> part.value(row) != 0 || span.remainder(part, design, row, false) == 0);
        LogFactors start = skeleton.point().withTurns(turns);
        RowSums sums = new PartitionedSums(fitted, family);
        PartitionedObjective objective = new PartitionedObjective(sums, family, model.regressors(), start);
        Newton newton = new Newton(family, objective, start, job);
        if (!newton.minimise(Newton.EXACT)) {
            throw Descent.failure(family, newton.value());
        }
        if (isOffOnWeakLinks(skeleton, newton.point(), objective.descent(), job)) {
            newton.minimise(NEAR_ROUNDING);
            if (isOffOnWeakLinks(skeleton, newton.point(), objective.descent(), job)) {
                throw new LimitException(
                        "the pattern is too thin for the distributed solver, since few entries link large"
                                + " groups of labels; fit the groups apart");
            }
        }
        // The skeleton's own signs could be split evenly where those of all rows are not, so it counts no ties.
        Solution solution = new Solution(model, model.fitted(), newton.point(), Double.NaN, true);
        Singletons singletons = Singletons.of(sums, model.design(), job);
        return assess(sums, solution, singletons, job).withErrors(sums, model, singletons, sandwich, all.ways(), job);
    }

    private PartitionedFit withErrors(
            RowSums rows, PreparedModel prepared, Singletons singletons, boolean asked, int ways, Job job) {
        Sandwich.Counts counts = new Sandwich.Counts(
                model.goodness().degreesOfFreedom(),
                prepared.rank(job),
                model.slopes().space().rank());
        Sandwich sandwich =
                new Sandwich(asked, rows, ways, prepared.design(), singletons, counts, Definitions.CURRENT, job);
        FitModel fit = model.with(model.goodness().clustered(sandwich.errors().leastClusters()));
        Projection projection = prepared.regressors().projection();
        Coefficients found = Coefficients.none(sandwich.errors());
        if (projection != null) {
            job.progress("computing the errors of the coefficients");
            Family family = fit.family();
            Factors factors = fit.factors();
            Slopes slopes = fit.slopes();
            RowSums.Pass<Scores> scores = (part, design, work) -> Scores.of(family, factors, slopes, part, work);
            NormalMatrix information = PartitionedNormalMatrix.of(
                    rows,
                    (part, design, work) -> scores.apply(part, design, work).information());
            Coefficients.settle(projection, rows, scores, new ConjugateGradients(information, job), job);
            found = Coefficients.of(fit, sandwich, false, projection, rows, scores, job);
        }
        return new PartitionedFit(fit, found, typicalMiss, wrongSigns, separated);
    }

    /**
     * Where few entries link large groups, the descent can be tiny and the groups still be off against each other. The
     * skeleton holds such links, so a step with its Hessian shows them.
     */
    private static boolean isOffOnWeakLinks(Solution skeleton, LogFactors point, double[] descent, Job job) {
        Design design = skeleton.model().design();
        Objective objective = skeleton.objective(job);
        objective.evaluate(point, new double[descent.length + point.slopes().length]);
        NormalMatrix hessian = objective.curvature();
        double[] diagonal = hessian.diagonal();
        double alone = IntStream.range(0, diagonal.length)
                .filter(column -> diagonal[column] > 0)
                .mapToDouble(column -> Math.abs(descent[column]) / diagonal[column])
                .max()
                .orElse(0);
        double[] step = new double[descent.length];
        double enough = SMALL / 10 * Math.sqrt(Arrays.stream(diagonal).sum()) / (design.rows() + 1);
        new ConjugateGradients(hessian, diagonal, null, job).solve(descent, step, enough, 1e-6);
        return IntStream.range(0, design.rows())
                .anyMatch(row -> Math.abs(design.dot(row, step)) > Math.max(SMALL, SPREAD * alone));
    }

    /** Holds the final factors against every fitted row in one pass, for the figures and for the score equations. */
    private static PartitionedFit assess(RowSums rows, Solution solution, Singletons singletons, Job job) {
        job.progress("checking the fit");
        Family family = solution.model().family();
        Factors factors = solution.factors(job);
        Slopes slopes = solution.slopes();
        double[] sums = rows.sum(
                (part, design, work) -> sums(part, design, family, singletons, slopes.means(factors, part, work)));
        int columns = factors.columns().count();
        for (int column = FIGURES; column < FIGURES + columns; column++) {
            if (!(Math.abs(sums[column]) <= SMALL * sums[columns + column]
                    && Double.isFinite(sums[columns + column]))) {
                throw new LimitException("the fit did not pass its check against the entries; rescale extreme values");
            }
        }
        ResidualSums figures = new ResidualSums(sums[0], sums[1], sums[2], sums[3], sums[4]);
        int rank = solution.model().rank(job);
        Batch separated = solution.model().separated().batch();
        return new PartitionedFit(
                solution.fitModel(factors, slopes, figures.goodness(rank), Definitions.CURRENT, job),
                Coefficients.none(ErrorModel.OF_LOSS),
                figures.rows() == rank
                        ? Double.NaN
                        : MedianMiss.ofHistogram(Arrays.copyOfRange(sums, FIGURES + 2 * columns, sums.length)),
                (int) sums[5],
                IntStream.range(0, separated.count()).mapToObj(separated::entry).toList());
    }

    /** The figures, each column's score, the information against which that is judged, and the histogram of the misses. */
    private static double[] sums(
            Observations data, Design design, Family family, Singletons singletons, double[] means) {
        ResidualSums own = ResidualSums.of(family, data, row -> means[row], Job.unlimited(1));
        double[] sums = Arrays.copyOf(
                new double[] {own.rows(), own.deviance(), own.pearson(), own.misses(), own.sizes()},
                FIGURES + 2 * design.columns() + MedianMiss.CLASSES);
        double[] misses = new double[means.length];
        Arrays.setAll(
                misses,
                row -> singletons.contains(design, row)
                        ? Double.NaN
                        : MedianMiss.of(Math.abs(data.value(row) - means[row]), Math.abs(data.value(row))));
        System.arraycopy(MedianMiss.histogram(misses), 0, sums, sums.length - MedianMiss.CLASSES, MedianMiss.CLASSES);
        for (int row = 0; row < means.length; row++) {
            double information = family.information(means[row]);
            double score = family.score(data.value(row), means[row]);
            for (int slot = 0; slot < design.width(); slot++) {
                sums[FIGURES + design.column(row, slot)] += data.weight(row) * score;
                sums[FIGURES + design.columns() + design.column(row, slot)] +=
                        data.weight(row) * (information + Math.abs(score));
            }
            sums[5] += family.hasSigns() && (data.value(row) < 0) != (means[row] < 0) ? 1 : 0;
        }
        return sums;
    }
}
