package io.github.rankone.io.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text in aligned columns: the first to the left, the others to the right. */
public final class Grid {
    private final List<List<String>> rows = new ArrayList<>();

    public void add(List<String> row) {
        rows.add(row);
    }

    void add(String... row) {
        rows.add(List.of(row));
    }

    public List<String> lines() {
        int[] widths = new int[0];
        for (List<String> row : rows) {
            widths = Arrays.copyOf(widths, Math.max(widths.length, row.size()));
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append("  ")
                        .append(column == 0 ? "" : padding)
                        .append(row.get(column))
                        .append(column == 0 ? padding : "");
            }
            lines.add(Wording.printable(line.toString()).stripTrailing());
        }
        return lines;
    }
}
