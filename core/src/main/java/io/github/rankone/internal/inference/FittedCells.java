package io.github.rankone.internal.inference;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.covariate.Contrast;
import io.github.rankone.internal.covariate.Slopes;
import io.github.rankone.internal.model.Columns;
import io.github.rankone.internal.model.Determinacy;
import io.github.rankone.internal.model.Factors;
import io.github.rankone.internal.model.Product;
import io.github.rankone.internal.pattern.ZeroLimits;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A fit's cells and their statuses. In a fit that has covariates, a cell without them is free. */
public record FittedCells(Factors factors, Slopes slopes, Determinacy determinacy, ZeroLimits limits)
        implements Serializable {
    private static final Product ZERO = new Product(0, 0, 0);

    /** The logarithm of a cell's size. Its labels must have columns. */
    public Contrast logarithm(int[] index, double[] covariates) {
        Contrast sum = slopes.space().cell(determinacy.columns().row(index), covariates);
        boolean cancels = determinacy.columns().cancels(index);
        Arrays.setAll(
                sum.multiples(),
                slot -> cancels && slot < 2 ? 0 : determinacy.columns().sign(slot));
        return sum;
    }

    /** The status as the fitted rows alone decide it. */
    public CellStatus statusOfSpan(int[] index, double[] covariates) {
        CellStatus status = covariates.length == slopes.size() ? determinacy.status(index) : CellStatus.FREE;
        return status == CellStatus.FREE
                        || slopes.space().dependences().isEmpty()
                        || slopes.space().fixes(logarithm(index, covariates))
                ? status
                : CellStatus.FREE;
    }

    /** Whether the cell's fit is 0 in the limit. */
    public boolean vanishes(int[] index, double[] covariates) {
        if (limits.rows().isEmpty()
                || covariates.length != slopes.size()
                || statusOfSpan(index, covariates) != CellStatus.FREE) {
            return false;
        }
        Contrast cell = logarithm(index, covariates);
        return Arrays.stream(cell.columns()).noneMatch(column -> column == Columns.NONE)
                && limits.vanishes(cell.columns(), slopes.space().moves(cell));
    }

    public CellStatus status(int[] index, double[] covariates) {
        return vanishes(index, covariates) ? CellStatus.DETERMINED : statusOfSpan(index, covariates);
    }

    /** One of the cell's possible values; without its covariates, the one at their origins. */
    public Product value(int[] index, double[] covariates) {
        if (vanishes(index, covariates)) {
            return ZERO;
        }
        return factors.product(index).timesExp(covariates.length == slopes.size() ? slopes.logarithm(covariates) : 0);
    }

    /** The cells of a completion. */
    public static FittedCells of(Factors factors, Determinacy determinacy) {
        return new FittedCells(
                factors, Slopes.NONE, determinacy, new ZeroLimits(determinacy, List.of(), List.of(), new double[0][]));
    }
}
