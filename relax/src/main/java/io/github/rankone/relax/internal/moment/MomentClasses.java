package io.github.rankone.relax.internal.moment;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.minors.RatioClasses;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The constraints of one order of the hierarchy, solved ahead of the semidefinite program.
 *
 * <p>Each constraint ties two moments, so the moments fall into classes with one unknown each. A row of the moment
 * matrix M that M ⪰ 0 forces to be zero, or a multiple of another, is then dropped, which ties further moments. This
 * shrinks the program without changing it, and restores the interior that the solver needs.
 */
public final class MomentClasses {
    private static final int CONSTANT = 0;

    private final Monomials monomials;
    private final RatioClasses classes;
    private final List<int[]> rows;
    private final Job job;

    public MomentClasses(BinomialSystem system, int order, Job job) {
        this.job = job;
        monomials = new Monomials(system.variables(), 2 * order);
        classes = new RatioClasses(monomials.count());
        rows = monomials.upTo(order);
        Map<Integer, List<int[]>> multipliers = new HashMap<>();
        for (Binomial equation : system.equations()) {
            tie(equation, multipliers.computeIfAbsent(2 * order - equation.degree(), monomials::upTo));
        }
        boolean changed = true;
        while (changed && !isInfeasible()) {
            changed = dropRows();
        }
    }

    /** Whether the constraints force the moment of 1 to be 0. */
    public boolean isInfeasible() {
        return classes.isZero(CONSTANT);
    }

    /** The monomials of the rows that remain. */
    List<int[]> rows() {
        return rows;
    }

    int count() {
        return monomials.count();
    }

    /** The class of the moment of a product, as the number of one of its monomials; 0 if the moment is known. */
    int classOf(int[] first, int[] second) {
        int root = classes.root(monomials.number(first, second));
        return classes.isZero(root) || root == classes.root(CONSTANT) ? CONSTANT : root;
    }

    /** The moment of a product if it is known, and otherwise its multiple of its class's unknown. */
    double coefficient(int[] first, int[] second) {
        int number = monomials.number(first, second);
        if (classes.isZero(number)) {
            return 0;
        }
        return classes.weight(number) / (classes.root(number) == classes.root(CONSTANT) ? classes.weight(CONSTANT) : 1);
    }

    private void tie(Binomial equation, List<int[]> multipliers) {
        job.checkpoint();
        for (int[] multiplier : multipliers) {
            int left = monomials.number(equation.left(), multiplier);
            if (equation.ratio() == 0) {
                classes.setZero(left);
            } else {
                classes.relate(
                        left, equation.ratio(), monomials.number(equation.right(), multiplier), equation.slack());
            }
        }
    }

    private boolean dropRows() {
        int before = rows.size();
        int[] squares = new int[before];
        int at = 0;
        while (at < rows.size()) {
            job.checkpoint();
            squares[at] = monomials.number(rows.get(at), rows.get(at));
            Binomial dependence = dependence(at, squares);
            if (dependence == null) {
                at++;
            } else {
                tie(dependence, rows);
                rows.remove(at);
            }
        }
        return rows.size() < before;
    }

    /** What the 2×2 principal minors with the earlier rows force on a row; null if nothing. */
    private @Nullable Binomial dependence(int at, int[] squares) {
        int[] row = rows.get(at);
        int square = squares[at];
        if (classes.isZero(square)) {
            return Binomial.vanishing(row);
        }
        int root = classes.root(square);
        for (int earlier = 0; earlier < at; earlier++) {
            int other = squares[earlier];
            if (classes.root(other) != root) {
                continue;
            }
            if (classes.weight(square) * classes.weight(other) < 0) {
                return Binomial.vanishing(row);
            }
            int mixed = monomials.number(row, rows.get(earlier));
            if (classes.root(mixed) == root) {
                double ratio = classes.weight(mixed) / classes.weight(other);
                double ratioSlack = classes.slack(mixed) + classes.slack(other);
                double quotient = ratio * classes.weight(mixed) / classes.weight(square);
                if (RatioClasses.isOne(quotient, ratioSlack + classes.slack(mixed) + classes.slack(square) + 1e-14)) {
                    return new Binomial(row, ratio, rows.get(earlier), ratioSlack);
                }
                if (quotient > 1) {
                    return Binomial.vanishing(row);
                }
            }
        }
        return null;
    }
}
