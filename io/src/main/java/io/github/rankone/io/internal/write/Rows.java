package io.github.rankone.io.internal.write;

import io.github.rankone.LimitException;
import io.github.rankone.io.internal.table.Mode;
import java.util.ArrayList;
import java.util.List;

/** A cursor over the rows to write, which every format's writer takes: the cells of a result, or given entries. */
interface Rows extends TableRows {
    /** How often {@link #next} looks at the time limit. */
    int ROWS_PER_CHECK = 1 << 12;

    List<Mode> modes();

    String valueName();

    /** The headings of the columns after the value. */
    List<String> detailNames();

    boolean complex();

    /** The row's index, in an array that is reused. */
    int[] index();

    boolean hasValue();

    /** Whether the value was computed for a cell that the data do not give. */
    boolean isFilled();

    /** Empty without a value. */
    String valueText();

    /** The real part. Throws {@link LimitException} if no double holds it. */
    double real();

    String detail(int column);

    /** The number in a column of details after the first, which is the status. */
    double detailNumber(int column);

    /** The headings of the columns before the value. */
    default List<String> labelNames() {
        return modes().stream().map(Mode::name).toList();
    }

    @Override
    default int labelCount() {
        return modes().size();
    }

    /** The row's text in one of those columns. */
    default String label(int column) {
        return modes().get(column).label(index()[column]);
    }

    @Override
    default Iterable<String> labels(int column) {
        Mode mode = modes().get(column);
        return mode.isNumbered() ? List.of(mode.label(0)) : mode.labels();
    }

    /** The headings of a long table. A mode gives way if its name is taken, so that readers can go by name. */
    @Override
    default List<String> headings() {
        List<String> headings = new ArrayList<>();

        for (String wanted : labelNames()) {
            String name = wanted;
            while (name.equals(valueName()) || detailNames().contains(name) || headings.contains(name)) {
                name += "_";
            }
            headings.add(name);
        }
        headings.add(valueName());
        headings.addAll(detailNames());
        return headings;
    }

    @Override
    default Kind kind(int column) {
        int detail = column - labelCount() - 1;
        return detail < 0
                ? (complex() ? Kind.COMPLEX : Kind.NUMBER)
                : detail == 0
                        ? Kind.WORD
                        : detailNames().get(detail).equals(CellRows.OBSERVED) ? Kind.FLAG : Kind.NUMBER;
    }

    @Override
    default String text(int column) {
        int detail = column - labelCount() - 1;
        return detail < -1 ? label(column) : detail < 0 ? valueText() : detail(detail);
    }

    @Override
    default double number(int column) {
        return column > labelCount() ? detailNumber(column - labelCount() - 1) : hasValue() ? real() : Double.NaN;
    }

    @Override
    default boolean isFilled(int column) {
        return column == labelCount() && isFilled();
    }
}
