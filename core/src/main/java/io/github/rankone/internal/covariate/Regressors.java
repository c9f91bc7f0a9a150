package io.github.rankone.internal.covariate;

import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.ConjugateGradients;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.linear.LeastSquares;
import io.github.rankone.internal.linear.LocalNormalMatrix;
import io.github.rankone.internal.linear.Passes;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.Observations;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The covariates of some rows, sorted into an independent set and the dependences of the others. That is decided without
 * weights, on each covariate's own scale. Immutable.
 */
public final class Regressors implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The labels absorb a covariate if they leave less than this share of its spread. */
    private static final double ABSORBED = 1e-7;

    /** Other covariates explain one if they leave less than this share of what the labels left. */
    private static final double COLLINEAR = 1e-6;

    /** A spread below this share of a covariate's size is the rounding of its numbers. */
    private static final double ROUNDING = 1e-14;

    /** Covariates of which this share is left after a first, rough regression are independent beyond doubt. */
    private static final double CLEAR = 1e-2;

    private static final double ROUGH = 1e-7;
    private static final int REFINEMENTS = 3;

    /** The unit of a covariate that is 0 throughout, so that any other number differs from it. */
    private static final double LEAST_UNIT = 1e-100;

    public static final Regressors NONE = new Regressors(
            CovariateSpace.NONE,
            new Residuals(new int[0], new double[0], new double[0][]),
            new double[0],
            new double[0]);

    private final CovariateSpace space;
    private final Residuals independent;
    private final double[] spreads;
    private final double[] shares;

    private Regressors(CovariateSpace space, Residuals independent, double[] spreads, double[] shares) {
        this.space = space;
        this.independent = independent;
        this.spreads = spreads;
        this.shares = shares;
    }

    /** Throws {@link LimitException} if the pattern is too ill-conditioned to tell. */
    public static Regressors of(Observations rows, Design design, Job job) {
        return rows.covariates().length == 0 ? NONE : new Analysis(rows, design, job).run();
    }

    public CovariateSpace space() {
        return space;
    }

    /** All that a pass needs, which is less to send. */
    public Regressors centresOnly() {
        return new Regressors(
                new CovariateSpace(space.centres(), List.of()), NONE.independent, NONE.spreads, NONE.shares);
    }

    /** A projection of the independent covariates to refine; null if there are no covariates. */
    public @Nullable Projection projection() {
        return space.size() == 0 ? null : new Projection(independent, spreads, shares);
    }

    /** What the best fit by the labels and the covariates leaves of b. The solver must have these weights. */
    public double[] project(
            double[] b, LeastSquares solver, double[] weights, Observations rows, Design design, Job job) {
        double[] ones = new double[b.length];
        Arrays.fill(ones, 1);
        double[][] basis = independent.times(ones, rows, design, job);
        double[] rest = solver.project(b);
        for (int j = 0; j < basis.length; j++) {
            basis[j] = solver.project(basis[j]);
            // Gram–Schmidt needs a second round to be accurate.
            for (int k = 0; k < 2 * j; k++) {
                removeComponent(basis[j], basis[k % j], weights);
            }
            removeComponent(rest, basis[j], weights);
        }
        return rest;
    }

    private static void removeComponent(double[] vector, double[] direction, double[] weights) {
        double[] weighted = new double[weights.length];
        Arrays.setAll(weighted, row -> weights[row] * direction[row]);
        double square = Vectors.dot(weighted, direction);
        Vectors.addMultiple(vector, square > 0 ? -Vectors.dot(weighted, vector) / square : 0, direction);
    }

    private static final class Analysis {
        private final Observations rows;
        private final Design design;
        private final Job job;
        private final int size;
        private final double[] centres;

        /** Each covariate's sum of squares about its centre, and the least that counts as more than nothing. */
        private final double[] squares;

        private final double[] floors;

        Analysis(Observations rows, Design design, Job job) {
            this.rows = rows;
            this.design = design;
            this.job = job;
            size = rows.covariates().length;
            centres = new double[size];
            squares = new double[size];
            floors = new double[size];
            for (int j = 0; j < size; j++) {
                measure(j, rows.covariates()[j]);
            }
        }

        /** The first number is taken off first, so that a constant covariate is exactly its centre. */
        private void measure(int j, double[] numbers) {
            int count = rows.count();
            double sum = 0;
            for (int row = 0; row < count; row++) {
                sum += numbers[row] - numbers[0];
            }
            double centre = count == 0 || design.level() == 0 ? 0 : numbers[0] + sum / count;
            double square = 0;
            for (int row = 0; row < count; row++) {
                square += (numbers[row] - centre) * (numbers[row] - centre);
            }
            centres[j] = centre;
            squares[j] = square;
            floors[j] = ABSORBED * ABSORBED * square
                    + Math.max(1, count) * Math.pow(Math.max(ROUNDING * Math.abs(centre), LEAST_UNIT), 2);
        }

        Regressors run() {
            job.progress("regressing the covariates on the labels");
            ConjugateGradients solver =
                    new ConjugateGradients(new LocalNormalMatrix(design, null, new Passes(design, job), job), job);
            double trace = Math.max(1, solver.trace());
            double[] spreads =
                    Arrays.stream(squares).map(square -> square / trace).toArray();
            int[] all = IntStream.range(0, size).toArray();
            Projection projection =
                    new Projection(new Residuals(all, centres, new double[size][design.columns()]), spreads, spreads);
            Border border = new Border(new LocalSums(rows, design, job), (part, own, work) -> null);
            boolean converged = projection.refine(border, solver, ROUGH, job);
            if (!converged || !isClear(projection)) {
                for (int round = 0; round < REFINEMENTS; round++) {
                    converged |= projection.refine(border, solver, 0, job);
                }
            }
            if (!converged) {
                throw new LimitException(
                        "the pattern is too ill-conditioned to tell the covariates from the labels; entries that link distant labels would help");
            }
            double[][] swept = projection.gram();
            double[] left = Symmetric.diagonal(swept);
            Arrays.setAll(floors, j -> floors[j] + COLLINEAR * COLLINEAR * left[j]);
            boolean[] kept = Symmetric.sweep(swept, squares, floors, size, job);
            double[][] effects = projection.residuals().effects();
            List<Dependence> dependences = Arrays.stream(all)
                    .filter(j -> !kept[j])
                    .mapToObj(j -> dependence(j, swept, kept, left, effects))
                    .toList();
            int[] chosen = Arrays.stream(all).filter(j -> kept[j]).toArray();
            return new Regressors(
                    new CovariateSpace(centres, dependences),
                    new Residuals(
                            chosen,
                            centres,
                            Arrays.stream(chosen).mapToObj(j -> effects[j]).toArray(double[][]::new)),
                    Gather.of(spreads, chosen),
                    Arrays.stream(chosen).mapToDouble(j -> left[j] / trace).toArray());
        }

        /** 1 / S⁻¹[j, j] is what the labels and all other covariates leave of covariate j. */
        private boolean isClear(Projection projection) {
            double[] inverse = Symmetric.diagonal(projection.inverse());
            return IntStream.range(0, size)
                    .allMatch(j -> inverse[j] > 0 && 1 / inverse[j] > CLEAR * CLEAR * squares[j] + floors[j]);
        }

        /** Covariate j less its regression on the kept ones and the labels, in the unit of its own spread. */
        private Dependence dependence(int j, double[][] swept, boolean[] kept, double[] left, double[][] effects) {
            double unit = Math.sqrt((squares[j] + floors[j]) / Math.max(1, rows.count()));
            double[] covariates = new double[size];
            double[] columns = new double[design.columns()];
            for (int k = 0; k < size; k++) {
                double multiple = Symmetric.get(swept, j, k);
                boolean takesPart = kept[k] && multiple * multiple * left[k] > floors[j];
                covariates[k] = (k == j ? 1 : takesPart ? -multiple : 0) / unit;
                Vectors.addMultiple(columns, -covariates[k], effects[k]);
            }
            double largest = 0;
            for (int row = 0; row < rows.count(); row++) {
                double move = design.dot(row, columns);
                for (int k = 0; k < size; k++) {
                    move += covariates[k] * (rows.covariates()[k][row] - centres[k]);
                }
                largest = Math.max(largest, Math.abs(move));
            }
            return new Dependence(columns, covariates, 4 * largest + ABSORBED + ROUNDING * Math.abs(centres[j]) / unit);
        }
    }
}
