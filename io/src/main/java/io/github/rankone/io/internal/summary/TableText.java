package io.github.rankone.io.internal.summary;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.model.Cells;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.IndexedCells;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.CellValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A small table in full: the first mode down, the second across, and a block for each choice of the others. */
final class TableText {
    private static final int MAX_CELLS = 256;
    private static final int MAX_COLUMNS = 12;
    private static final int MAX_ROWS = 60;

    private final TableResult result;
    private final IndexedCells cells;
    private final boolean fitted;
    private final Map<Character, String> legend = new TreeMap<>();

    private TableText(TableResult result, Observations given) {
        this.result = result;
        fitted = result.answer() instanceof FitFigures;
        cells = fitted ? new ResultCells(result, given.entries(), null) : IndexedCells.of(result, given);
    }

    /** No lines if the table is too large to read. */
    static List<String> lines(TableResult result, Observations given) {
        int[] shape = result.shape();
        int columns = shape.length == 1 ? 1 : shape[1];
        if (result.hasTerms()
                || Cells.count(shape) > MAX_CELLS
                || columns > MAX_COLUMNS
                || Cells.count(shape) / columns > MAX_ROWS) {
            return List.of();
        }
        return new TableText(result, given).lines(shape, columns);
    }

    private List<String> lines(int[] shape, int columns) {
        List<Mode> modes = result.modes();
        int[] blocks = shape.clone();
        Arrays.fill(blocks, 0, Math.min(2, shape.length), 1);
        int[] block = new int[shape.length];
        Grid grid = new Grid();
        do {
            List<String> heading = new ArrayList<>(List.of(title(block)));
            for (int column = 0; column < columns && shape.length > 1; column++) {
                heading.add(modes.get(1).label(column) + " ");
            }
            grid.add();
            grid.add(heading);
            for (int row = 0; row < shape[0]; row++) {
                List<String> line = new ArrayList<>(List.of(modes.get(0).label(row)));
                int[] index = block.clone();
                for (int column = 0; column < columns; column++) {
                    index[Math.min(1, shape.length - 1)] = column;
                    index[0] = row;
                    line.add(text(cells.cell(index)));
                }
                grid.add(line);
            }
        } while (Cells.advance(block, blocks));
        if (fitted) {
            legend.put(' ', "every value is fitted");
        }
        List<String> lines = grid.lines();
        if (!legend.isEmpty()) {
            lines.add("");
            lines.add("  " + String.join("   ", legend.values()));
        }
        return lines;
    }

    private String title(int[] block) {
        List<Mode> modes = result.modes();
        List<String> labels = new ArrayList<>();
        for (int mode = 2; mode < block.length; mode++) {
            labels.add(Wording.label(modes.get(mode), block[mode]));
        }
        return block.length > 2
                ? "[" + String.join(", ", labels) + "]"
                : modes.get(0).name()
                        + (block.length == 1 ? "" : " \\ " + modes.get(1).name());
    }

    private String text(CellValue cell) {
        if (cell.status() == CellStatus.FREE) {
            legend.put('?', "? free");
            return "? ";
        }
        if (cell.status() == CellStatus.FINITE) {
            legend.put('±', result.input().complex() ? "~ one of finitely many values" : "± known up to its sign");
            return result.input().complex()
                    ? "~ "
                    : "±"
                            + number(new Product(
                                    Math.abs(cell.value().re()), 0, cell.value().exponent())) + " ";
        }
        if (!cell.observed()) {
            legend.put('*', fitted ? "* not given" : result.isImputation() ? "* estimated" : "* filled in");
        }
        return number(cell.value()) + (cell.observed() ? " " : "*");
    }

    private String number(Product value) {
        return Wording.brief(value, fitted || result.isImputation());
    }
}
