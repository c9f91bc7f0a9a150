package io.github.rankone.internal.fit;

import io.github.rankone.LimitException;
import io.github.rankone.internal.family.Family;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.linear.DenseCholesky;
import io.github.rankone.internal.model.Observations;
import java.util.stream.IntStream;

/** Runs Newton's method to a minimum that can be trusted, or throws {@link LimitException}. */
public final class Descent {
    /** Within these sizes a dense factorisation costs little, so it confirms every minimum. */
    private static final int SMALL_COLUMNS = 600;

    private static final int SMALL_ROWS = 100_000;

    /** The mean of a negative value that is below this share of its size has been pulled to 0. */
    private static final double COLLAPSED = 1e-7;

    private Descent() {}

    static Solution from(Solution start, Job job) {
        if (start.data().isComplex()) {
            return ComplexFit.best(start, job);
        }
        return checked(minimum(start.family().isConvex() ? start : Restarts.best(start, job), job), job);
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
            converged = newton.minimiseDensely();
        }
        if (!converged) {
            throw failure(start.family(), newton.value());
        }
        return start.movedTo(newton.point(), newton.value());
    }

    /** Refuses a minimum that lies at infinity, or in which some cells hang on entries that the solver could not feel. */
    static Solution checked(Solution minimum, Job job) {
        Observations data = minimum.data();
        // A negative value can pull its own mean to 0, and others to infinity, with every label's total still positive.
        if (!minimum.family().hasSigns()
                && IntStream.range(0, data.count())
                        .anyMatch(row -> data.value(row) < 0 && minimum.mean(row) < -COLLAPSED * data.value(row))) {
            throw failure(minimum.family(), 0);
        }
        if (!WeakLinks.exist(minimum, isSmall(minimum) ? WeakLinks.FELT_DENSELY : WeakLinks.FELT_BY_ITERATION, job)) {
            return minimum;
        }
        Solution confirmed = !isSmall(minimum) && mayFactorDensely(minimum) ? minimum(minimum, true, job) : null;
        if (confirmed != null && !WeakLinks.exist(confirmed, WeakLinks.FELT_DENSELY, job)) {
            return confirmed;
        }
        throw weaklyLinked();
    }

    static LimitException weaklyLinked() {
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
