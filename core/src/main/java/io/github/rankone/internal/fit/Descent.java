package io.github.rankone.internal.fit;

import io.github.rankone.LimitException;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Fallback;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.DenseCholesky;
import io.github.rankone.internal.linear.GradedBasis;
import io.github.rankone.internal.model.Observations;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs Newton's method to a minimum that can be trusted, or throws {@link LimitException}. */
public final class Descent {
    /** Within these sizes a dense factorisation costs little, so it confirms every minimum. */
    private static final int SMALL_COLUMNS = 600;

    private static final int SMALL_ROWS = 100_000;

    /** The mean of a negative value that is below this share of its size has been pulled to 0. */
    private static final double COLLAPSED = 1e-7;

    /** The widest gap between the weighted squares of entries that a search for the lowest minimum is left with. */
    private static final double GAP = 1e4;

    /** The sweeps that light labels get to settle. */
    private static final int SWEEPS = 200;

    private Descent() {}

    static Solution from(Solution start, Job job) {
        if (start.family().isConvex()) {
            return checked(minimum(start, job), job);
        }
        try {
            Solution found = fromTempered(start, job);
            return found != null ? found : checked(lowest(start, job), job);
        } catch (Restarts.Tie tie) {
            throw new LimitException(
                    "several different tables fit these data equally well by least squares, so no cell has one best value; more entries, or unequal weights, would decide between them");
        }
    }

    private static Solution lowest(Solution start, Job job) {
        return start.data().isComplex() ? ComplexFit.best(start, job) : minimum(Restarts.best(start, job), job);
    }

    /**
     * Under squares, a few entries may outweigh the others so far that no descent sees those. The search for the lowest
     * minimum then runs with their weights lowered, and a graded descent takes its result to the true weights. Null if
     * no entry is that heavy, or this fails.
     */
    private static @Nullable Solution fromTempered(Solution start, Job job) {
        double[] weights = GradedBasis.isAffordable(start.design()) ? temperedWeights(start) : null;
        if (weights == null) {
            return null;
        }
        Observations tempered = start.data().withAmounts(weights, start.data().exposure());
        try {
            Solution near = lowest(start.with(tempered), job);
            return graded(start.movedTo(near.point(), Double.NaN), job);
        } catch (LimitException failed) {
            job.checkpoint();
            return null;
        }
    }

    /** Weights under which no gap above the median of the rows' w·|y|² is wider than {@link #GAP}; null if none is. */
    private static double @Nullable [] temperedWeights(Solution start) {
        Observations data = start.data();
        double[] sizes = new double[data.count()];
        Arrays.setAll(
                sizes,
                row -> data.weight(row) * Math.pow(Math.max(data.entries().magnitude(row), start.size(row)), 2));
        double[] sorted = Arrays.stream(sizes).sorted().toArray();
        NavigableMap<Double, Double> shares = new TreeMap<>(Map.of(0.0, 1.0));
        for (int at = (sorted.length + 1) / 2; at < sorted.length; at++) {
            if (at > 0 && sorted[at - 1] > 0 && sorted[at] > GAP * sorted[at - 1]) {
                shares.put(sorted[at], shares.lastEntry().getValue() * GAP * sorted[at - 1] / sorted[at]);
            }
        }
        return shares.size() == 1
                ? null
                : IntStream.range(0, sizes.length)
                        .mapToDouble(row ->
                                data.weight(row) * shares.floorEntry(sizes[row]).getValue())
                        .toArray();
    }

    /** The minimum by {@link GradedNewton}, which feels every entry but those beside a factor of 0; null if it finds none. */
    private static @Nullable Solution graded(Solution near, Job job) {
        Solution found = GradedNewton.minimum(near, job);
        if (found == null && near.family().isConvex()) {
            // The descent before it may have followed its rounding errors out of the range of doubles.
            found = GradedNewton.minimum(
                    near.model()
                            .start(near.data().withAmounts(null, near.data().exposure()), job)
                            .with(near.data()),
                    job);
        }
        return found == null || new WeakLinks(found, job).exist(0) ? null : found;
    }

