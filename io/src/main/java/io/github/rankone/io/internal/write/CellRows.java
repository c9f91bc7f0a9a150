package io.github.rankone.io.internal.write;

import io.github.rankone.CellStatus;
import io.github.rankone.LimitException;
import io.github.rankone.internal.job.Job;
import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.table.CellList;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of the cell table: all cells with the last mode fastest, or the listed ones. */
final class CellRows implements Rows {
    private static final CellValue UNKNOWN = new CellValue(CellStatus.FREE, new Product(0, 0, 0), false);

    private final CellSource source;
    private final boolean fillUndetermined;
    private final @Nullable CellList listed;
    private final Job job;
    private final List<Mode> modes;
    private final List<String> detailNames = new ArrayList<>(List.of("status"));
    private final int firstExtra;
    private final int[] index;
    private long position = -1;
    private CellValue cell = UNKNOWN;
    private boolean known = true;

    CellRows(CellSource source, boolean fillUndetermined, @Nullable CellList listed, Job job) {
        this.job = job;
        this.source = source;
        this.fillUndetermined = fillUndetermined;
        this.listed = listed;
        modes = source.modes();
        index = new int[modes.size()];
        if (source.knowsObserved()) {
            detailNames.add("observed");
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
    public String label(int column) {
        if (listed == null) {
            return Rows.super.label(column);
        }
        List<String> fields = listed.fields().get((int) position);
        return column < fields.size() ? fields.get(column) : "";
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
        Arrays.fill(index, 0);
    }

    @Override
    public boolean next() {
        if (++position % ROWS_PER_CHECK == 0) {
            job.checkpoint();
        }
        if (listed != null) {
            if (position >= listed.cells().length) {
                return false;
            }
            System.arraycopy(listed.cells()[(int) position], 0, index, 0, index.length);
            known = CellList.isKnown(index);
        } else if (position > 0 && !advance()) {
            return false;
        }
        cell = known ? source.cell(index) : UNKNOWN;
        return true;
    }

    private boolean advance() {
        for (int mode = index.length - 1; mode >= 0; mode--) {
            if (++index[mode] < modes.get(mode).size()) {
                return true;
            }
            index[mode] = 0;
        }
        return false;
    }

    @Override
    public int[] index() {
        return index;
    }

    @Override
    public boolean hasValue() {
        return known && (fillUndetermined || cell.status() == CellStatus.DETERMINED);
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
                case DETERMINED -> "determined";
                case FINITE -> "finite";
                case FREE -> "free";
            };
        }
        if (column < firstExtra) {
            return cell.observed() ? "1" : "0";
        }
        double extra = known ? cell.extras()[column - firstExtra] : Double.NaN;
        return Double.isFinite(extra) ? NumberText.rounded(extra) : "";
    }
}
