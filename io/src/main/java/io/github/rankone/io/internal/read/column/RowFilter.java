package io.github.rankone.io.internal.read.column;

import io.github.rankone.io.InputException;
import io.github.rankone.io.internal.read.number.Fields;
import io.github.rankone.io.internal.read.number.Spelling;
import io.github.rankone.io.internal.table.Messages;
import io.github.rankone.io.internal.table.ReadContext;
import io.github.rankone.io.internal.table.ReadSettings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;

/** The conditions of --where. A row must have one of the wanted values in each column that they name. */
public final class RowFilter {
    /** So many of a column's values are kept, to say what there is if no row has the wanted one. */
    private static final int EXAMPLES = 13;

    private record Condition(String written, int column, String value, Set<String> examples) {}

    private final List<Condition> conditions = new ArrayList<>();
    private final BitSet met = new BitSet();
    private final BitSet tested = new BitSet();

    public RowFilter(List<String> headings, ReadSettings options) {
        for (String written : options.where()) {
            int equals = written.indexOf('=');
            int column = Roles.find("--where", written.substring(0, equals), headings, new ArrayList<>());
            conditions.add(new Condition(
                    written, column, plain(Fields.trim(written.substring(equals + 1))), new LinkedHashSet<>()));
            tested.set(column);
        }
    }

    private static String plain(String field) {
        return Objects.requireNonNullElse(Spelling.plain(field), Fields.label(field));
    }

    public boolean tests(int column) {
        return tested.get(column);
    }

    /** Whether the row with these trimmed fields is kept. */
    public boolean keeps(IntFunction<String> fields) {
        if (conditions.isEmpty()) {
            return true;
        }
        BitSet passed = new BitSet();
        for (int at = 0; at < conditions.size(); at++) {
            Condition condition = conditions.get(at);
            String field = fields.apply(condition.column);
            if (condition.examples.size() < EXAMPLES) {
                condition.examples.add(field);
            }
            if (plain(field).equals(condition.value)) {
                passed.set(condition.column);
                met.set(at);
            }
        }
        return passed.equals(tested);
    }

    /** Refuses a value that no row had, since it is probably mistyped. */
    public void finish(ReadContext reading) {
        for (int at = 0; at < conditions.size(); at++) {
            Condition condition = conditions.get(at);
            if (!met.get(at)) {
                throw new InputException("--where: no row has " + Messages.quote(condition.written)
                        + "; that column holds " + Messages.list(condition.examples));
            }
            reading.trait("where " + Messages.quote(condition.written));
        }
    }
}
