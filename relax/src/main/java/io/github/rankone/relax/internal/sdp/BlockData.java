package io.github.rankone.relax.internal.sdp;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.relax.internal.sdp.SdpProblem.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One block of C and of every Aᵢ. The k-th constraint that touches the block is {@code constraints[k]}, and its part is
 * Σ values[e]·(eᵣeₛᵀ + eₛeᵣᵀ) for e from {@code starts[k]} up to {@code starts[k + 1]}, with r = rows[e] and s =
 * columns[e].
 */
record BlockData(
        int size, double[] objective, int[] constraints, int[] starts, int[] rows, int[] columns, double[] values) {
    /** The blocks of a problem, with each diagonal block cut into blocks of size 1. */
    static List<BlockData> split(SdpProblem problem) {
        int[] sizes = problem.blockSizes();
        int[] firstPiece = new int[sizes.length];
        List<List<Term>> pieces = new ArrayList<>();
        IntList pieceSizes = new IntList();
        for (int block = 0; block < sizes.length; block++) {
            firstPiece[block] = pieces.size();
            for (int piece = 0; piece < Math.max(1, -sizes[block]); piece++) {
                pieces.add(new ArrayList<>());
                pieceSizes.add(Math.max(1, sizes[block]));
            }
        }
        for (Term term : problem.terms()) {
            if (sizes[term.block()] > 0) {
                pieces.get(firstPiece[term.block()]).add(term);
            } else {
                pieces.get(firstPiece[term.block()] + term.row()).add(new Term(term.matrix(), 0, 0, 0, term.value()));
            }
        }
        return IntStream.range(0, pieces.size())
                .mapToObj(piece -> of(pieceSizes.get(piece), pieces.get(piece)))
                .toList();
    }

    private static BlockData of(int size, List<Term> terms) {
        terms.sort(Comparator.comparingInt(Term::matrix));
        double[] objective = new double[size * size];
        IntList constraints = new IntList();
        IntList starts = new IntList();
        IntList rows = new IntList();
        IntList columns = new IntList();
        double[] values = new double[terms.size()];
        for (Term term : terms) {
            double value = term.row() == term.column() ? term.value() / 2 : term.value();
            if (term.matrix() == SdpProblem.OBJECTIVE) {
                objective[term.row() + term.column() * size] += value;
                objective[term.column() + term.row() * size] += value;
                continue;
            }
            if (constraints.isEmpty() || constraints.get(constraints.size() - 1) != term.matrix()) {
                constraints.add(term.matrix());
                starts.add(rows.size());
            }
            values[rows.size()] = value;
            rows.add(term.row());
            columns.add(term.column());
        }
        starts.add(rows.size());
        return new BlockData(
                size, objective, constraints.toArray(), starts.toArray(), rows.toArray(), columns.toArray(), values);
    }

    /** Adds ⟨Aᵢ, M⟩ to sums[i]. M need not be symmetric. */
    void apply(double[] matrix, double[] sums) {
        for (int k = 0; k < constraints.length; k++) {
            double sum = 0;
            for (int e = starts[k]; e < starts[k + 1]; e++) {
                sum += values[e] * (matrix[rows[e] + columns[e] * size] + matrix[columns[e] + rows[e] * size]);
            }
            sums[constraints[k]] += sum;
        }
    }

    /** Adds Σ yᵢ·Aᵢ to M. */
    void addAdjoint(double[] y, double[] matrix) {
        for (int k = 0; k < constraints.length; k++) {
            double weight = y[constraints[k]];
            for (int e = starts[k]; e < starts[k + 1]; e++) {
                matrix[rows[e] + columns[e] * size] += weight * values[e];
                matrix[columns[e] + rows[e] * size] += weight * values[e];
            }
        }
    }

    /** The Frobenius norm of the k-th constraint's part. */
    double norm(int k) {
        double sum = 0;
        for (int e = starts[k]; e < starts[k + 1]; e++) {
            sum += values[e] * values[e] * (rows[e] == columns[e] ? 4 : 2);
        }
        return Math.sqrt(sum);
    }
}
