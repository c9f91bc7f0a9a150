package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.internal.table.LineMap;
import io.github.rankone.io.internal.table.Mode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What every format yields: named, typed columns of one length. The arrays may be longer than the rows.
 *
 * @param kind the format and layout, in a few words
 * @param numbers the columns that {@link Roles} asked for, in its order; or one without a name, if the format has no
 *     columns to choose from
 */
public record Frame(String kind, int rows, List<LabelColumn> labels, List<NumberColumn> numbers, LineMap lines) {
    /** Each row's label, as its index in a mode. */
    public record LabelColumn(Mode mode, int[] indices) {}

    /** Each row's number. The imaginary parts are null if all are 0. */
    public record NumberColumn(@Nullable String name, double[] real, double @Nullable [] imaginary) {}
}
