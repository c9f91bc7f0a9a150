package io.github.rankone.io.internal.result;

import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.write.CellValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The cells of one result without groups, by their index in its modes. */
public interface IndexedCells {

    /** With the data, the cells say whether they were given. */
    static IndexedCells of(TableResult result, @Nullable Observations given) {
        return result.answer() instanceof ImputeFigures imputed
                ? new ImputedCells(imputed, given)
                : new ResultCells(result, given == null ? null : given.entries());
    }

    /** With any covariates at their origins. */
    CellValue cell(int[] index);

    CellValue cell(int[] index, double[] covariates);

    /** The headings of the cells' extras. */
    List<String> extraColumns();
}
