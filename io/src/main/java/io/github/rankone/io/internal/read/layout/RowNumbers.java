package io.github.rankone.io.internal.read.layout;

import io.github.rankone.io.InputException;
import io.github.rankone.io.Layout;
import io.github.rankone.io.internal.read.column.ColumnNames;
import io.github.rankone.io.internal.read.column.TypedTable;
import io.github.rankone.io.internal.read.number.NumberSyntax;
import io.github.rankone.io.internal.table.Fault;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.Mode;
import io.github.rankone.io.internal.table.ReadSettings;
import io.github.rankone.io.internal.table.TypedColumn;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A data frame's unnamed index of whole numbers is what filtering or joining left behind, unless it is the side of a matrix. */
final class RowNumbers {
    private RowNumbers() {}

    /** The table without a first column that only numbers its rows. Throws {@link InputException} where that cannot be told. */
    static TypedTable leaveOut(TypedTable table, ReadSettings options) {
        List<String> names = table.names();
        if (names.size() < 3 || !names.get(0).isEmpty()) {
            return table;
        }
        if (options.bare()
                || options.layout() == Layout.LONG
                || options.columnOption() != null
                || LayoutDetector.picksModes(names.subList(1, names.size()), options)) {
            return !options.modes().isEmpty() || options.bare() || isWhole(table, 0) ? new Rest(table) : table;
        }
        return !isWhole(table, 0) || isSide(table) ? table : new Rest(table);
    }

    private static boolean isSide(TypedTable table) {
        List<String> rest = table.names().subList(1, table.names().size());
        if (NumberSyntax.isNumber(rest.get(0))) {
            return true;
        }
        boolean across = rest.stream().filter(NumberSyntax::isNumber).count() > 1;
        if (across || !IntStream.rangeClosed(1, rest.size()).allMatch(table::isNumeric)) {
            // Years may run down the side beside a line of business.
            return across && repeats(table, 0) && !table.isNumeric(1);
        }
        if (ColumnNames.isSeries(rest)) {
            return true;
        }
        if (repeats(table, 1) && isWhole(table, 1)) {
            return false;
        }
        if (ColumnNames.isLabel(rest.get(0))
                || ColumnNames.isIndex(rest.get(0))
                || ColumnNames.isValue(rest.get(rest.size() - 1))
                || (rest.size() > 2 && ColumnNames.isSeries(rest.subList(1, rest.size())))) {
            return false;
        }
        if (!isWhole(table, 1)) {
            return true;
        }
        throw Fault.BAD_TABLE.refusal("the rows' labels may be their unnamed numbers or the column "
                + Messages.quote(rest.get(0)) + "; give those numbers a name, or drop them");
    }

    private static Stream<String> sample(TypedTable table, int position) {
        return IntStream.range(0, Math.min(table.rows(), Heading.SAMPLE_ROWS)).mapToObj(table.column(position)::text);
    }

    private static boolean isWhole(TypedTable table, int position) {
        return table.isReadable(position) && sample(table, position).allMatch(text -> Mode.wholeNumber(text) >= 0);
    }

    private static boolean repeats(TypedTable table, int position) {
        return sample(table, position).distinct().count() < Math.min(table.rows(), Heading.SAMPLE_ROWS);
    }

    /** All columns but the first. */
    private record Rest(TypedTable whole) implements TypedTable {
        @Override
        public List<String> names() {
            return whole.names().subList(1, whole.names().size());
        }

        @Override
        public int rows() {
            return whole.rows();
        }

        @Override
        public boolean isNumeric(int position) {
            return whole.isNumeric(position + 1);
        }

        @Override
        public boolean isReadable(int position) {
            return whole.isReadable(position + 1);
        }

        @Override
        public TypedColumn column(int position) {
            return whole.column(position + 1);
        }
    }
}
