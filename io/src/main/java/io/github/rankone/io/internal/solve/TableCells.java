package io.github.rankone.io.internal.solve;

import io.github.rankone.internal.model.Cells;
import io.github.rankone.io.internal.result.IndexedCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.CellSource;
import io.github.rankone.io.internal.write.CellValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cell table of a result: a column for each of its groups' and its modes' columns. Not thread-safe. */
public final class TableCells implements CellSource {
    private final TableResult whole;
    private final List<Mode> columns;
    private final int by;
    private final boolean knowsObserved;
    private final Map<List<String>, Part> parts = new LinkedHashMap<>();

    /** A result with cells, for one group or for all rows. */
    private static final class Part {
        final CellSpace space;
        final List<int[]> listed = new ArrayList<>();
        IndexedCells cells;

        Part(TableResult result) {
            space = new CellSpace(result.modes());
            cells = IndexedCells.of(result, null);
        }
    }

    /** Gives a part its cells, with all that its data add to them. */
    public interface Details {
        /** The listed cells are by index. Null means every cell: that list is not built, since it may not fit in memory. */
        IndexedCells of(int part, @Nullable List<int[]> listed, double count);
    }

    /** Without details, the cells are those of the result file alone. */
    public TableCells(TableResult result, @Nullable CellList listed, @Nullable Details details) {
        whole = result;
        columns = whole.columns();
        by = result.labels().get(0).size();
        knowsObserved = details != null;
        List<TableResult> all = result.parts();
        for (int at = 0; at < all.size(); at++) {
            if (all.get(at).hasCells()) {
                parts.put(result.labels().get(at), new Part(all.get(at)));
            }
        }
        for (int[] cell : listed == null || details == null ? List.<int[]>of() : listed.cells()) {
            Part part = CellList.isKnown(cell) ? partOf(cell) : null;
            int[] index = part == null ? null : index(part, cell);
            if (part != null && index != null) {
                part.listed.add(index);
            }
        }
        for (int at = 0; details != null && at < all.size(); at++) {
            Part part = parts.get(result.labels().get(at));
            if (part != null) {
                part.cells = details.of(
                        at,
                        listed == null ? null : part.listed,
                        listed == null ? Cells.count(part.space.shape()) : part.listed.size());
            }
        }
    }

    private @Nullable Part partOf(int[] cell) {
        return parts.get(
                by == 0
                        ? List.of()
                        : IntStream.range(0, by)
                                .mapToObj(column -> columns.get(column).label(cell[column]))
                                .toList());
    }

    private int @Nullable [] index(Part part, int[] cell) {
        if (by == 0) {
            return part.space.index(cell);
        }
        int[] own = new int[cell.length - by];
        Arrays.setAll(
                own,
                at -> part.space.columns().get(at).indexOf(columns.get(by + at).label(cell[by + at])));
        return CellList.isKnown(own) ? part.space.index(own) : null;
    }

    @Override
    public List<Mode> modes() {
        return columns;
    }

    @Override
    public CellValue cell(int[] cell, double[] covariates) {
        Part part = partOf(cell);
        int[] index = part == null ? null : index(part, cell);
        return part == null || index == null ? CellValue.UNKNOWN : part.cells.cell(index, covariates);
    }

    /** Each group has the cells of its own labels. */
    @Override
    public Iterator<int[]> all() {
        return by == 0
                ? CellSource.everyCell(columns)
                : parts.entrySet().stream()
                        .flatMap(group -> Cells.all(group.getValue().space.shape()).stream()
                                .map(own -> IntStream.range(0, columns.size())
                                        .map(at -> columns.get(at)
                                                .indexOf(
                                                        at < by
                                                                ? group.getKey().get(at)
                                                                : group.getValue()
                                                                        .space
                                                                        .columns()
                                                                        .get(at - by)
                                                                        .label(own[at - by])))
                                        .toArray()))
                        .iterator();
    }

    @Override
    public double count() {
        return parts.values().stream()
                .mapToDouble(part -> Cells.count(part.space.shape()))
                .sum();
    }

    @Override
    public boolean complex() {
        return whole.input().complex();
    }

    @Override
    public boolean isImputed() {
        return whole.isImputation();
    }

    @Override
    public boolean knowsObserved() {
        return knowsObserved;
    }

    @Override
    public List<String> extraColumns() {
        return parts.values().stream()
                .map(part -> part.cells.extraColumns())
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }
}
