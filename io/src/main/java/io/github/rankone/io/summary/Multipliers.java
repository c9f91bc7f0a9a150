package io.github.rankone.io.summary;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.algebraic.Anchor;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.io.result.Result;
import io.github.rankone.io.result.ResultCells;
import io.github.rankone.io.write.CellValue;

/**
 * A table as users read it: the value of one base cell, and for each label what it multiplies that value by.
 *
 * @param base the first labels, if that cell is determined and not 0; otherwise the largest entry's
 */
public record Multipliers(ResultCells cells, int[] base) {
    public static Multipliers of(Result result, Entries given) {
        Multipliers first = new Multipliers(new ResultCells(result, null, null), new int[given.order()]);
        return Math.abs(first.baseValue()) > 0
                ? first
                : new Multipliers(first.cells, given.index(Anchor.find(given, Job.unlimited(1))));
    }

    /** NaN if it is not determined. */
    public double baseValue() {
        return value(base);
    }

    /** NaN if the data do not tie this label to the base. */
    public double of(int mode, int index) {
        int[] cell = base.clone();
        cell[mode] = index;
        return value(cell) / baseValue();
    }

    private double value(int[] index) {
        CellValue cell = cells.cell(index);
        return cell.status() == CellStatus.DETERMINED ? cell.value().real() : Double.NaN;
    }
}
