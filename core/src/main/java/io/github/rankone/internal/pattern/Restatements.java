package io.github.rankone.internal.pattern;

import io.github.rankone.Structure;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.internal.model.Product;
import java.util.stream.DoubleStream;

/** Entries of a linked matrix that are no observations: the mirror of another entry, or a 1 on the diagonal of ratios. */
public final class Restatements {
    private Restatements() {}

    public static int count(Entries entries) {
        if (!entries.structure().isLinked() || entries.order() > 2) {
            return 0;
        }
        boolean ratios = entries.structure() == Structure.RECIPROCAL;
        int[] from = entries.indices(0);
        int[] to = entries.indices(1);
        LongIds pairs = new LongIds();
        int[] latest = new int[entries.count()];
        int count = 0;
        for (int row = 0; row < latest.length; row++) {
            int known = pairs.size();
            int pair = pairs.id((long) Math.min(from[row], to[row]) << 32 | Math.max(from[row], to[row]));
            int other = latest[pair];
            boolean restates = from[row] == to[row]
                    ? ratios && entries.values()[row] == 1 && entries.imaginary(row) == 0
                    : pair < known
                            && from[other] == to[row]
                            && (ratios
                                    ? isInverse(entries, row, other) || isInverse(entries, other, row)
                                    : entries.values()[row] == entries.values()[other]
                                            && entries.imaginary(row) == -entries.imaginary(other));
            count += restates ? 1 : 0;
            latest[pair] = row;
        }
        return count;
    }

    /** Exactly, or rounded to a few decimals, as 0.333 is of 3. */
    private static boolean isInverse(Entries entries, int row, int other) {
        Product inverse = Product.of(1, 0).over(entries.values()[other], entries.imaginary(other));
        double value = entries.values()[row];
        return inverse.relativeError(value, entries.imaginary(row)) < 1e-9
                || (entries.imaginary() == null
                        && DoubleStream.of(1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8)
                                .anyMatch(unit -> Math.rint(inverse.real() * unit) / unit == value));
    }
}
