package io.github.rankone.io.internal.solve;

import io.github.rankone.CellStatus;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Observations;
import io.github.rankone.io.internal.result.AlignedData;
import io.github.rankone.io.internal.result.ImputeFigures;
import io.github.rankone.io.internal.result.IndexedCells;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.Groups;
import io.github.rankone.io.internal.table.LabelledTensor;
import io.github.rankone.io.internal.write.CellValue;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** What a result gives for each entry of its table, with the entry's exposure. */
public final class FittedRows {

    private FittedRows() {}

    /** In the order of the entries; NaN where a cell is not determined, or its group has no answer. The values must be real. */
    public static double[] of(TableResult result, LabelledTensor table, Job job) {
        double[] fitted = new double[table.entries().count()];
        Arrays.fill(fitted, Double.NaN);
        if (result.answer() instanceof TableResult.Grouped) {
            Map<List<String>, TableResult> parts = result.groups(part -> part);
            Groups groups = new Groups(table, job);
            for (int group = 0; group < groups.count(); group++) {
                int[] rows = groups.rows(group);
                double[] own = of(Objects.requireNonNull(parts.get(groups.labels(group))), groups.table(group), job);
                IntStream.range(0, rows.length).forEach(at -> fitted[rows[at]] = own[at]);
            }
        } else if (result.hasCells()) {
            Observations rows = AlignedData.of(table, result).rows();
            IndexedCells cells = result.answer() instanceof ImputeFigures
                    ? IndexedCells.of(result, null)
                    : new ResultCells(result, null, null);
            for (int row = 0; row < rows.count(); row++) {
                CellValue cell = cells.cell(rows.entries().index(row), rows.covariates(row));
                fitted[rows.batch().position(row)] = cell.status() == CellStatus.DETERMINED
                        ? rows.exposure(row) * cell.value().real()
                        : Double.NaN;
            }
        }
        return fitted;
    }
}
