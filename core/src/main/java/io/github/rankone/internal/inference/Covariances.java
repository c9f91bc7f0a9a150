package io.github.rankone.internal.inference;

import io.github.rankone.Estimate;
import io.github.rankone.LimitException;
import io.github.rankone.Structure;
import io.github.rankone.internal.covariate.LocalSums;
import io.github.rankone.internal.covariate.Projection;
import io.github.rankone.internal.covariate.Regressors;
import io.github.rankone.internal.covariate.RowSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.GradedBasis;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Ranking;
import io.github.rankone.internal.pattern.Restatements;
import io.github.rankone.internal.pattern.RowContents;
import io.github.rankone.internal.pattern.Stiffness;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The uncertainty of a fit whose rows are in memory. What is dear is computed when it is first needed. Thread-safe. */
public final class Covariances {
    /** Up to this many labels the whole covariance is cheap, and small enough to save. */
    public static final int SMALL = 400;

    /** Up to this many, or this many outside the largest mode, it is still the quickest way to many intervals. */
    public static final int DENSE = 3000;

    /** Otherwise each interval takes a solve. This many are always allowed, and more while they visit few rows in all. */
    private static final int SOLVED_CELLS = 1000;

    private static final double SOLVED_ROWS = 1e9;

    /** Up to this many intervals, solves are quicker than a dense matrix. */
    private static final int FEW_CELLS = 100;

    private final FitModel model;
    private final Sandwich sandwich;
    private final Singletons singletons;
    private final Restatements restated;
    private final Observations fitted;
    private final Design design;
    private final int rank;
    private final @Nullable Projection projection;
    private final Coefficients coefficients;
    private @Nullable Scores scores;
    private boolean soughtBasis;
    private @Nullable GradedBasis basis;

    /** Whether the errors are to allow any variance for each row, and what the figures are to mean. */
    public record Request(boolean sandwich, IntervalSettings intervals, Definitions definitions) {}

    /** The errors are clustered if the rows have clusters. */
    public Covariances(
            FitModel fit,
            Observations given,
            Design design,
            Regressors regressors,
            int rank,
            Restatements restated,
            Request request,
            Job job) {
        this.rank = rank;
        this.restated = restated;
        this.design = design;
        int ways = given.clusters().length;
        int[] originals = restated.originals();
        fitted = originals == null ? given : Sandwich.withMirrors(given, originals);
        LocalSums rows = new LocalSums(fitted, design, job);
        LocalSums observed = restated.count() == 0
                ? rows
                : rows.where((part, own, work) -> row -> !restated.rows().get(row));
        singletons = Singletons.of(observed, observed.design(), job);
        long degrees = request.definitions == Definitions.FIRST
                ? given.count() - (long) rank
                : fit.goodness().degreesOfFreedom();
        sandwich = new Sandwich(
                request.sandwich,
                rows,
                ways,
                design,
                singletons,
                new Sandwich.Counts(degrees, rank, regressors.space().rank()),
                request.definitions,
                job);
        model = fit.with(
                fit.goodness().clustered(sandwich.errors().leastClusters()).with(request.intervals));
        projection = regressors.projection();
        if (projection == null) {
            coefficients = Coefficients.none(sandwich.errors());
            return;
        }
        job.progress("computing the errors of the coefficients");
        Scores own = Scores.of(fit.family(), fit.factors(), fit.slopes(), fitted, job);
        scores = own;
        RowSums.Pass<Scores> pass = (part, ownDesign, work) -> own;
        GradedBasis stiff = graded(job).orElse(null);
        if (stiff == null) {
            Coefficients.settle(
                    projection,
                    rows,
                    pass,
                    new ConjugateGradients(
                            new LocalNormalMatrix(design, own.information(), new Passes(design, job), job), job),
                    job);
        } else {
            projection.refine(fitted, stiff, own.information(), job);
        }
        coefficients = Coefficients.of(model, sandwich, originals != null, projection, rows, pass, job);
    }

    /** The fit, with the degrees of freedom that its errors leave the intervals. */
    public FitModel model() {
        return model;
    }

    public ErrorModel errors() {
        return coefficients.errors();
    }

    public Singletons singletons() {
        return singletons;
    }

    public Definitions definitions() {
        return sandwich.definitions();
    }

    public Coefficients slopes() {
        return coefficients;
    }

    public List<Estimate> coefficients() {
        return coefficients.estimates();
    }

    public Observations fitted() {
        return fitted;
    }

    public Design design() {
        return design;
    }

    /** The fitted rows that are observations of their own. Each has the weights of its mirrors too. */
    public Observations observed() {
        int[] originals = restated.originals();
        if (originals == null) {
            return fitted;
        }
        double[] weights = new double[originals.length];
        for (int row = 0; row < originals.length; row++) {
            weights[originals[row]] += fitted.weight(row);
        }
        return fitted.withAmounts(weights, fitted.exposure()).where(row -> originals[row] == row);
    }

    /** The share of the fitted rows that restate nothing. */
    public double observedShare() {
        return restated.count() == 0 ? 1 : 1 - restated.count() / (double) fitted.count();
    }

    private synchronized Scores scores(Job job) {
        if (scores == null) {
            scores = Scores.of(model.family(), model.factors(), model.slopes(), fitted, job);
        }
        return scores;
    }

