package io.github.rankone.io.internal.write;

import io.github.rankone.internal.model.Product;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.NumberText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Rows laid out as a matrix: the last mode across the top, and the others down the side. */
final class WideCells {
    private final List<Mode> modes;
    private final DenseCells cells;
    private final BitSet filled = new BitSet();
    private final boolean exact;

    WideCells(Rows rows) {
        modes = rows.modes();
        cells = DenseCells.of(rows, false);
        exact = rows instanceof EntryRows;
        for (rows.rewind(); rows.next(); ) {
            if (rows.isFilled()) {
                filled.set(cells.offset(rows.index(), false));
            }
        }
    }

    int height() {
        return cells.real().length / width();
    }

    int width() {
        return across().size();
    }

    private Mode across() {
        return modes.get(modes.size() - 1);
    }

    /** The last of the side's headings names the mode across as well, as in site\crop, which marks the layout. */
    List<String> headings() {
        List<String> headings = new ArrayList<>();
        int last = modes.size() - 2;
        for (int mode = 0; mode <= last; mode++) {
            headings.add(modes.get(mode).name() + (mode == last ? "\\" + across().name() : ""));
        }
        for (int column = 0; column < width(); column++) {
            headings.add(across().label(column));
        }
        return headings;
    }

    List<String> sideLabels(int row) {
        String[] labels = new String[modes.size() - 1];
        int rest = row;
        for (int mode = labels.length - 1; mode >= 0; mode--) {
            labels[mode] = modes.get(mode).label(rest % modes.get(mode).size());
            rest /= modes.get(mode).size();
        }
        return List.of(labels);
    }

    /** Empty without a value. */
    String text(int row, int column) {
        int offset = row * width() + column;
        double real = cells.real()[offset];
        if (Double.isNaN(real)) {
            return "";
        }
        double imaginary = cells.imaginary(offset);
        return exact ? NumberText.exact(real, imaginary) : NumberText.rounded(new Product(real, imaginary, 0));
    }

    boolean isFilled(int row, int column) {
        return filled.get(row * width() + column);
    }
}
