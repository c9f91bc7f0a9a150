package io.github.rankone.internal.fit;

import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.exact.Kernel;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.inference.Definitions;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.inference.GoodnessOfFit;
import io.github.rankone.internal.inference.ResidualSums;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.Design;
import io.github.rankone.internal.model.Anchor;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Gauge;
import io.github.rankone.internal.model.LogFactors;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.pattern.NoisyPhases;
import io.github.rankone.internal.pattern.NoisySigns;
import io.github.rankone.internal.pattern.RowSpace;
import io.github.rankone.internal.pattern.SignVote;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A model with values, at some factors: its best fit, or a step on the way there. Immutable.
 *
 * @param data the model's fitted rows
 * @param loss the objective at the point; NaN if it is not known
 * @param signsAgree whether it is known that no value has another sign than its mean
 */
public record Solution(PreparedModel model, Observations data, LogFactors point, double loss, boolean signsAgree) {
    Family family() {
        return model.family();
    }

    Design design() {
        return model.design();
    }

    /** The same point for these rows, which differ only in their weights. */
    Solution with(Observations others) {
        return new Solution(model, others, point, Double.NaN, signsAgree);
    }

    public Solution movedTo(LogFactors other, double otherLoss) {
        return new Solution(model, data, other, otherLoss, signsAgree);
    }

    /** Moves toward the fit of other values or weights of the same rows, perhaps under another loss. */
    public Solution movedToward(Family family, Observations others, double accuracy, Job job) {
        if (others.isComplex()) {
            return ComplexFit.toward(this, family, others, accuracy, job);
        }
        Newton newton =
                new Newton(family, new LocalObjective(family, others, design(), model.regressors(), job), point, job);
        newton.minimise(accuracy);
        return movedTo(newton.point(), Double.NaN);
    }

    /** The loss as a function of the factors, with its gradient and its Hessian. */
    public Objective objective(Job job) {
        return new LocalObjective(family(), data, design(), model.regressors(), job);
    }

    /** The matrix of the sizes for part 0, and that of the phases for part 1. */
    Design design(int part) {
        return part == 0 ? design() : Design.ofPhases(data.entries(), model.columns());
    }

    /** A real row's mean, which is its value where only rounding tells the two apart. */
    double mean(int row) {
        double sign = family().hasSigns() ? LogFactors.sign(design().dot(row, point.turns())) : 1;
        return Family.meeting(data.value(row), sign * size(row));
    }

    /** The size of a row's mean. */
    double size(int row) {
        return data.exposure(row) * Math.exp(design().dot(row, point.logs()) + offset(row));
    }

    /** The phase of a row's mean, as a share of a turn. */
    double turn(int row) {
        double turn = 0;
        for (int slot = 0; slot < design().width(); slot++) {
            turn += model.columns().phaseSign(slot) * point.turns()[design().column(row, slot)];
        }
        return turn;
    }

    /** The covariates' part of a row's η. */
    double offset(int row) {
        double sum = 0;
        for (int j = 0; j < point.slopes().length; j++) {
            sum += point.slopes()[j]
                    * (data.covariates()[j][row] - model.regressors().space().centres()[j]);
        }
        return sum;
    }

    public Slopes slopes() {
        return Slopes.of(point.slopes(), model.regressors().space());
    }

    /** The size of a row's residual, on the scale on which all rows scatter alike. */
    double distance(Family under, int row) {
        if (data.isComplex()) {
            double turn = turn(row);
            double size = size(row);
            double given = data.entries().magnitude(row);
            double angle = Math.IEEEremainder(
                    Math.atan2(data.entries().imaginary(row), data.value(row)) - 2 * Math.PI * turn, 2 * Math.PI);
            return Math.sqrt(data.weight(row))
                    * (under.isLinearInLogs()
                            ? Math.hypot(Math.log(given / size), angle)
                            : Math.hypot(given - size * Math.cos(angle), size * Math.sin(angle)));
        }
        return Math.sqrt(data.weight(row)) * Math.abs(under.residual(data.value(row), mean(row)));
    }

