package io.github.rankone.io.internal.solve;

import io.github.rankone.Bounds;
import io.github.rankone.Cell;
import io.github.rankone.CellStatus;
import io.github.rankone.Estimate;
import io.github.rankone.internal.bounds.CellBounds;
import io.github.rankone.internal.fit.Fit;
import io.github.rankone.internal.inference.Covariance;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.result.FitFigures;
import io.github.rankone.io.internal.result.ResultCells;
import io.github.rankone.io.internal.result.TableResult;
import io.github.rankone.io.internal.table.CellSpace;
import io.github.rankone.io.internal.table.Covariate;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.write.CellValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One cell of a result, as a program names it. */
public final class LabelledCell {
    private final TableResult result;
    private final double[] covariates;

    /** Null for a combination of labels that no row had. */
    private final int @Nullable [] index;

    public LabelledCell(TableResult result, Map<String, Double> numbers, String[] labels) {
        this.result = result;

        if (result.factors() == null) {
            throw new IllegalStateException(
                    !(result.answer() instanceof TableResult.Grouped)
                            ? "the result is " + result.status() + ", so it has no cells"
                            : "ask one of the groups for the cell");
        }
        index = index(result, labels);
        covariates = result.input().covariates().stream()
                .map(name -> Covariate.of(name, numbers::containsKey))
                .mapToDouble(covariate -> covariate.apply(numbers.getOrDefault(covariate.column(), Double.NaN), 0))
                .toArray();
    }

    /** The index of the cell with these labels; null for a combination that no row had. */
    public static int @Nullable [] index(TableResult result, String[] labels) {
        CellSpace space = new CellSpace(result.modes());
        List<Mode> columns = space.columns();
        if (labels.length != columns.size()) {
            throw Fault.BAD_LABEL.refusal("a cell has one label for each of "
                    + Messages.list(columns.stream().map(Mode::name).toList()));
        }
        return space.index(IntStream.range(0, labels.length)
                .map(column -> columns.get(column).requireIndex(labels[column]))
                .toArray());
    }

    public Cell cell() {
        CellValue cell =
                index == null ? CellValue.UNKNOWN : new ResultCells(result, null, null).cell(index, covariates);
        return cell.status() == CellStatus.DETERMINED
                ? new Cell(cell.value().real(), cell.value().imaginary(), cell.status())
                : new Cell(Double.NaN, result.input().complex() ? Double.NaN : 0, cell.status());
    }

    public Optional<Estimate> estimate(Job job) {
        if (index == null
                || !(result.answer() instanceof FitFigures saved)
                || saved.model().isComplex()) {
            return Optional.empty();
        }
        Fit fit = result.fit();
        Covariance covariance = fit == null ? saved.covariance() : fit.covariance(job.untimed());
        return covariance == null ? Optional.empty() : saved.model().estimate(covariance, index, covariates);
    }

    public Optional<Bounds> bounds(@Nullable CellBounds bounds) {
        return bounds == null || index == null
                ? Optional.empty()
                : Optional.of(bounds.of(List.<int[]>of(index)).get(0));
    }
}
