package io.github.rankone.relax.internal.moment;

import io.github.rankone.internal.job.Job;
import io.github.rankone.relax.internal.sdp.SdpProblem;
import io.github.rankone.relax.internal.sdp.SdpProblem.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * The relaxation as the paper states it: an unknown for every moment, and every localising equation as two
 * inequalities. It is what other solvers are given.
 */
public final class UnreducedProgram {
    private final Monomials monomials;
    private final List<Term> terms = new ArrayList<>();
    private int inequalities;

    private UnreducedProgram(Monomials monomials) {
        this.monomials = monomials;
    }

    /** Unknown 0 stands for the objective's constant term, as in {@link MomentProgram}. */
    public static SdpProblem of(BinomialSystem system, int order, Objective objective) {
        double terms = Math.pow(Monomials.count(system.variables(), order), 2) / 2;
        for (Binomial equation : system.equations()) {
            terms += 4 * Monomials.count(system.variables(), 2 * order - equation.degree());
        }
        Job.requireHeap(50 * terms, "writing the moment relaxation");
        Monomials monomials = new Monomials(system.variables(), 2 * order);
        UnreducedProgram program = new UnreducedProgram(monomials);
        List<int[]> rows = monomials.upTo(order);
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j <= i; j++) {
                program.add(monomials.number(rows.get(i), rows.get(j)), 0, j, i, 1);
            }
        }
        for (Binomial equation : system.equations()) {
            for (int[] multiplier : monomials.upTo(2 * order - equation.degree())) {
                program.addInequality(equation, multiplier, 1);
                program.addInequality(equation, multiplier, -1);
            }
        }
        double[] b = new double[monomials.count()];
        for (int i = 0; i <= system.variables(); i++) {
            for (int j = 0; j <= system.variables(); j++) {
                b[monomials.number(MomentProgram.linear(i), MomentProgram.linear(j))] += objective.coefficient(i, j);
            }
        }
        int last = program.inequalities;
        program.terms.add(new Term(SdpProblem.OBJECTIVE, 1, last, last, b[0]));
        program.terms.add(new Term(0, 1, last, last, 1));
        b[0] = 1;
        return new SdpProblem(new int[] {rows.size(), -(last + 1)}, b, program.terms);
    }

    private void addInequality(Binomial equation, int[] multiplier, int sign) {
        int left = monomials.number(equation.left(), multiplier);
        int right = monomials.number(equation.right(), multiplier);
        int place = inequalities++;
        if (left == right) {
            add(left, 1, place, place, sign * (1 - equation.ratio()));
        } else {
            add(left, 1, place, place, sign);
            add(right, 1, place, place, -sign * equation.ratio());
        }
    }

    private void add(int moment, int block, int row, int column, double value) {
        if (value != 0) {
            terms.add(
                    moment == 0
                            ? new Term(SdpProblem.OBJECTIVE, block, row, column, -value)
                            : new Term(moment, block, row, column, value));
        }
    }
}
