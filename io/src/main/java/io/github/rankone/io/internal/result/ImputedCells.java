package io.github.rankone.io.internal.result;

import io.github.rankone.CellStatus;
import io.github.rankone.impute.Prediction;
import io.github.rankone.internal.model.CellMeans;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.write.CellValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of an imputation. A cell that has a number, given or estimated, counts as determined here, and is never called so. */
final class ImputedCells implements IndexedCells {

    private final ImputeFigures figures;
    private final @Nullable CellMeans given;

    ImputedCells(ImputeFigures figures, @Nullable Observations rows) {
        this.figures = figures;
        given = rows == null ? null : new CellMeans(rows);
    }

    @Override
    public CellValue cell(int[] index) {
        Prediction estimate = figures.predict(index);
        double value = given == null ? Double.NaN : given.mean(index);
        boolean observed = !Double.isNaN(value);
        if (!observed && !Double.isFinite(estimate.value())) {
            return CellValue.UNKNOWN;
        }
        return new CellValue(
                observed || figures.model().reaches(index) ? CellStatus.DETERMINED : CellStatus.FREE,
                Product.of(observed ? value : estimate.value(), 0),
                observed,
                estimate.value(),
                estimate.lower(),
                estimate.upper());
    }

    @Override
    public CellValue cell(int[] index, double[] covariates) {
        return cell(index);
    }

    @Override
    public List<String> extraColumns() {
        return List.of("fitted", "lower", "upper");
    }
}
