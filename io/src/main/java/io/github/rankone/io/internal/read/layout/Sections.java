package io.github.rankone.io.internal.read.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the titles within a wide table. A row with a label and no values may be a title or a row yet to be filled, and the
 * next row with values tells which: after a title the labels start again.
 */
final class Sections {

    private final int side;
    private final Set<String> all = new HashSet<>();
    private final Set<String> inSection = new HashSet<>();

    /** The rows without values since the last one that had some. */
    private final List<String> waiting = new ArrayList<>();

    private String title = "";
    private int count;

    /** The labels of the rows are in this column. */
    Sections(int side) {
        this.side = side;
    }

    /** Whether the table begins with a title, and most labels come again under later titles and never twice under one. */
    static boolean areIn(List<Row> body, int side) {
        Sections sections = new Sections(side);
        int rows = 0;
        for (Row row : body) {
            if (!sections.holdsBack(row)) {
                rows++;
                if (sections.titleOf(row) == null) {
                    return false;
                }
            }
        }
        return rows > 0 && 2 * sections.all.size() <= rows;
    }

    /** Whether the row has only a label, which then waits for the next row. */
    boolean holdsBack(Row row) {
        boolean alone = row.filled() == 1 && row.indent() <= side;
        if (alone && !all.contains(row.cell(row.indent()))) {
            waiting.add(row.cell(row.indent()));
        }
        return alone;
    }

    /** The title above a row with values; null if there is none or several, or its label comes twice under it. */
    @Nullable
    String titleOf(Row row) {
        String label = row.cell(side);
        boolean starts =
                count == 0 || inSection.contains(label) || (count > 1 && !waiting.isEmpty() && !all.contains(label));
        if (starts) {
            if (waiting.size() != 1) {
                return null;
            }
            title = waiting.get(0);
            count++;
            inSection.clear();
        }
        waiting.clear();
        inSection.add(label);
        all.add(label);
        return title;
    }
}
