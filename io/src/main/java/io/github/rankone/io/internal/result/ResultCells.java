package io.github.rankone.io.internal.result;

import io.github.rankone.Bounds;
import io.github.rankone.CellStatus;
import io.github.rankone.Estimate;
import io.github.rankone.Uniqueness;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.model.CellSet;
import io.github.rankone.internal.model.Completion;
import io.github.rankone.internal.model.Entries;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.CellValue;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The cells of a completed or fitted result, by their index in its modes. */
public final class ResultCells implements IndexedCells {
    private static final List<String> INTERVAL = List.of("standardError", "lower", "upper");

    private final TableResult result;
    private final @Nullable CellSet observed;
    private final @Nullable Covariance covariance;
    private @Nullable Function<int[], Bounds> bounds;

    /** With the data, the cells say whether they were given. */
    public ResultCells(TableResult result, @Nullable Entries given) {
        this(result, given, result.answer() instanceof FitFigures fit ? fit.covariance() : null);
    }

    /** With a covariance, a fit's cells have intervals. */
    public ResultCells(TableResult result, @Nullable Entries given, @Nullable Covariance covariance) {
        this.result = result;
        this.covariance = covariance;
        observed = given == null ? null : new CellSet(given.count(), given.symmetric());
        for (int entry = 0; given != null && observed != null && entry < given.count(); entry++) {
            observed.add(given.index(entry));
        }
    }

    /** Gives a completion's cells the columns of their bounds. */
    public ResultCells withBounds(Function<int[], Bounds> boundsOfCell) {
        bounds = boundsOfCell;
        return this;
    }

    public List<Mode> modes() {
        return result.modes();
    }

    /** As far as the labels decide it. */
    public CellStatus status(int[] index) {
        return result.answer() instanceof FitFigures fit
                ? fit.model().statusOfLabels(index)
                : completion().determinacy().status(index);
    }

    @Override
    public CellValue cell(int[] index) {
        return cell(
                index,
                result.answer() instanceof FitFigures fit ? fit.model().slopes().origins() : FitModel.NO_COVARIATES);
    }

    @Override
    public CellValue cell(int[] index, double[] covariates) {
        boolean given = observed != null && observed.contains(index);
        if (!(result.answer() instanceof FitFigures fit)) {
            Product value = completion().factors().product(index);
            Bounds range = bounds == null ? null : bounds.apply(index);
            return range == null
                    ? new CellValue(status(index), value, given)
                    : new CellValue(status(index), value, given, range.lower(), range.upper());
        }
        CellStatus status = fit.model().status(index, covariates);
        Product value = fit.model().value(index, covariates);
        if (covariance == null) {
            return new CellValue(status, value, given);
        }
        Estimate estimate = fit.model().estimate(covariance, index, covariates).orElse(FitFigures.NO_ESTIMATE);
        return new CellValue(status, value, given, estimate.standardError(), estimate.lower(), estimate.upper());
    }

    private Completion completion() {
        return (Completion) Objects.requireNonNull(result.outcome());
    }

    public Uniqueness uniqueness() {
        return result.answer() instanceof FitFigures fit
                ? fit.model().uniqueness()
                : completion().uniqueness();
    }

    public boolean complex() {
        return result.input().complex();
    }

    @Override
    public List<String> extraColumns() {
        return bounds != null ? List.of("lower", "upper") : covariance == null ? List.of() : INTERVAL;
    }
}