    /** Conjugate gradients come first. A dense factorisation is slower and surer, and feels weak links between groups. */
    static Solution minimum(Solution start, Job job) {
        return minimum(start, isSmall(start), job);
    }

    private static Solution minimum(Solution start, boolean confirmDensely, Job job) {
        job.progress("fitting");
        Newton newton = new Newton(start.family(), start.objective(job), start.point(), job);
        boolean converged = newton.minimise(Newton.EXACT);
        if (Double.isFinite(newton.value()) && (confirmDensely || (!converged && mayFactorDensely(start)))) {
            if (!converged) {
                job.fallBack(Fallback.DENSE_FACTORISATION);
            }
            converged = newton.minimiseDensely();
        }
        Solution reached = start.movedTo(newton.point(), newton.value());
        if (converged) {
            return reached;
        }
        boolean stiff = start.family().isConvex()
                && GradedBasis.isAffordable(start.design())
                && new WeakLinks(start, job).isStiff();
        Solution found = stiff ? GradedNewton.minimum(start, job) : null;
        if (found == null) {
            throw failure(start.family(), newton.value());
        }
        return found;
    }

    /**
     * Settles on their own scale the labels and links that were too light for the descent. Refuses a minimum that lies at
     * infinity, or in which some cells still hang on entries that the solver could not feel.
     */
    static Solution checked(Solution minimum, Job job) {
        Observations data = minimum.data();
        // A negative value can pull its own mean to 0, and others to infinity, with every label's total still positive.
        if (!minimum.family().hasSigns()
                && IntStream.range(0, data.count())
                        .anyMatch(row -> data.value(row) < 0 && minimum.mean(row) < -COLLAPSED * data.value(row))) {
            throw failure(minimum.family(), 0);
        }
        WeakLinks links = new WeakLinks(minimum, job);
        Solution settled = !minimum.family().isConvex() && links.hasLightLabels()
                ? LightLabels.settled(minimum, SWEEPS, job)
                : minimum;
        if (GradedBasis.isAffordable(minimum.design()) && (settled == null || links.isStiff())) {
            Solution found = graded(settled == null ? minimum : settled, job);
            if (found != null) {
                return found;
            }
        }
        if (settled == null || (links.isOverwhelmed() && !GlobalOptimum.isExact(settled))) {
            throw new LimitException(
                    "the fit did not converge: some values or weights are so much larger than the others that doubles cannot feel both; rescale or leave out the extreme ones, or use the log loss without weights");
        }
        boolean dense = isSmall(minimum) && !data.isComplex();
        if (!links.exist(dense ? WeakLinks.FELT_DENSELY : WeakLinks.FELT_BY_ITERATION)) {
            return settled;
        }
        Solution confirmed =
                !dense && !data.isComplex() && mayFactorDensely(minimum) ? minimum(settled, true, job) : null;
        if (confirmed != null && !new WeakLinks(confirmed, job).exist(WeakLinks.FELT_DENSELY)) {
            return confirmed;
        }
        throw weaklyLinked();
    }

    private static LimitException weaklyLinked() {
        return new LimitException(
                "the fit did not converge: some labels are linked to the rest only by entries whose fit"
                        + " or weight is too near 0 for doubles to feel; more entries would link them, or fit the groups apart");
    }

    private static boolean isSmall(Solution solution) {
        return solution.design().columns() <= SMALL_COLUMNS && solution.data().count() <= SMALL_ROWS;
    }

    private static boolean mayFactorDensely(Solution solution) {
        return DenseCholesky.isAffordable(solution.design().columns());
    }

    /** For a descent that stopped at this loss. */
    public static LimitException failure(Family family, double loss) {
        return new LimitException(
                Double.isFinite(loss)
                        ? "the fit did not converge: " + family.adviceOnFailure()
                        : "the loss leaves the range of doubles at these values; rescale them, or use the log loss");
    }
}
