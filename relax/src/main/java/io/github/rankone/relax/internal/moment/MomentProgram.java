package io.github.rankone.relax.internal.moment;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.sdp.SdpCost;
import io.github.rankone.relax.internal.sdp.SdpProblem;
import io.github.rankone.relax.internal.sdp.SdpProblem.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * The reduced relaxation in the solver's dual form: minimise ⟨f, y⟩ subject to M[y] ⪰ 0, with one unknown for each class
 * of moments. Unknown 0 is bounded below by the objective's constant term, for which the solver has no place.
 */
public final class MomentProgram {

    private final MomentClasses classes;
    private final int variables;
    private final int[] unknownOfClass;
    private int unknowns = 1;

    public MomentProgram(MomentClasses classes, int variables, Job job) {
        this.classes = classes;
        this.variables = variables;
        unknownOfClass = new int[classes.count()];
        List<int[]> rows = classes.rows();
        for (int i = 0; i < rows.size(); i++) {
            job.checkpoint();
            for (int j = 0; j <= i; j++) {
                int each = classes.classOf(rows.get(i), rows.get(j));
                if (each != 0 && unknownOfClass[each] == 0) {
                    unknownOfClass[each] = unknowns++;
                }
            }
        }
    }

    SdpCost cost() {
        double rows = classes.rows().size();
        return new SdpCost(rows, unknowns, rows * (rows + 1) / 2);
    }

    public SdpProblem problem(Objective objective) {
        List<int[]> rows = classes.rows();
        List<Term> terms = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j <= i; j++) {
                int unknown = unknown(rows.get(i), rows.get(j));
                double coefficient = classes.coefficient(rows.get(i), rows.get(j));
                if (coefficient != 0) {
                    terms.add(
                            unknown == 0
                                    ? new Term(SdpProblem.OBJECTIVE, 0, j, i, -coefficient)
                                    : new Term(unknown, 0, j, i, coefficient));
                }
            }
        }
        double[] b = new double[unknowns];
        for (int i = 0; i <= variables; i++) {
            for (int j = 0; j <= variables; j++) {
                b[unknown(linear(i), linear(j))] +=
                        objective.coefficient(i, j) * classes.coefficient(linear(i), linear(j));
            }
        }
        terms.add(new Term(SdpProblem.OBJECTIVE, 1, 0, 0, b[0]));
        terms.add(new Term(0, 1, 0, 0, 1));
        b[0] = 1;
        return new SdpProblem(new int[] {rows.size(), 1}, b, terms);
    }

    /** The moment matrix of order 1, whose rows are 1 and the variables. */
    double[] firstOrderMatrix(double[] y) {
        int size = variables + 1;
        double[] matrix = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                int unknown = unknown(linear(i), linear(j));
                matrix[i + j * size] = classes.coefficient(linear(i), linear(j)) * (unknown == 0 ? 1 : y[unknown]);
            }
        }
        return matrix;
    }

    private int unknown(int[] first, int[] second) {
        return unknownOfClass[classes.classOf(first, second)];
    }

    /** A variable as a monomial; variable 0 is the constant. */
    static int[] linear(int variable) {
        return variable == 0 ? new int[0] : new int[] {variable};
    }
}