    /** A basis for a fit that is too stiff for the normal equations; empty for any other, or one that is too large. */
    private synchronized Optional<GradedBasis> graded(Job job) {
        if (!soughtBasis
                && definitions() == Definitions.CURRENT
                && GradedBasis.isAffordable(design)
                && Stiffness.of(design, scores(job).information(), labelRank(), projection != null, job)) {
            try {
                basis = new GradedBasis(design, new double[0][], scores(job).information(), job);
            } catch (LimitException tooDense) {
                job.checkpoint();
            }
        }
        soughtBasis = true;
        return Optional.ofNullable(basis);
    }

    /** Whether the fit is too stiff for the normal equations, and has its covariance from a graded basis. */
    public boolean isGraded(Job job) {
        return graded(job).isPresent();
    }

    /** Whether this many intervals can be had. */
    public boolean affords(double cells) {
        return isDense(cells)
                || (errors().kind() == ErrorModel.Kind.MODEL && isAbsorbed(cells))
                || cells <= Math.max(SOLVED_CELLS, SOLVED_ROWS / fitted.count());
    }

    private boolean isDense(double cells) {
        return design.columns() <= SMALL || (design.columns() <= DENSE && cells > FEW_CELLS);
    }

    private boolean isAbsorbed(double cells) {
        Columns columns = model.determinacy().columns();
        return design.columns() > SMALL
                && cells > FEW_CELLS
                && columns.structure() == Structure.GENERAL
                && design.width() > 1
                && design.columns() - columns.length(largestMode()) <= DENSE;
    }

    private int largestMode() {
        Columns columns = model.determinacy().columns();
        return Ranking.top(columns.order(), 1, columns::length)[0];
    }

    /** For the intervals of this many cells. Throws {@link LimitException} if they are too many for so large a fit. */
    public Covariance forCells(double cells, Job job) {
        if (!affords(cells)) {
            throw new LimitException("with more than " + DENSE + " labels"
                    + (errors().kind() == ErrorModel.Kind.MODEL ? " outside the largest mode" : "")
                    + ", intervals are computed for at most "
                    + (long) Math.max(SOLVED_CELLS, SOLVED_ROWS / fitted.count()) + " listed cells at a time");
        }
        Covariance labels = ofLabels(cells, job);
        Covariance bread = projection == null ? labels : new JointCovariance(labels, projection);
        if (errors().kind() != ErrorModel.Kind.MODEL) {
            SandwichCovariance robust =
                    new SandwichCovariance(bread, model, sandwich, fitted, design, scores(job), job);
            return isDense(cells) ? robust.dense() : robust;
        }
        return projection != null && design.columns() <= SMALL
                ? DenseCovariance.ofMap(
                        bread::times, design.columns() + model.slopes().size(), job)
                : bread;
    }

    /** (MᵀWM)⁻, whatever the errors. */
    public Covariance ofLabels(double cells, Job job) {
        if (graded(job).isPresent()) {
            return dense(job);
        }
        if (isAbsorbed(cells)) {
            return new AbsorbedCovariance(
                    design,
                    largestMode(),
                    model.determinacy().columns().length(largestMode()),
                    scores(job).information(),
                    labelRank(),
                    job);
        }
        return isDense(cells)
                ? dense(job)
                : new SolvedCovariance(design, scores(job).information(), 1e-7, job);
    }

    /** (MᵀWM)⁻ in full. */
    public DenseCovariance dense(Job job) {
        double[] weights = scores(job).information();
        return graded(job)
                .map(stiff -> new DenseCovariance(stiff.covariance(weights, job)))
                .orElseGet(() -> DenseCovariance.of(design, weights, labelRank(), job));
    }

    /** The rank of M. */
    public int labelRank() {
        return rank - model.slopes().space().rank();
    }

    /**
     * Random errors of the log-factors, per unit of dispersion. Each is the fit of pure noise, (MᵀWM)⁻·Mᵀ√W·s, with a
     * random sign s for each row. The signs come from the rows' contents, so that their order does not matter.
     */
    public double[][] draws(int count, Job job) {
        Scores own = scores(job);
        long[] contents =
                definitions() == Definitions.FIRST ? new long[0] : new RowContents(fitted, design, job).words();
        double[][] noise = new double[count][design.columns()];
        for (int row = 0; row < design.rows(); row++) {
            int[] columns = design.row(row);
            // Release 1.1 drew them from the residual and the numbers of the labels, which follow the order of the
            // rows.
            long signs = definitions() == Definitions.FIRST
                    ? Math.round(1e4 * own.scores()[row] / fitted.weight(row))
                    : contents[row];
            for (int slot = 0; slot < columns.length && definitions() == Definitions.FIRST; slot++) {
                signs = CellSet.mix(signs + columns[slot]);
            }
            for (int draw = 0; draw < count; draw++) {
                double term = Math.sqrt(own.information()[row]) * (1 - 2 * (signs >>> draw & 1));
                design.addRow(row, term, noise[draw]);
            }
        }
        return Arrays.stream(noise)
                .map(new SolvedCovariance(design, own.information(), 1e-5, job)::times)
                .toArray(double[][]::new);
    }
}
