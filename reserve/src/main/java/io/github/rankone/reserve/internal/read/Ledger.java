package io.github.rankone.reserve.internal.read;

import io.github.rankone.Entry;
import io.github.rankone.PartialTensor;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.Table;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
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

        /** The number of those rows, and of those among them that are not 0. */
        int closingRows;

        int closingAmounts;

        /** See {@link Parts#sumsOf}. */
        final double[][] parts;

        Sum(double[][] parts) {
            this.parts = parts;
        }
    }

    final Map<List<Integer>, Map<Cell, Sum>> groups = new LinkedHashMap<>();

    final Parts parts;

    /** The rows that come after the valuation date, and their sum. */
    final Sum later = new Sum(new double[0][]);

    /**
     * Adds up the entries.
     *
     * @param lateTimes the labels of the time that come after the valuation date
     * @param skipped for some modes, labels whose rows are left out
     */
    Ledger(Table table, Axes axes, BitSet lateTimes, Map<Integer, BitSet> skipped, Job job) {
        parts = new Parts(table, axes);
        Function<Cell, Sum> newSum = cell -> new Sum(parts.sumsOf(cell));
        BitSet closing = new BitSet();
        SortedMap<Integer, Integer> closingDays = axes.time().closingDays();
        axes.time()
                .periods()
                .filter(label -> closingDays.getOrDefault(axes.time().times()[label], Times.NONE)
                        == axes.time().lastDays()[label])
                .forEach(closing::set);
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
            if (!skipped.isEmpty()
                    && skipped.entrySet().stream()
                            .anyMatch(mode -> mode.getValue().get(index.get(mode.getKey())))) {
                continue;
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
            if (lateTimes.get(time) && cell.origin != Times.NONE) {
                later.all += entry.value();
                later.rows++;
            } else if (cell.origin != Times.NONE && cell.time != Times.NONE && !blank) {
                Sum sum = cells.computeIfAbsent(cell, newSum);
                parts.add(sum.parts, index, entry.value());
                sum.all += entry.value();
                sum.rows++;
                if (closing.get(time)) {
                    sum.closingRows++;
                    sum.closingAmounts += entry.value() == 0 ? 0 : 1;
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
            if (!skipped.getOrDefault(axes.byModes()[0], new BitSet()).get(label)) {
                groups.putIfAbsent(List.of(label), new HashMap<>());
            }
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

    /** Counts these cells as later than the valuation date. */
    void leaveOut(Predicate<Cell> late) {
        for (Map<Cell, Sum> cells : groups.values()) {
            cells.forEach((cell, sum) -> {
                later.all += late.test(cell) ? sum.all : 0;
                later.rows += late.test(cell) ? sum.rows : 0;
            });
            cells.keySet().removeIf(late);
        }
        if (cells().findAny().isEmpty()) {
            throw ReserveCode.BAD_TRIANGLE.of("every value comes after --as-of").refusal();
        }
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
