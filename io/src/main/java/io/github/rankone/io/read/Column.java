package io.github.rankone.io.read;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What one column of the first data rows looks like. */
final class Column {
    private final int position;
    private int empty;
    private int missing;
    private int whole;
    private int fractional;
    private int texts;
    private boolean repeats;
    private boolean rises;
    private boolean falls;

    Column(List<Row> rows, int position, Values values) {
        this.position = position;
        Set<String> seen = new HashSet<>();
        double previous = Double.NaN;
        for (Row row : rows) {
            String cell = row.cell(position);
            repeats |= !cell.isEmpty() && !seen.add(cell);
            double number = Fields.plainNumber(cell);
            rises |= number > previous;
            falls |= number < previous;
            previous = Double.isNaN(number) ? previous : number;
            if (Fields.index(cell) >= 0) {
                whole++;
            } else if (values.isMissing(cell)) {
                missing++;
                empty += cell.isEmpty() ? 1 : 0;
            } else if (Spelling.isNumber(cell)) {
                fractional++;
            } else {
                texts++;
            }
        }
    }

    int position() {
        return position;
    }

    boolean isEmpty() {
        return empty == missing && whole + fractional + texts == 0;
    }

    /** By majority, so that one mistyped value does not make labels of its column. */
    boolean isText() {
        return texts > whole + fractional;
    }

    boolean isWords() {
        return texts > 0 && whole + fractional == 0;
    }

    boolean isNumeric() {
        return texts == 0 && whole + fractional > 0;
    }

    /** Whether every cell could be an index. */
    boolean isWhole() {
        return missing + fractional + texts == 0;
    }

    boolean hasMissing() {
        return missing > 0;
    }

    /** Whether it holds a number that is negative or not whole. */
    boolean hasFractions() {
        return fractional > 0;
    }

    /** Whether its numbers go both up and down, as values do and labels seldom do. */
    boolean isUnsorted() {
        return rises && falls;
    }

    boolean repeats() {
        return repeats;
    }
}
