package io.github.rankone.relax.internal.method;

import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.relax.internal.model.Finding;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A tensor's modes reordered so that two chosen ones come first. */
final class Grouping {
    private final Entries entries;
    private final int[] modes;

    Grouping(Entries entries, int first, int second) {
        this.entries = entries;
        IntStream others = IntStream.range(0, entries.order()).filter(mode -> mode != first && mode != second);
        modes = IntStream.concat(IntStream.of(first, second), others).toArray();
    }

    Entries permuted() {
        int[] shape = Arrays.stream(modes).map(entries::size).toArray();
        int[][] indices = Arrays.stream(modes).mapToObj(entries::indices).toArray(int[][]::new);
        return new Entries(shape, false, entries.count(), indices, entries.values(), null);
    }

    /** A finding on the permuted tensor, as one on the original. */
    Finding restore(Finding finding) {
        Columns columns = Columns.dense(entries.shape(), false);
        double[] point = new double[finding.point().length];
        int next = 0;
        for (int at = 0; at < modes.length && finding.isFound(); at++) {
            System.arraycopy(finding.point(), next, point, columns.offset(modes[at]), entries.size(modes[at]));
            next += entries.size(modes[at]);
        }
        String reason = finding.reason() + ", with modes " + (modes[0] + 1) + " and " + (modes[1] + 1) + " first";
        return new Finding(finding.status(), point, finding.unique(), reason, finding.relaxation());
    }
}
