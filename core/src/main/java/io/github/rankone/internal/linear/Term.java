package io.github.rankone.internal.linear;

import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One term of a model: a block of columns of M, of which each row has exactly one. It is a mode, or the scale of a
 * symmetric tensor, whose modes share one block.
 *
 * @param levels each row's column within the block; the array may be longer than the rows
 * @param offset the block's first column
 * @param sign its coefficient: −1 for the second of two linked modes, whose factor divides, and otherwise 1
 */
public record Term(int[] levels, int offset, int sign) {
    public Term(int[] levels, int offset) {
        this(levels, offset, 1);
    }

    /** A term for each mode, sharing the entries' arrays, and then one for the scale if the tensor is symmetric. */
    public static List<Term> of(Entries entries, Columns columns, IntUnaryOperator signs) {
        List<Term> terms = new ArrayList<>();
        for (int mode = 0; mode < entries.order(); mode++) {
            terms.add(new Term(columns.places(entries, mode), columns.offset(mode), signs.applyAsInt(mode)));
        }
        if (columns.symmetric()) {
            terms.add(new Term(new int[entries.count()], columns.scaleColumn()));
        }
        return terms;
    }

    public int column(int row) {
        return offset + levels[row];
    }

    /** block[i] += this term's part of (M x)[from + i]. */
    void addTo(double[] block, int from, int count, double[] x) {
        double coefficient = sign;
        for (int i = 0; i < count; i++) {
            block[i] += coefficient * x[offset + levels[from + i]];
        }
    }

    /** sums += this term's part of Mᵀ block, where the block holds the rows from {@code from} on. */
    void scatter(double[] block, int from, int count, double[] sums) {
        double coefficient = sign;
        for (int i = 0; i < count; i++) {
            sums[offset + levels[from + i]] += coefficient * block[i];
        }
    }
}
