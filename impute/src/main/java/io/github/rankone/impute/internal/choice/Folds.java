package io.github.rankone.impute.internal.choice;

import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Entries;
import org.jspecify.annotations.Nullable;

/**
 * Deals the entries into folds, by their cells and not by their order, so that the repeats of a cell stay together. To stand
 * for the cells in {@link Gaps}, whole stretches of a gap's usual length are dealt.
 */
final class Folds {

    static final int COUNT = 10;

    /** Stretches are cut short until each fold can expect about so many. */
    private static final int STRETCHES = 3;

    private Folds() {}

    /** Each entry's fold. Without gaps, single cells are dealt. */
    static byte[] of(Entries entries, Gaps.@Nullable Found found, long seed) {
        byte[] folds = new byte[entries.count()];
        int length = found == null ? 1 : length(entries, found);
        for (int position = 0; position < folds.length; position++) {
            int[] index = entries.index(position);
            long key = CellSet.hash(index);
            if (found != null) {
                Gaps gaps = found.gaps();
                long fibre = Gaps.fibre(index, gaps.mode());
                boolean whole = length > gaps.places()[gaps.places().length - 1] - 1;
                key = fibre + (whole ? 0 : (gaps.places()[index[gaps.mode()]] + Math.floorMod(fibre, length)) / length);
            }
            folds[position] = (byte) Math.floorMod(CellSet.mix(CellSet.mix(seed) + key), COUNT);
        }
        return folds;
    }

    /** In a matrix a whole fibre is a whole label, of which nothing could be predicted. */
    private static int length(Entries entries, Gaps.Found found) {
        int size = entries.size(found.gaps().mode());
        long affordable = (long) found.gaps().fibres().size() * size / (COUNT * STRETCHES);
        return (int) Math.max(
                1, Math.min(affordable, Math.min(found.length(), entries.order() == 2 ? size / 2 : size)));
    }
}
