package io.github.rankone.io.internal.read;

import io.github.rankone.internal.model.IntList;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.layout.Row;
import io.github.rankone.io.internal.read.number.ValueParser;
import io.github.rankone.io.internal.table.Covariate;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.FormulaGuard;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.NumberText;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The covariates in the rows of a list of cells. */
final class ListedCovariates {

    private final ReadSettings input;
    private final ValueParser numbers;
    private final List<Covariate> covariates = new ArrayList<>();
    private final IntList columns = new IntList();
    private final Map<List<String>, Boolean> known = new HashMap<>();

    /** Finds each covariate's column under a header that stands on a line, or on none. */
    ListedCovariates(ReadSettings input, List<String> headings, int line, ValueParser numbers) {
        this.input = input;
        this.numbers = numbers;
        for (String name : input.covariates()) {
            Covariate covariate = Covariate.of(name, column -> ColumnNames.indexOf(headings, column) >= 0, input);
            int column = ColumnNames.indexOf(headings, covariate.column());
            if (column < 0) {
                throw Fault.BAD_TABLE.refusal(
                        line,
                        "the fit has the covariate " + Messages.quote(name)
                                + ", so the cells need a header that names the column "
                                + Messages.quote(covariate.column()));
            }
            covariates.add(covariate);
            columns.add(column);
        }
    }

    int[] columns() {
        return columns.toArray();
    }

    int[] numericColumns() {
        return IntStream.range(0, covariates.size())
                .filter(j -> covariates.get(j).label() == null)
                .map(columns::get)
                .toArray();
    }

    /** The indicators of one column share it. */
    private boolean isShown(int j) {
        return covariates.get(j).label() == null || j == 0 || columns.get(j) != columns.get(j - 1);
    }

    List<String> headings() {
        return IntStream.range(0, covariates.size())
                .filter(this::isShown)
                .mapToObj(j -> covariates.get(j).column())
                .toList();
    }

    /** A row's covariates. Their fields are added to a list, one for each of the {@link #headings}. */
    double[] read(Row row, List<String> shown) {
        double[] values = new double[covariates.size()];
        for (int j = 0; j < values.length; j++) {
            String field = FormulaGuard.remove(row.cell(columns.get(j)));
            String label = covariates.get(j).label();
            if (label == null) {
                boolean given = numbers.read(field, row.line());
                values[j] = covariates.get(j).apply(given ? numbers.real() : Double.NaN, row.line());
            } else {
                values[j] = Covariate.isSameLabel(field, label) ? 1 : 0;
            }
            if (isShown(j)) {
                shown.add(label == null ? NumberText.exact(numbers.real()) : field);
            }
        }
        return values;
    }

    /** What is wrong if a categorical covariate has a label that the fit never saw; otherwise null. */
    @Nullable
    String stranger(Row row) {
        for (int j = 0; j < covariates.size(); j++) {
            String column = covariates.get(j).column();
            String label = FormulaGuard.remove(row.cell(columns.get(j)));
            if (covariates.get(j).label() != null
                    && isShown(j)
                    && !known.computeIfAbsent(List.of(column, label), unseen -> input.knowsCategory(column, label))) {
                return Messages.quote(column) + " has no label " + Messages.quote(label);
            }
        }
        return null;
    }
}
