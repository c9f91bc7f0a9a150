package io.github.rankone.internal.fit;

import io.github.rankone.LimitException;
import io.github.rankone.internal.covariate.Projection;
import io.github.rankone.internal.job.Fallback;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.GradedBasis;
import io.github.rankone.internal.linear.Symmetric;
import io.github.rankone.internal.linear.Vectors;
import io.github.rankone.internal.model.LogFactors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a stiff loss, such as one with an entry or a weight 10¹⁵ times the others. It takes Fisher's scoring steps
 * θ += (AᵀCA)⁻¹·Aᵀs in the parameters of a {@link GradedBasis}, and stops when each parameter's own equation holds to
 * 10⁻¹⁰ of that parameter's own terms. The loss itself is never compared, since its light part is lost in the sum; a step
 * is halved until the scores at its two ends say that it led downhill.
 */
final class GradedNewton {
    private static final int MOST_STEPS = 2000;
    private static final int HALVINGS = 30;

    /** Under squares, how often the labels may change their signs between descents. */
    private static final int ROUNDS = 6;

    /** The most that factorisations × parameters³ may reach, which is some ten seconds. */
    private static final double MOST_WORK = 3e10;

    /** A smaller step of a parameter is rounding. It is dropped, so that heavy rows that have settled stay exactly still. */
    private static final double STILL = 1e-12;

    /** The basis is chosen again once a curvature has changed by the first factor, and the matrix by the second. */
    private static final double REGRADED = 100;

    private static final double REFACTORED = 1.5;

    private final Job job;
    private final int[] chosen;
    private final double[][] covariates;
    private Solution fit;
    private RowTerms terms;

    /** For the sizes, and then for any phases. */
    private final List<GradedBasis> bases = new ArrayList<>();

    private final List<double[][]> inverses = new ArrayList<>();
    private double[] graded = new double[0];
    private double[] factored = new double[0];
    private double work;

    private GradedNewton(Solution start, Job job) {
        this.job = job;
        fit = start;
        terms = termsAt(start);
        Projection projection = start.model().regressors().projection();
        chosen = projection == null ? new int[0] : projection.residuals().chosen();
        covariates =
                projection == null ? new double[0][] : projection.residuals().centred(start.data());
    }

    /** Null if the fit is too large for this method, or does not converge. */
    static @Nullable Solution minimum(Solution start, Job job) {
        if (!GradedBasis.isAffordable(start.design())) {
            return null;
        }
        try {
            Solution fit = start.family().isConvex() ? start : LightLabels.swept(start, job);
            for (int round = 0; round < ROUNDS; round++) {
                GradedNewton newton = new GradedNewton(fit, job);
                if (!newton.minimise()) {
                    return null;
                }
                fit = start.family().isConvex() ? newton.fit : LightLabels.swept(newton.fit, job);
                if (fit.point().equals(newton.fit.point())) {
                    job.fallBack(Fallback.GRADED_BASIS);
                    return fit.movedTo(fit.point(), Double.NaN);
                }
            }
        } catch (LimitException tooDense) {
            job.checkpoint();
        }
        return null;
    }

    /** The rows of a factor of 0 have no logarithm to fit, and are left to {@link LightLabels}. */
    private RowTerms termsAt(Solution point) {
        RowTerms found = RowTerms.of(point, job);
        if (!point.family().isConvex()) {
            for (int row : IntStream.range(0, point.data().count())
                    .filter(found.collapsed())
                    .toArray()) {
                found.curvatures()[row] = 0;
                Arrays.stream(found.scores()).forEach(scores -> scores[row] = 0);
            }
        }
        return found;
    }

    private boolean minimise() {
        for (int steps = 0; steps < MOST_STEPS && work < MOST_WORK; steps++) {
            if (!Arrays.stream(terms.curvatures()).allMatch(Double::isFinite)) {
                return false;
            }
            prepare();
            double[][] step = new double[bases.size()][];
            boolean converged = true;
            for (int part = 0; part < step.length; part++) {
                GradedBasis basis = bases.get(part);
                double[] descent = basis.gather(terms.scores()[part], false);
                double[] sizes = basis.gather(terms.scores()[part], true);
                double[] weights = basis.gather(terms.curvatures(), true);
                converged &= IntStream.range(0, descent.length)
                        .allMatch(k -> Math.abs(descent[k]) <= Newton.EXACT * (weights[k] + sizes[k]));
                step[part] = Arrays.stream(Symmetric.times(inverses.get(part), descent))
                        .map(item -> Math.abs(item) < STILL ? 0 : item)
                        .toArray();
            }
            if (converged) {
                // The last step costs nothing more, and leaves a heavy row no residual but rounding.
                advance(step);
                return true;
            }
            if (!advance(step)) {
                return false;
            }
            work += 100.0 * fit.data().count();
        }
        return false;
    }

    private void prepare() {
        double[] curvatures = terms.curvatures();
        if (differ(curvatures, graded, REGRADED)) {
            bases.clear();
            for (int part = 0; part < terms.scores().length; part++) {
                bases.add(new GradedBasis(fit.design(part), covariates, curvatures, job));
            }
            graded = curvatures;
            factored = new double[0];
            work += 3.0
                    * fit.data().count()
                    * fit.design().width()
                    * fit.design().columns();
        }
        if (differ(curvatures, factored, REFACTORED)) {
            inverses.clear();
            bases.forEach(basis -> inverses.add(basis.inverse(curvatures, job)));
            factored = curvatures;
            work += Math.pow(fit.design().columns(), 3);
        }
    }

    private static boolean differ(double[] now, double[] earlier, double factor) {
        return now.length != earlier.length
                || IntStream.range(0, now.length)
                        .anyMatch(row -> now[row] > factor * earlier[row] || earlier[row] > factor * now[row]);
    }

    /** Unless the loss is a parabola in the logarithms, no row moves by more than a factor of e at once. */
    private boolean advance(double[][] step) {
        double[][] moves = new double[step.length][];
        Arrays.setAll(moves, part -> bases.get(part).byRow(step[part]));
        double largest = Arrays.stream(moves)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        double length = fit.family().isLinearInLogs() ? 1 : Math.min(1, 1 / largest);
        for (int attempt = 0; attempt < HALVINGS; attempt++, length /= 2) {
            Solution next = fit.movedTo(moved(step, length), Double.NaN);
            RowTerms there = termsAt(next);
            double before = 0;
            double after = 0;
            for (int part = 0; part < step.length; part++) {
                before += Vectors.dot(moves[part], terms.scores()[part]);
                after += Vectors.dot(moves[part], there.scores()[part]);
            }
            if (after >= -before / 2) {
                fit = next;
                terms = there;
                return true;
            }
        }
        return false;
    }

    private LogFactors moved(double[][] step, double length) {
        LogFactors point = fit.point();
        double[] sizes = bases.get(0).byColumn(step[0]);
        double[] spread =
                Arrays.copyOf(Arrays.copyOf(sizes, point.logs().length), point.logs().length + point.slopes().length);
        for (int j = 0; j < chosen.length; j++) {
            spread[point.logs().length + chosen[j]] = sizes[point.logs().length + j];
        }
        double[] turns = point.turns().clone();
        if (step.length > 1) {
            Vectors.addMultiple(turns, length / (2 * Math.PI), bases.get(1).byColumn(step[1]));
        }
        return point.moved(spread, length, false).withTurns(turns);
    }
}
