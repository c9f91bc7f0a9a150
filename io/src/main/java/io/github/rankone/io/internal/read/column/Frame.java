package io.github.rankone.io.internal.read.column;

import io.github.rankone.internal.model.Gather;
import io.github.rankone.internal.model.LongIds;
import io.github.rankone.io.internal.table.LineMap;
import io.github.rankone.io.internal.table.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every format yields: named, typed columns of one length. The arrays may be longer than the rows.
 *
 * @param kind the format and layout, in a few words
 * @param numbers the columns that {@link Roles} asked for, in its order; or one without a name, if the format has no
 *     columns to choose from
 */
public record Frame(
        String kind, int rows, List<LabelColumn> labels, List<NumberColumn> numbers, LineMap lines, Terms terms) {
    /** Each row's label, as its index in a mode. */
    public record LabelColumn(Mode mode, int[] indices) {}

    /** Each row's number. The imaginary parts are null if all are 0. */
    public record NumberColumn(@Nullable String name, double[] real, double @Nullable [] imaginary) {}

    /** The number of columns that make up the modes. Those that only tell groups or clusters apart follow them. */
    public int order() {
        return terms.columns();
    }

    public Mode mode(int mode) {
        return labels.get(mode).mode();
    }

    public int[] indices(int mode) {
        return labels.get(mode).indices();
    }

    /** The real parts of the values. */
    public double[] values() {
        return numbers.get(0).real();
    }

    /** These rows, in this order. */
    public Frame select(int[] kept) {
        LineMap keptLines = new LineMap();
        Arrays.stream(kept).map(lines::line).forEach(keptLines::add);
        return new Frame(
                kind,
                kept.length,
                labels.stream()
                        .map(column -> new LabelColumn(column.mode, Gather.of(column.indices, kept)))
                        .toList(),
                numbers.stream()
                        .map(column -> new NumberColumn(
                                column.name,
                                Gather.of(column.real, kept),
                                column.imaginary == null ? null : Gather.of(column.imaginary, kept)))
                        .toList(),
                keptLines,
                terms);
    }

    /** With one mode replaced, and each of its indices by its image. */
    public Frame relabelled(int mode, Mode replacement, IntUnaryOperator image) {
        List<LabelColumn> changed = new ArrayList<>(labels);
        changed.set(
                mode,
                new LabelColumn(
                        replacement,
                        Arrays.stream(indices(mode), 0, rows).map(image).toArray()));
        return new Frame(kind, rows, changed, numbers, lines, terms);
    }

    public Frame withNumbers(List<NumberColumn> others) {
        return new Frame(kind, rows, labels, others, lines, terms);
    }

    public Frame with(Terms others) {
        return new Frame(kind, rows, labels, numbers, lines, others);
    }

    /** For each of the first rows, a number that it shares with the rows that have its labels in the chosen modes, and its group of --by. They count from 0 as they first come. */
    public int[] groups(IntPredicate chosen, int count) {
        return LongIds.ofRows(
                IntStream.concat(IntStream.range(0, order()).filter(chosen), Arrays.stream(terms.by()))
                        .mapToObj(this::indices)
                        .toList(),
                count);
    }

    /** The first row that is in the group of an earlier one, or −1. */
    public static int firstRepeat(int[] groups) {
        int row = 0;
        while (row < groups.length && groups[row] == row) {
            row++;
        }
        return row < groups.length ? row : -1;
    }
}
