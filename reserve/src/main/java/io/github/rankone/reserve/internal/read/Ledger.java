package io.github.rankone.reserve.internal.read;

import io.github.rankone.Entry;
import io.github.rankone.PartialTensor;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A table's amounts, added up by group, origin and time. It takes one pass, and room for the cells alone. */
final class Ledger {
    /** The times are those of {@link Times}. */
    record Cell(int origin, int time) {}

    /** What the rows of one cell add up to. */
    static final class Sum {
        double all;
        int rows;

        /** Over the rows with the last date of the period, which is what a running total needs. */
        double closing = Double.NaN;
    }

    final Map<List<Integer>, Map<Cell, Sum>> groups = new LinkedHashMap<>();

    Ledger(Table table, Axes axes, Job job) {
        PartialTensor tensor = table.tensor();
        List<Integer> group = null;
        Map<Cell, Sum> cells = new HashMap<>();
        for (int position = 0; position < tensor.count(); position++) {
            if (position % (1 << 16) == 0) {
                job.checkpoint();
            }
            Entry entry = tensor.entry(position);
            List<Integer> index = entry.index();
            if (entry.imaginary() != 0) {
                throw ReserveCode.BAD_TRIANGLE
                        .of("a triangle's values must be real")
                        .refusal();
            }
            if (group == null || !isOf(group, index, axes.byModes())) {
                group = Arrays.stream(axes.byModes()).mapToObj(index::get).toList();
                cells = groups.computeIfAbsent(group, unseen -> new HashMap<>());
            }
            int time = index.get(axes.timeMode());
            Cell cell = new Cell(
                    axes.origin().times()[index.get(axes.originMode())],
                    axes.time().times()[time]);
            // A sheet of sums by calendar period has zeros before each origin.
            boolean blank = entry.value() == 0
                    && axes.time().dated()
                    && axes.origin().dated()
                    && axes.isBeforeOrigin(cell.time - cell.origin);
            if (cell.origin != Times.NONE && cell.time != Times.NONE && !blank) {
                Sum sum = cells.computeIfAbsent(cell, unseen -> new Sum());
                sum.all += entry.value();
                sum.rows++;
                if (axes.time().closing().get(time)) {
                    sum.closing = entry.value() + (Double.isNaN(sum.closing) ? 0 : sum.closing);
                }
            }
        }
        if (cells().findAny().isEmpty()) {
            throw ReserveCode.BAD_TRIANGLE
                    .of("no value has both an origin and an age")
                    .refusal();
        }
        // A group that only rows without a value name is there all the same.
        for (int label = 0;
                axes.byModes().length == 1
                        && label < table.labels(axes.byModes()[0]).size();
                label++) {
            groups.putIfAbsent(List.of(label), Map.of());
        }
    }

    private static boolean isOf(List<Integer> group, List<Integer> index, int[] modes) {
        for (int at = 0; at < modes.length; at++) {
            if (!group.get(at).equals(index.get(modes[at]))) {
                return false;
            }
        }
        return true;
    }

    Stream<Cell> cells() {
        return groups.values().stream().flatMap(cells -> cells.keySet().stream());
    }

    boolean hasRepeats() {
        return groups.values().stream()
                .flatMap(cells -> cells.values().stream())
                .anyMatch(sum -> sum.rows > 1);
    }
}
