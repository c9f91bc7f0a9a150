package io.github.rankone.io.internal.write;

import io.github.rankone.CellStatus;
import io.github.rankone.LimitException;
import io.github.rankone.internal.inference.FitModel;
import io.github.rankone.internal.job.Job;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rows of the cell table: all cells with the last mode fastest, or the listed ones. */
final class CellRows implements Rows {

    static final String OBSERVED = "observed";

    private final CellSource source;
    private final boolean fillUndetermined;
    private final @Nullable CellList listed;
    private final Job job;
    private final List<Mode> modes;
    private final List<String> detailNames = new ArrayList<>(List.of("status"));
    private final int firstExtra;
    private int[] index;
    private Iterator<int[]> cells = Collections.emptyIterator();
    private List<String> fields = List.of();
    private long position = -1;
    private CellValue cell = CellValue.UNKNOWN;

    CellRows(CellSource source, boolean fillUndetermined, @Nullable CellList listed, Job job) {
        this.job = job;
        this.source = source;
        this.fillUndetermined = fillUndetermined;
        this.listed = listed;
        modes = source.modes();
        index = new int[modes.size()];
        if (source.knowsObserved() && !source.isImputed()) {
            detailNames.add(OBSERVED);
        }
        firstExtra = detailNames.size();
        detailNames.addAll(source.extraColumns());
    }

    @Override
    public List<Mode> modes() {
        return modes;
    }

    @Override
    public List<String> labelNames() {
        return listed == null ? Rows.super.labelNames() : listed.headings();
    }

    @Override
    public int labelCount() {
        return listed == null ? modes.size() : listed.headings().size();
    }

    @Override
    public String label(int column) {
        if (listed == null) {
            return Rows.super.label(column);
        }

        return column < fields.size() ? fields.get(column) : "";
    }

    @Override
    public Iterable<String> labels(int column) {
        return listed == null
                ? Rows.super.labels(column)
                : listed.fields().stream()
                        .map(row -> column < row.size() ? row.get(column) : "")
                        .collect(Collectors.toSet());
    }

    @Override
    public String valueName() {
        return "value";
    }

    @Override
    public List<String> detailNames() {
        return detailNames;
    }

    @Override
    public boolean complex() {
        return source.complex();
    }

    @Override
    public void rewind() {
        position = -1;
        cells = listed == null ? source.all() : listed.cells().iterator();
    }

    @Override
    public boolean next() {
        if (++position % ROWS_PER_CHECK == 0) {
            job.checkpoint();
        }
        if (!cells.hasNext()) {
            return false;
        }
        index = cells.next();
        fields = listed == null ? fields : listed.fields().get((int) position);
        cell = CellList.isKnown(index)
                ? source.cell(
                        index,
                        listed == null
                                ? FitModel.NO_COVARIATES
                                : listed.covariates().get((int) position))
                : CellValue.UNKNOWN;
        return true;
    }

    @Override
    public int[] index() {
        return index;
    }

    @Override
    public boolean hasValue() {
        return cell.isKnown() && (fillUndetermined || cell.status() == CellStatus.DETERMINED);
    }

    @Override
    public boolean isFilled() {
        return hasValue() && source.knowsObserved() && !cell.observed();
    }

    @Override
    public String valueText() {
        return hasValue() ? NumberText.rounded(cell.value()) : "";
    }

    @Override
    public double real() {
        if (!cell.value().fitsDouble()) {
            throw new LimitException(
                    "the value " + valueText() + " is beyond the range of doubles; write the cells as CSV");
        }
        return cell.value().real();
    }

    @Override
    public double imaginary() {
        return cell.value().imaginary();
    }

    @Override
    public String detail(int column) {
        if (column == 0) {
            return switch (cell.status()) {
                case DETERMINED -> !source.isImputed() ? "determined" : cell.observed() ? "given" : "estimated";
                case FINITE -> "finite";
                case FREE -> "free";
            };
        }
        double number = detailNumber(column);
        return Double.isFinite(number) ? NumberText.rounded(number) : "";
    }

    @Override
    public double detailNumber(int column) {
        if (column < firstExtra) {
            return cell.observed() ? 1 : 0;
        }
        boolean withheld = source.isImputed() && !hasValue();
        return !withheld && column - firstExtra < cell.extras().length
                ? cell.extras()[column - firstExtra]
                : Double.NaN;
    }
}
