package io.github.rankone.io.internal.read.meaning;

import io.github.rankone.internal.model.LongIds;
import io.github.rankone.io.internal.read.column.Frame;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Mode;
import java.util.Arrays;
import java.util.List;

/** Makes one mode of several columns. Its labels are the combinations in use, in the order of the columns' labels. */
final class Combinations {
    private Combinations() {}

    static Frame.LabelColumn of(Frame frame, int[] columns) {
        if (columns.length == 1) {
            return frame.labels().get(columns[0]);
        }
        int[] ranks = new int[frame.rows()];
        int count = 1;
        for (int column : columns) {
            count = refine(ranks, frame.indices(column));
        }
        List<Mode> parts = Arrays.stream(columns).mapToObj(frame::mode).toList();
        String[] labels = new String[count];
        for (int row = 0; row < ranks.length; row++) {
            if (labels[ranks[row]] == null) {
                int example = row;
                labels[ranks[row]] = CellSpace.join(Arrays.stream(columns)
                        .mapToObj(column -> frame.mode(column).label(frame.indices(column)[example]))
                        .toList());
            }
        }
        return new Frame.LabelColumn(Mode.combined(parts, Arrays.asList(labels)), ranks);
    }

    /** Replaces each rank by that of its pair with the row's index, and returns the number of pairs. */
    private static int refine(int[] ranks, int[] indices) {
        LongIds pairs = new LongIds();
        Arrays.setAll(ranks, row -> pairs.id((long) ranks[row] << 32 | indices[row]));
        long[] sorted = pairs.keys();
        Arrays.sort(sorted);
        int[] rankOfId = new int[sorted.length];
        Arrays.setAll(rankOfId, id -> Arrays.binarySearch(sorted, pairs.key(id)));
        Arrays.setAll(ranks, row -> rankOfId[ranks[row]]);
        return sorted.length;
    }
}
