package io.github.rankone.relax.internal.experiment;

import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.internal.moment.Monomials;
import io.github.rankone.relax.internal.sdp.SdpCost;
import io.github.rankone.relax.internal.sdp.SdpProblem;
import io.github.rankone.relax.internal.sdp.SdpProblem.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The moment relaxation of order 3 for minimising Σ (Aᵢⱼₖ − aᵢbⱼcₖ)² over an n×n×n tensor.
 *
 * <p>Negating two of the three factors changes nothing, so the moments that it would negate can be taken as 0. The
 * moment matrix then falls into four blocks, and the optimum stays the same.
 */
final class LeastSquaresProgram {
    private static final int ORDER = 3;
    private static final int BLOCKS = 4;

    private final int n;
    private final Monomials monomials;
    private final Map<Integer, Integer> unknowns = new HashMap<>();

    private LeastSquaresProgram(int n) {
        this.n = n;
        monomials = new Monomials(3 * n, 2 * ORDER);
        unknowns.put(0, 0);
    }

    static SdpCost cost(int n) {
        double rows = Monomials.count(3 * n, ORDER);
        return new SdpCost(rows, Monomials.count(3 * n, 2 * ORDER) / BLOCKS, rows * rows / 2 / BLOCKS);
    }

    /** Unknown 0 is bounded below by the constant term Σ A², in a last block of its own. */
    static SdpProblem of(Entries entries) {
        return new LeastSquaresProgram(entries.size(0)).build(entries);
    }

    private SdpProblem build(Entries entries) {
        List<int[]> allRows = monomials.upTo(ORDER);
        int[] sizes = new int[BLOCKS + 1];
        List<Term> terms = new ArrayList<>();
        for (int block = 0; block < BLOCKS; block++) {
            int wanted = block;
            List<int[]> rows =
                    allRows.stream().filter(row -> blockOf(row) == wanted).toList();
            sizes[block] = rows.size();
            for (int i = 0; i < rows.size(); i++) {
                for (int j = 0; j <= i; j++) {
                    int unknown = unknown(rows.get(i), rows.get(j));
                    terms.add(
                            unknown == 0
                                    ? new Term(SdpProblem.OBJECTIVE, block, j, i, -1)
                                    : new Term(unknown, block, j, i, 1));
                }
            }
        }
        double[] b = new double[unknowns.size()];
        double constant = 0;
        for (int entry = 0; entry < entries.count(); entry++) {
            int[] index = entries.index(entry);
            int[] product = {1 + index[0], 1 + n + index[1], 1 + 2 * n + index[2]};
            double value = entries.values()[entry];
            b[unknown(product, product)] += 1;
            b[unknown(product, new int[0])] -= 2 * value;
            constant += value * value;
        }
        sizes[BLOCKS] = 1;
        b[0] = 1;
        terms.add(new Term(0, BLOCKS, 0, 0, 1));
        terms.add(new Term(SdpProblem.OBJECTIVE, BLOCKS, 0, 0, constant));
        return new SdpProblem(sizes, b, terms);
    }

    private int unknown(int[] first, int[] second) {
        return unknowns.computeIfAbsent(monomials.number(first, second), moment -> unknowns.size());
    }

    /** A variable of a, b or c counts 1, 2 or 3 under exclusive or, so that a·b·c counts 0 like the constant. */
    private int blockOf(int[] monomial) {
        int block = 0;
        for (int variable : monomial) {
            block ^= 1 + (variable - 1) / n;
        }
        return block;
    }
}