    /** The same for every row, under the fit's own loss. */
    double[] distances(Job job) {
        double[] distances = data.isComplex()
                ? new ComplexDescent(data, model.columns(), point, job).squaredMisses()
                : new double[data.count()];
        int slices = distances.length / ResidualSums.SLICE + 1;
        job.parallel(slices, slice -> {
            int end = Job.cut(distances.length, slice + 1, slices);
            for (int row = Job.cut(distances.length, slice, slices); row < end; row++) {
                distances[row] = data.isComplex()
                        ? (distances[row]
                                        < Math.pow(
                                                Family.ROUNDING * data.entries().magnitude(row), 2)
                                ? 0
                                : Math.sqrt(data.weight(row) * distances[row]))
                        : distance(family(), row);
            }
        });
        return distances;
    }

    Gauge gauge(int @Nullable [] anchor, Job job) {
        return new Gauge(model.columns(), model.rowSpace(job).live(), anchor);
    }

    /** The factors that go with {@link #slopes}. */
    public Factors factors(Job job) {
        int[] anchor = data.count() == 0 ? null : design().row(Anchor.find(data.entries(), job));
        double[] logs = design().raised(
                        point.logs(),
                        -slopes().logarithm(model.regressors().space().centres()));
        return data.isComplex()
                ? gauge(anchor, job).complexFactors(logs, point.turns())
                : gauge(anchor, job).realFactors(logs, point.turns());
    }

    /** Where the signs are fitted apart, how many values have another one than their mean. */
    int wrongSigns(Job job) {
        return signsAgree || !family().isLinearInLogs()
                ? 0
                : NoisySigns.mismatches(design(), data.entries().values(), point.turns(), job);
    }

    /** The fit with these factors and slopes, which must be those of the point, and these figures. */
    public FitModel fitModel(Factors factors, Slopes slopes, GoodnessOfFit goodness, Definitions definitions, Job job) {
        NoisyPhases phases = model.phases(job);
        return FitModel.of(
                family(),
                factors,
                slopes,
                model.rowSpace(job).live(),
                phases == null ? kernel(definitions, job) : model.rowSpace(job).kernel(),
                phases,
                model.separated(),
                design(),
                goodness,
                job);
    }

    /** What is left open. A positive model has no signs to choose; a zero or an even split says nothing of one. */
    private Kernel kernel(Definitions definitions, Job job) {
        Kernel kernel = model.rowSpace(job).kernel();
        if (!family().hasSigns()) {
            return new Kernel(kernel.nullity(), kernel.vector(), 0, null);
        }
        Observations signed = family().takesZeros() ? data.where(row -> data.value(row) != 0) : data;
        if (definitions == Definitions.CURRENT
                && !family().isConvex()
                && (signed.count() < data.count() || kernel.signNullity() > 0)) {
            // A factor of 0 has no sign to choose.
            IntPredicate collapsed = RowTerms.of(this, job).collapsed();
            signed = data.where(row -> data.value(row) != 0 && !collapsed.test(row));
        }
        Kernel signs = signed.count() == data.count()
                ? kernel
                : RowSpace.of(
                                Design.of(signed.entries(), model.columns()),
                                model.columns().rescalings(),
                                job)
                        .kernel();
        int[] tied = wrongSigns(job) == 0
                ? new int[0]
                : new SignVote(design(), data.entries().values(), data::weight, job).ties(point.turns());
        long[] vectors = signs.signVectors();
        if (tied.length > 0) {
            vectors = vectors == null ? new long[design().columns()] : vectors.clone();
            for (int column : tied) {
                vectors[column] ^= CellSet.mix(column);
            }
        }
        return new Kernel(kernel.nullity(), kernel.vector(), signs.signNullity() + tied.length, vectors);
    }
}
