package io.github.rankone.io.internal.read.column;

import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Gather;
import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.table.LineMap;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Changes to a table once it is read, whatever its format: labels to ignore, and running totals to take apart. */
final class Adjustments {
    private Adjustments() {}

    static LabelledTensor apply(LabelledTensor table, ReadSettings options) {
        LabelledTensor kept = options.ignored().isEmpty() ? table : without(table, options.ignored());
        return options.cumulative() ? increments(kept) : kept;
    }

    private static LabelledTensor without(LabelledTensor table, List<String> ignored) {
        for (String label : ignored) {
            if (table.modes().stream().allMatch(mode -> mode.indexOf(label) == Mode.ABSENT)) {
                throw new InputException("--ignore: there is no label " + Messages.quote(label));
            }
        }
        Entries entries = table.entries();
        int[][] dropped = table.modes().stream()
                .map(mode -> ignored.stream()
                        .mapToInt(mode::indexOf)
                        .filter(index -> index != Mode.ABSENT)
                        .distinct()
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        int[] rows = IntStream.range(0, entries.count())
                .filter(row -> IntStream.range(0, dropped.length)
                        .allMatch(mode -> Arrays.binarySearch(dropped[mode], entries.indices(mode)[row]) < 0))
                .toArray();
        if (rows.length == 0) {
            throw new InputException("--ignore leaves no entries");
        }
        List<Mode> modes = new ArrayList<>();
        int[][] indices = new int[dropped.length][];
        for (int mode = 0; mode < dropped.length; mode++) {
            int[] gone = dropped[mode];
            modes.add(without(table.modes().get(mode), gone));
            // The index is not among the dropped ones, so the search returns −1 less the number of those before it.
            indices[mode] = Arrays.stream(Gather.of(entries.indices(mode), rows))
                    .map(index -> index + 1 + Arrays.binarySearch(gone, index))
                    .toArray();
        }
        LineMap lines = new LineMap();
        Arrays.stream(rows).map(table::line).forEach(lines::add);
        List<String> quoted = ignored.stream().map(Messages::quote).toList();
        return new LabelledTensor(
                new Entries(
                        modes.stream().mapToInt(Mode::size).toArray(),
                        entries.symmetric(),
                        rows.length,
                        indices,
                        Gather.of(entries.values(), rows),
                        select(entries.imaginary(), rows)),
                modes,
                lines,
                table.valueName(),
                select(table.weights(), rows),
                select(table.exposure(), rows),
                table.decimals(),
                table.description() + ", less " + String.join(" and ", quoted),
                table.notes(),
                table.warnings().stream()
                        .filter(warning -> quoted.stream().noneMatch(warning::contains))
                        .toList());
    }

    private static Mode without(Mode mode, int[] dropped) {
        if (dropped.length == 0) {
            return mode;
        }
        Job.requireHeap(16.0 * mode.size(), "listing the labels that are left");
        IntStream kept = IntStream.range(0, mode.size()).filter(index -> Arrays.binarySearch(dropped, index) < 0);
        return mode.isNumbered()
                ? Mode.identifiers(mode.name(), kept.mapToLong(mode::number).toArray())
                : Mode.labelled(mode.name(), kept.mapToObj(mode::label).toList());
    }

    private static double @Nullable [] select(double @Nullable [] numbers, int[] rows) {
        return numbers == null ? null : Gather.of(numbers, rows);
    }

    /** Each value less the one at the label before it in the last mode. */
    private static LabelledTensor increments(LabelledTensor table) {
        Entries entries = table.entries();
        if (entries.symmetric() || entries.imaginary() != null) {
            throw new InputException("--cumulative needs a real table that is not symmetric");
        }
        Map<List<Integer>, Double> totals = new HashMap<>();
        for (int row = 0; row < entries.count(); row++) {
            if (totals.put(entries.entry(row).index(), entries.values()[row]) != null) {
                throw new InputException(table.line(row), "with --cumulative, a cell can be given only once");
            }
        }
        int last = entries.order() - 1;
        double[] increments = Arrays.copyOf(entries.values(), entries.count());
        for (int row = 0; row < increments.length; row++) {
            List<Integer> before = new ArrayList<>(entries.entry(row).index());
            int index = before.set(last, before.get(last) - 1);
            Double earlier = index == 0 ? Double.valueOf(0) : totals.get(before);
            if (earlier == null) {
                throw new InputException(
                        table.line(row),
                        "with --cumulative, the value under "
                                + Messages.quote(table.modes().get(last).label(index))
                                + " needs the one before it");
            }
            // In decimals, so that amounts in cents give an increment in cents.
            increments[row] = BigDecimal.valueOf(increments[row])
                    .subtract(BigDecimal.valueOf(earlier))
                    .doubleValue();
            if (Double.isInfinite(increments[row])) {
                throw new InputException(
                        table.line(row), "with --cumulative, the increment is beyond the range of doubles");
            }
        }
        return new LabelledTensor(
                entries.withValues(increments),
                table.modes(),
                table.lines(),
                table.valueName(),
                table.weights(),
                table.exposure(),
                table.decimals(),
                table.description() + ", as increments along "
                        + table.modes().get(last).name(),
                table.notes(),
                table.warnings());
    }
}
