package io.github.rankone.io.internal.table;

import io.github.rankone.internal.model.Observations;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cells that a user lists, with the text of their rows.
 *
 * @param cells an index for each row, which is {@link Mode#ABSENT} in a column that lacks the row's label
 * @param covariates each row's
 * @param headings of the columns of {@code fields}
 * @param fields for each row, what is written before its value
 * @param warning about labels that the modes lack; null if there are none
 */
public record CellList(
        List<int[]> cells,
        List<double[]> covariates,
        List<String> headings,
        List<List<String>> fields,
        @Nullable String warning) {
    public static boolean isKnown(int[] cell) {
        for (int index : cell) {
            if (index == Mode.ABSENT) {
                return false;
            }
        }
        return true;
    }

    /** A table's own rows, with the labels of their groups first and their covariates, which have these names, last. Their indices are in a result's columns. */
    public static CellList ofRows(LabelledTensor table, List<Mode> theirs, List<String> covariateNames) {
        CellSpace space = new CellSpace(table.modes());
        List<Mode> columns = Stream.concat(table.further().by().stream(), space.columns().stream())
                .toList();
        Observations rows = table.observations();
        IntFunction<int[]> cell = row -> IntStream.concat(
                        Arrays.stream(table.further().groups()).mapToInt(column -> column[row]),
                        Arrays.stream(space.cell(rows.entries().index(row))))
                .toArray();
        return new CellList(
                onDemand(rows.count(), row -> {
                    int[] index = cell.apply(row);
                    Arrays.setAll(
                            index, at -> theirs.get(at).indexOf(columns.get(at).label(index[at])));
                    return index;
                }),
                onDemand(rows.count(), rows::covariates),
                Stream.concat(columns.stream().map(Mode::name), covariateNames.stream())
                        .toList(),
                onDemand(rows.count(), row -> {
                    int[] index = cell.apply(row);
                    return Stream.concat(
                                    IntStream.range(0, index.length)
                                            .mapToObj(at -> columns.get(at).label(index[at])),
                                    Arrays.stream(rows.covariates(row)).mapToObj(NumberText::exact))
                            .toList();
                }),
                null);
    }

    static <T> List<T> onDemand(int size, IntFunction<T> item) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return item.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
