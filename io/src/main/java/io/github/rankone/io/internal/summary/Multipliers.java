package io.github.rankone.io.internal.summary;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Anchor;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.write.CellValue;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A table as users read it: the value of one base cell, and for each label what it multiplies that value by. */
public final class Multipliers {
    private final TableResult result;
    private final ResultCells cells;
    private final int[] base;

    public Multipliers(TableResult result, int[] base) {
        this.result = result;
        this.base = base;
        cells = new ResultCells(result, null, null);
    }

    /** The base is the user's; else the first labels, if that cell is determined and not 0; else the largest entry's. */
    public static Multipliers of(TableResult result, Entries given) {
        if (result.answer() instanceof FitFigures fit && fit.base() != null) {
            return new Multipliers(result, fit.base());
        }
        Multipliers first = new Multipliers(result, new int[given.order()]);
        return first.hasBase() ? first : new Multipliers(result, given.index(Anchor.find(given, Job.unlimited(1))));
    }

    public int[] base() {
        return base;
    }

    /** Whether the labels of the base determine it, and it is not 0; otherwise there are no multipliers. */
    public boolean hasBase() {
        return (result.answer() instanceof FitFigures fit && fit.base() != null)
                || (cells.status(base) == CellStatus.DETERMINED
                        && !cells.cell(base).value().isZero());
    }

    /** NaN if it is not determined. */
    public double baseValue() {
        CellValue cell = cells.cell(base);
        return cell.status() == CellStatus.DETERMINED ? cell.value().real() : Double.NaN;
    }

    /** The base with its value, as in "A[city,young] = 0.14 per unit of exposure". */
    public String describe(LabelledTensor table, Function<Product, String> number) {
        CellValue cell = cells.cell(base);
        Slopes slopes = result.answer() instanceof FitFigures fit ? fit.model().slopes() : Slopes.NONE;
        return new Wording(result).cell(Arrays.stream(base).boxed().toList()) + " = "
                + (cell.status() == CellStatus.DETERMINED ? number.apply(cell.value()) : "?")
                + (table.exposure() == null ? "" : " per unit of exposure")
                + (slopes.size() == 0
                        ? ""
                        : Arrays.stream(slopes.origins()).allMatch(origin -> origin == 0)
                                ? " at covariates of 0"
                                : " at the covariates' means");
    }

    /** The real or complex multiplier, of any magnitude; null if the data do not tie this label to the base. */
    public @Nullable Product ratio(int mode, int index) {
        int[] moved = base.clone();
        moved[mode] = index;
        CellValue cell = cells.cell(moved);
        boolean tied = result.answer() instanceof FitFigures fit
                ? fit.model().ratio(mode, index, base[mode]) != null
                        || (cell.status() == CellStatus.DETERMINED
                                && cell.value().isZero())
                : cell.status() == CellStatus.DETERMINED;
        Factors factors = Objects.requireNonNull(result.factors());
        return !tied || !hasBase()
                ? null
                : cell.status() == CellStatus.DETERMINED && cell.value().isZero()
                        ? cell.value()
                        : Product.of(factors.real(mode, index), factors.imaginary(mode, index))
                                .over(factors.real(mode, base[mode]), factors.imaginary(mode, base[mode]));
    }

    /** NaN if the data do not tie this label to the base. */
    public double of(int mode, int index) {
        Product ratio = ratio(mode, index);
        return ratio == null ? Double.NaN : ratio.real();
    }
}
