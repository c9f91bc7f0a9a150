package io.github.rankone.io.internal.summary;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Anchor;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.SavedResult;
import io.github.rankone.io.internal.write.CellValue;
import org.jspecify.annotations.Nullable;

/**
 * A table as users read it: the value of one base cell, and for each label what it multiplies that value by.
 *
 * @param base the first labels, if that cell is determined and not 0; otherwise the largest entry's
 */
public record Multipliers(ResultCells cells, int[] base) {
    public static Multipliers of(SavedResult result, Entries given) {
        Multipliers first = new Multipliers(new ResultCells(result, null, null), new int[given.order()]);
        return first.hasBase()
                ? first
                : new Multipliers(first.cells, given.index(Anchor.find(given, Job.unlimited(1))));
    }

    /** Whether the base cell is determined and not 0; otherwise there are no multipliers. */
    public boolean hasBase() {
        CellValue cell = cells.cell(base);
        return cell.status() == CellStatus.DETERMINED && !cell.value().isZero();
    }

    /** NaN if it is not determined. */
    public double baseValue() {
        return value(base);
    }

    /** The real or complex multiplier, of any magnitude; null if the data do not tie this label to the base. */
    public @Nullable Product ratio(int mode, int index) {
        int[] moved = base.clone();
        moved[mode] = index;
        CellValue cell = cells.cell(moved);
        if (cell.status() != CellStatus.DETERMINED || !hasBase()) {
            return null;
        }
        Product below = cells.cell(base).value();
        double square = below.re() * below.re() + below.im() * below.im();
        Product above = cell.value();
        return new Product(above.re(), above.im(), above.exponent() - below.exponent())
                .times(below.re() / square, -below.im() / square);
    }

    /** NaN if the data do not tie this label to the base. */
    public double of(int mode, int index) {
        Product ratio = ratio(mode, index);
        return ratio == null ? Double.NaN : ratio.real();
    }

    private double value(int[] index) {
        CellValue cell = cells.cell(index);
        return cell.status() == CellStatus.DETERMINED ? cell.value().real() : Double.NaN;
    }
}
